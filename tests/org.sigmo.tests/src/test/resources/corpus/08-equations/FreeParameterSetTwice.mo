// Initial equations do not compete for one parameter.
// want: refused; codes simulation; message conflicts
model FreeParameterSetTwice
  parameter Real p(fixed = false);
initial equation
  p = 1;
  p = 2;
end FreeParameterSetTwice;
