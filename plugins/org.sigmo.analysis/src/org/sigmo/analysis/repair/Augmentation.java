package org.sigmo.analysis.repair;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.repair.Dependences.Dependence;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Expr;

/**
 * Oki's augmentation of a singular block. With the other equations solved for a basis, a dependent
 * one no longer depends on the rest of the leading derivatives. Copies do that solving: new
 * variables stand for the basis, and numbers for the rest.
 *
 * <p>That holds only on the original's branch. So the copies are linear if they can be, they begin
 * at the start values, and the run checks the equation that gave way.
 */
final class Augmentation {
  private final Edits edits;
  private final Samples samples;
  private final Map<Integer, Map<Integer, Expr>> matrix;
  private final Set<Integer> columns;

  Augmentation(
      Edits edits, Samples samples, Map<Integer, Map<Integer, Expr>> matrix, Set<Integer> columns) {
    this.edits = edits;
    this.samples = samples;
    this.matrix = matrix;
    this.columns = columns;
  }

  void augment(Dependences rows, Dependence given, Assumptions assumptions) {
    Dependence dependence =
        rows.alternatives(given).filter(this::hasLinearCopies).findFirst().orElse(given);
    copy(dependence);
    assumptions.requireEquation(edits.equation(dependence.row()));
  }

  private void copy(Dependence dependence) {
    int offset = edits.structure.c(dependence.row());
    Evaluator anchor = anchor(dependence);
    Map<Expr, Expr> copies = new HashMap<>();
    for (int column : dependence.basis()) {
      Expr leaf = edits.leading(column, offset);
      copies.put(leaf, edits.newVariable(leaf.variable().getOrigin(), anchor.value(leaf)));
    }
    Set<Integer> sources = dependence.weights().keySet();
    for (int row : sources) {
      Expr copy =
          Pruning.substituted(
              edits.residual(row, offset),
              leaf ->
                  edits.isLeading(leaf, columns, offset)
                      ? copies.getOrDefault(leaf, edits.pool.real(anchor.value(leaf)))
                      : null);
      if (row == dependence.row()) {
        edits.note(
            RepairReport.Kind.AUGMENTATION, sources, List.of(edits.replace(row, copy, sources)));
      } else {
        edits.add(copy, row, sources);
      }
    }
  }

  /** The Jacobian of the copies that are solved for the basis. */
  private List<SparseRow> basisMatrix(Dependence dependence) {
    Set<Integer> basis = Set.copyOf(dependence.basis());
    return dependence.weights().keySet().stream()
        .filter(row -> row != dependence.row())
        .map(row -> matrix.getOrDefault(row, Map.of()))
        .map(entries -> SparseRow.of(entries, column -> basis.contains(column) ? column : -1))
        .toList();
  }

  private boolean hasLinearCopies(Dependence dependence) {
    int offset = edits.structure.c(dependence.row());
    Set<Integer> basis = Set.copyOf(dependence.basis());
    List<Expr> entries =
        basisMatrix(dependence).stream().flatMap(row -> row.values().stream()).toList();
    return Occurrences.direct(entries).stream()
        .noneMatch(leaf -> edits.isLeading(leaf, basis, offset));
  }

  /**
   * The start values, but for those that are zero if the copies are singular there. If that is not
   * enough, a generic point.
   */
  private Evaluator anchor(Dependence dependence) {
    List<SparseRow> copies = basisMatrix(dependence);
    var start = new Evaluator(samples.start::value);
    var moved =
        new Evaluator(e -> (samples.start.value(e) != 0 ? samples.start : samples.first).value(e));
    return isRegular(copies, start)
        ? start
        : isRegular(copies, moved) ? moved : new Evaluator(samples.first::value);
  }

  private static boolean isRegular(List<SparseRow> rows, Evaluator point) {
    Elimination elimination =
        Elimination.of(rows, e -> Double.isFinite(point.value(e)) ? point.value(e) : 0);
    elimination.takeAll();
    return elimination.hasFullRowRank();
  }
}
