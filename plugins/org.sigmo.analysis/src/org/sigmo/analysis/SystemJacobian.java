package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Structure;

/**
 * The system Jacobian: ∂f_i/∂x_j^(σ) where d_j − c_i = σ_ij. The analysis holds where it is
 * regular.
 */
public final class SystemJacobian {
  /** What is known of the Jacobian's regularity; a later one is worse. */
  public enum Verdict {
    REGULAR,
    /** Regular in general, but not at the start values. */
    SINGULAR_AT_START,
    SINGULAR
  }

  private final EquationSystem system;
  private final Structure structure;
  private final Blocks blocks;
  private final Map<Integer, Map<Integer, Expr>> rows = new HashMap<>();
  private final List<Integer> singular = new ArrayList<>();
  private final List<Integer> varying = new ArrayList<>();

  SystemJacobian(EquationSystem system, Structure structure) {
    this.system = system;
    this.structure = structure;
    blocks = structure.jacobianBlocks();
  }

  public Blocks blocks() {
    return blocks;
  }

  /** A row's entries by column; those that fold to zero are left out. */
  public Map<Integer, Expr> row(int row) {
    return rows.computeIfAbsent(row, this::differentiate);
  }

  private Map<Integer, Expr> differentiate(int row) {
    Map<Integer, Expr> entries = new LinkedHashMap<>();
    Predicate<Expr> isLeading =
        e ->
            Occurrences.isContinuous(e)
                && system.column(e.variable()) >= 0
                && e.number() == structure.d(system.column(e.variable())) - structure.c(row);
    Gradient.of(Occurrences.residual(system.equations().get(row)), isLeading)
        .forEach((leaf, partial) -> entries.put(system.column(leaf.variable()), partial));
    return entries;
  }

  /** A block's rows, with the entries in its own columns. */
  public Map<Integer, Map<Integer, Expr>> block(int block) {
    Map<Integer, Map<Integer, Expr>> matrix = new LinkedHashMap<>();
    for (int row : blocks.rows(block)) {
      // Only the rows of constraints are needed again.
      Map<Integer, Expr> entries =
          structure.c(row) > 0 ? new LinkedHashMap<>(row(row)) : differentiate(row);
      entries
          .keySet()
          .removeIf(column -> blocks.blockOfRow(structure.transversal().rowOf(column)) != block);
      matrix.put(row, entries);
    }
    return matrix;
  }

  /** The blocks that {@link #check} found singular everywhere, for the present parameter values. */
  public List<Integer> singularBlocks() {
    return singular;
  }

  /** The blocks with an entry that varies in time. */
  public List<Integer> varyingBlocks() {
    return varying;
  }

  Verdict check() {
    List<SamplePoint> generic =
        List.of(SamplePoint.generic(system.graph(), 1), SamplePoint.generic(system.graph(), 2));
    SamplePoint start = SamplePoint.atStart(system.graph());
    Verdict verdict = Verdict.REGULAR;
    for (int block = 0; block < blocks.count(); block++) {
      if (system.isDiscrete(blocks.rows(block)[0])) {
        continue;
      }
      Collection<Map<Integer, Expr>> matrix = block(block).values();
      if (generic.stream().noneMatch(point -> isRegular(matrix, point))) {
        singular.add(block);
      } else if (matrix.stream().anyMatch(row -> row.values().stream().anyMatch(Expr::varies))) {
        varying.add(block);
        verdict =
            verdict == Verdict.REGULAR && isRegular(matrix, start)
                ? verdict
                : Verdict.SINGULAR_AT_START;
      }
    }
    return singular.isEmpty() ? verdict : Verdict.SINGULAR;
  }

  private static boolean isRegular(Collection<Map<Integer, Expr>> matrix, SamplePoint point) {
    if (matrix.size() == 1) {
      return matrix.iterator().next().values().stream().anyMatch(entry -> point.value(entry) != 0);
    }
    var elimination = new Elimination();
    for (Map<Integer, Expr> row : matrix) {
      Map<Integer, Double> values = new HashMap<>();
      row.forEach(
          (column, entry) -> {
            double value = point.value(entry);
            values.put(column, Double.isFinite(value) ? value : 0);
          });
      elimination.addRow(values);
    }
    elimination.columnsByLength().forEach(elimination::take);
    return elimination.hasFullRowRank();
  }
}
