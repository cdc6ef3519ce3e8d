package org.sigmo.analysis.repair;

import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Elimination;
import org.sigmo.analysis.SparseRow;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Expr;

/**
 * Where the copies of an augmentation begin: at the start values, but for those that are zero if
 * the copies are singular there. If that is not enough, at a generic point.
 */
final class Anchor {
  private final Evaluator point;

  Anchor(
      Dependences.Dependence dependence, Map<Integer, Map<Integer, Expr>> matrix, Samples samples) {
    List<SparseRow> copies = dependence.basisRows(matrix);
    var start = new Evaluator(samples.start::value);
    var moved =
        new Evaluator(e -> (samples.start.value(e) != 0 ? samples.start : samples.first).value(e));
    point =
        isRegular(copies, start)
            ? start
            : isRegular(copies, moved) ? moved : new Evaluator(samples.first::value);
  }

  private static boolean isRegular(List<SparseRow> matrix, Evaluator point) {
    Elimination elimination =
        Elimination.of(matrix, e -> Double.isFinite(point.value(e)) ? point.value(e) : 0);
    elimination.takeAll();
    return elimination.hasFullRowRank();
  }

  double value(Expr leaf) {
    return point.value(leaf);
  }
}
