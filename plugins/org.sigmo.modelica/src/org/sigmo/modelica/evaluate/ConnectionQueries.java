package org.sigmo.modelica.evaluate;

import org.sigmo.graph.expr.Expr;

/** What expressions may ask about the connections, once all are known. */
public interface ConnectionQueries {
  int cardinality(Place connector);

  Expr inStream(Place stream);

  Expr actualStream(Place stream);

  boolean isRoot(Place node);

  boolean isRooted(Place node);

  /** Whether branches and connections lead from one node to the other. */
  boolean areLinked(Place node, Place other);
}
