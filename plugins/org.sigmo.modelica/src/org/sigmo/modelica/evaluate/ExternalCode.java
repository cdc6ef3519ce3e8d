package org.sigmo.modelica.evaluate;

import java.util.List;
import org.sigmo.graph.expr.Expr;

/** Runs external functions during translation, for a size or a condition that depends on them. */
public interface ExternalCode {
  /** Runs none. */
  ExternalCode NONE = call -> List.of();

  /** The results of a call that holds no variable, as literals; none if it cannot be made. */
  List<Expr> results(Expr call);
}
