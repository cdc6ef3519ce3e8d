// Classes and components share one name space.
// want: refused; codes duplicate
model ClassAndComponentShareName
  model A
  end A;
  Real A = 1;
end ClassAndComponentShareName;
