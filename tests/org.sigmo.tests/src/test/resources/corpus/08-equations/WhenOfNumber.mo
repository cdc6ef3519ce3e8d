// A when-condition is Boolean.
// want: refused; codes type
model WhenOfNumber
  Integer n;
equation
  when time then
    n = 1;
  end when;
end WhenOfNumber;
