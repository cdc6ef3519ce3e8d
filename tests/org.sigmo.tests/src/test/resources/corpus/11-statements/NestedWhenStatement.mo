// When-statements do not nest.
// want: refused; codes restriction
model NestedWhenStatement
  Integer n;
algorithm
  when time > 0.2 then
    when time > 0.5 then
      n := 1;
    end when;
  end when;
end NestedWhenStatement;
