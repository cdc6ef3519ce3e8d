package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;

/**
 * How a function is translated. Some of it shows only halfway through its text; the translation
 * then starts again with what it has learned.
 */
final class Plan {
  /** Ends the attempt whose plan has changed. */
  static final class Revised extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Plan plan;

    Revised(Plan plan) {
      super(null, null, false, false);
      this.plan = plan;
    }
  }

  /** The values of the model that the function reads. They follow its own arguments. */
  final List<Expr> captured = new ArrayList<>();

  /** The arrays that lie in the memory of the run, although their sizes are known at first. */
  final Set<Declaration> stored = new HashSet<>();

  /** False for a loop of the model, whose surroundings are translated already. */
  final boolean canRevise;

  /** Whether loops over arrays stay loops, as they are too long to unroll. */
  boolean keepsLoops;

  /** Whether the function has effects, so that external calls keep their order. */
  boolean isOrdered;

  boolean namesInstance;

  Plan(boolean canRevise) {
    this.canRevise = canRevise;
  }

  /** Starts again with an array in the memory of the run, if that can be done. */
  void store(Component array) {
    if (canRevise
        && array.owner().mode() == Instance.Mode.CALL
        && stored.add(array.declaration())) {
      throw new Revised(this);
    }
  }
}
