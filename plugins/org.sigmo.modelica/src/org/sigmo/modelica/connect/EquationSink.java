package org.sigmo.modelica.connect;

import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/** Takes the equations that connections give. */
public interface EquationSink {
  void add(Expr left, Expr right, Origin origin);
}
