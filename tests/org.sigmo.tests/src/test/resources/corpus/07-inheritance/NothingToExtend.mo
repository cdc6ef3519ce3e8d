// A class extends needs an inherited class.
// want: refused; codes unknown-name
model NothingToExtend
  model A
    model extends C
    end C;
    C c;
  end A;
  A a;
end NothingToExtend;
