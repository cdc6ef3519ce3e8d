package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.repair.CommonParts.Part;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.structure.SignatureMatrix;

/**
 * Gives subexpressions variables of their own. That needs no proof, has neither poles nor branches,
 * and undoes a change of variables.
 */
final class Naming {
  private final Edits edits;
  private final SamplePoint start;
  private final Map<Integer, List<Integer>> rowsOfColumn = new HashMap<>();

  Naming(Edits edits, SamplePoint start) {
    this.edits = edits;
    this.start = start;
    SignatureMatrix matrix = edits.system.matrix();
    for (int row = 0; row < matrix.rows(); row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        rowsOfColumn.computeIfAbsent(matrix.column(entry), key -> new ArrayList<>()).add(row);
      }
    }
  }

  /**
   * Names the parts through which the rows see the columns' leading derivatives, if they are fewer
   * than the rows. That lowers the value of the signature matrix.
   */
  boolean nameCommonParts(Set<Integer> rows, Set<Integer> columns) {
    List<Part> parts = search(rows, columns).shared();
    return parts.size() < rows.size() && name(parts, rows);
  }

  /** Names the parts that the rows hold at several orders. That value does not rise. */
  boolean nameDifferentiatedParts(Set<Integer> rows, Set<Integer> columns) {
    List<Part> parts = new ArrayList<>(search(rows, columns).differentiated());
    parts.removeIf(
        part ->
            Occurrences.direct(List.of(part.value())).stream().filter(Expr::varies).count() < 2);
    return name(parts, rows);
  }

  private CommonParts search(Set<Integer> rows, Set<Integer> columns) {
    List<CommonParts.Row> searched = new ArrayList<>();
    for (int row : rows) {
      int offset = edits.structure.c(row);
      searched.add(
          new CommonParts.Row(
              edits.residual(row), offset, leaf -> edits.isLeading(leaf, columns, offset)));
    }
    return new CommonParts(searched, edits.derivative);
  }

  private boolean name(List<Part> parts, Set<Integer> sources) {
    Map<Expr, Expr> names = new HashMap<>();
    List<String> texts = new ArrayList<>();
    Set<Integer> users = new TreeSet<>(sources);
    for (Part part : parts.stream().filter(one -> one.value().op() != Op.VARIABLE).toList()) {
      Expr fresh = edits.define(part.value(), start.value(part.value()), sources, texts);
      for (int order = 0; order <= part.offset(); order++) {
        Expr value = edits.differentiated(part.value(), order);
        Expr name = edits.differentiated(fresh, order);
        names.put(CommonParts.unsigned(value), value.op() == Op.NEGATE ? name.negated() : name);
      }
      possibleUsers(part.value()).stream()
          .filter(row -> !edits.isReplaced(row))
          .forEach(users::add);
    }
    if (names.isEmpty()) {
      return false;
    }
    users.forEach(row -> edits.rewrite(row, Pruning.substituted(edits.residual(row), names::get)));
    edits.note(RepairReport.Kind.SUBSTITUTION, sources, texts);
    return true;
  }

  /** The rows of its rarest unknown. */
  private List<Integer> possibleUsers(Expr part) {
    return Occurrences.direct(List.of(part)).stream()
        .filter(Occurrences::isContinuous)
        .map(leaf -> edits.system.column(leaf.variable()))
        .filter(column -> column >= 0)
        .map(column -> rowsOfColumn.getOrDefault(column, List.of()))
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }
}
