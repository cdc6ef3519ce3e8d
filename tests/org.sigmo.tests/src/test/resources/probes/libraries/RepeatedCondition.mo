// The base class and the model both tie x0 to x. That is one condition, so der(x) = 0 is needed, and x stays 3.
// want: x(0) = 3; y(0) = 3; y(1) = 3; quiet
model RepeatedCondition
  model Base
    parameter Real x0(fixed = false);
    Real x;
  initial equation
    x0 = x;
  end Base;
  extends Base;
  Real y;
initial equation
  x = x0;
  y = x0;
  der(x) = 0;
equation
  der(x) = 3 - x;
  der(y) = x - y;
end RepeatedCondition;
