package org.sigmo.analysis.states;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.graph.collect.IntList;

/**
 * Chooses the dummy derivatives among columns that are equally wanted as states. One that is solved
 * for through a weak coupling magnifies the errors of the states, and more with each level. So such
 * a column waits for the others.
 */
final class Dummies {
  /** The least strength of a pivot in each pass. */
  private static final double[] PASSES = {0.3, 0.03, 0};

  private Dummies() {}

  /** Offers the columns to the elimination in order, and adds those that it takes to the basis. */
  static void choose(
      Elimination elimination,
      IntList columns,
      IntToDoubleFunction unit,
      IntPredicate isUnforced,
      IntList basis) {
    IntList left = columns;
    for (double least : PASSES) {
      var waiting = new IntList();
      for (int column : left.toArray()) {
        if (least > 0
            && left.size() > 1
            && elimination.strength(column, unit, isUnforced) < least) {
          waiting.add(column);
        } else if (elimination.take(column) >= 0) {
          basis.add(column);
        }
      }
      left = waiting;
    }
  }
}
