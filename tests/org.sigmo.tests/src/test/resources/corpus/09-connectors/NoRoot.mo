// Each part of the connection graph has a root.
// want: refused; codes connection
model NoRoot
  type T
    extends Real;
    function equalityConstraint
      input T a, b;
      output Real residue[0];
    end equalityConstraint;
  end T;
  connector F
    T t;
  end F;
  F a, b;
equation
  Connections.branch(a.t, b.t);
  a.t = 1;
  b.t = a.t;
end NoRoot;
