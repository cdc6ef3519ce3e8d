// A class takes no subscripts.
// want: refused; codes size
model SubscriptedClass
  package P
    constant Real c = 1;
  end P;
  Real y = P[1].c;
end SubscriptedClass;
