// A class takes no value.
// want: refused; codes modifier
model ValueForClass
  model H
    model C
    end C;
    C c;
  end H;
  H h(C = 1);
end ValueForClass;
