// A when-equation sets no parameter.
// want: refused; codes variability
model WhenSetsParameter
  parameter Real p = 1;
equation
  when time > 0.5 then
    p = 2;
  end when;
end WhenSetsParameter;
