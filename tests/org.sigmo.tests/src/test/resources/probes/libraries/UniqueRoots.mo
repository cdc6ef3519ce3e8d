// The branches of a state graph cross: the first exit belongs to the second entry.
// want: index[1](1) = 2; index[2](1) = 1; exit[1].node.x(1) = 2; quiet
model UniqueRoots
  record Node
    Real x;
    function equalityConstraint input Node a, b; output Real residue[0]; algorithm end equalityConstraint;
  end Node;
  connector Port Node node; end Port;
  Port entry[2], exit[2];
  Integer index[2] = Connections.uniqueRootIndices(entry.node, exit.node, "no path");
equation
  Connections.uniqueRoot(entry.node, "two roots");
  entry.node.x = {1, 2}*time;
  connect(entry[1], exit[2]);
  connect(entry[2], exit[1]);
end UniqueRoots;
