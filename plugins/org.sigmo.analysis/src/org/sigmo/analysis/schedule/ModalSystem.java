package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/**
 * A {@link Part} as a run needs it: each equation with its derivatives, and the slopes from which
 * the run finds each mode's offsets, states and blocks.
 */
public final class ModalSystem {
  /** How an equation holds a derivative of an unknown; SgEntryKind of sigmo_modes.h. */
  public enum Kind {
    STEADY_SLOPE,
    KNOWN_SLOPE,
    LINEAR_ENTRY,
    NONLINEAR_ENTRY,
    READ_ONLY
  }

  /** The condition {@code presence} tells whether the present mode has it. */
  public record Entry(int column, int order, Kind kind, Expr slope, Expr presence) {}

  /**
   * An equation.
   *
   * @param residuals by order of derivative
   * @param offset the variable that shows how often it is differentiated, if a guard reads that
   */
  public record Row(
      WrittenEquation written,
      List<Expr> residuals,
      List<Entry> entries,
      List<Expr> conditions,
      @Nullable Expr offset) {}

  /**
   * An unknown or one of its derivatives.
   *
   * @param carrier the state of the integrator that stands for it, if some mode may have it as one
   * @param wish the higher, the better a state
   */
  public record Leaf(Expr value, Schedule.@Nullable State carrier, int wish) {}

  /** An unknown, with its leaves by order. */
  public record Column(List<Leaf> leaves, int leastOrder) {}

  /** A condition as it is written, and as it is computed. */
  public record Condition(Expr written, Expr value) {}

  private final List<Row> rows;
  private final List<Column> columns;
  private final List<Condition> conditions;
  private final List<Expr> targets = new ArrayList<>();
  private final List<Expr> expressions = new ArrayList<>();

  ModalSystem(List<Row> rows, List<Column> columns, List<Condition> conditions) {
    this.rows = rows;
    this.columns = columns;
    this.conditions = conditions;
    leaves().forEach(leaf -> targets.add(leaf.value));
    for (Schedule.State carrier : carriers()) {
      targets.add(carrier.derivative());
      expressions.add(carrier.value());
    }
    for (Row row : rows) {
      expressions.addAll(row.residuals);
      row.entries.forEach(entry -> expressions.add(entry.presence));
      if (row.offset != null) {
        targets.add(row.offset);
      }
    }
    conditions.forEach(condition -> expressions.add(condition.value));
  }

  public List<Row> rows() {
    return rows;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Condition> conditions() {
    return conditions;
  }

  public List<Leaf> leaves() {
    return columns.stream().flatMap(column -> column.leaves.stream()).toList();
  }

  public List<Schedule.State> carriers() {
    return leaves().stream().map(Leaf::carrier).filter(Objects::nonNull).toList();
  }

  List<Expr> targets() {
    return targets;
  }

  List<Expr> expressions() {
    return expressions;
  }

  /** That of the first equation with a condition. */
  Origin origin() {
    return rows.stream()
        .filter(row -> !row.conditions.isEmpty())
        .findFirst()
        .orElse(rows.get(0))
        .written
        .origin();
  }
}
