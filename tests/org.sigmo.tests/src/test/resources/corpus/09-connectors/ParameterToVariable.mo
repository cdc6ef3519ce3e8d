// A parameter connects only to a parameter.
// want: refused; codes connection
model ParameterToVariable
  connector A
    parameter Real p = 1;
  end A;
  connector B
    input Real p;
  end B;
  A a;
  B b;
equation
  connect(a, b);
end ParameterToVariable;
