// No branch joins two roots.
// want: refused; codes connection
model BranchJoinsRoots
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
  Connections.root(a.t);
  Connections.root(b.t);
  Connections.branch(a.t, b.t);
  a.t = 1;
  b.t = a.t;
end BranchJoinsRoots;
