// No inner can be added for a partial class.
// want: refused; codes unknown-name
model PartialOuterWithoutInner
  partial model S
    Real g;
  end S;
  model A
    outer S s;
    Real y = s.g;
  end A;
  A a;
end PartialOuterWithoutInner;
