package org.sigmo.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Matching;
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

  private static final int MAX_LISTED = 12;

  private final EquationSystem system;
  private final Structure structure;
  private final Blocks blocks;
  private final Map<Integer, Map<Integer, Expr>> rows = new HashMap<>();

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

  /** Checks each block; throws if one is singular everywhere. */
  Verdict check() {
    List<SamplePoint> generic =
        List.of(SamplePoint.generic(system.graph(), 1), SamplePoint.generic(system.graph(), 2));
    SamplePoint start = SamplePoint.atStart(system.graph());
    Verdict verdict = Verdict.REGULAR;
    for (int block = 0; block < blocks.count(); block++) {
      int[] members = blocks.rows(block);
      if (system.isDiscrete(members[0])) {
        continue;
      }
      if (generic.stream().noneMatch(point -> isRegular(members, point))) {
        throw singular(members, blocks.columns(block));
      }
      if (verdict == Verdict.REGULAR && !isRegular(members, start)) {
        verdict = Verdict.SINGULAR_AT_START;
      }
    }
    return verdict;
  }

  private boolean isRegular(int[] members, SamplePoint point) {
    Matching transversal = structure.transversal();
    if (members.length == 1) {
      Expr entry = row(members[0]).get(transversal.columnOf(members[0]));
      return entry != null && point.value(entry) != 0;
    }
    var elimination = new Elimination();
    for (int row : members) {
      Map<Integer, Double> values = new LinkedHashMap<>();
      row(row)
          .forEach(
              (column, entry) -> {
                if (blocks.blockOfRow(transversal.rowOf(column)) == blocks.blockOfRow(row)) {
                  double value = point.value(entry);
                  values.put(column, Double.isFinite(value) ? value : 0);
                }
              });
      elimination.addRow(values);
    }
    elimination.columnsByLength().forEach(elimination::take);
    return elimination.hasFullRowRank();
  }

  private ModelException singular(int[] members, int[] columns) {
    List<Equation> equations = Arrays.stream(members).mapToObj(system.equations()::get).toList();
    List<Variable> unknowns = Arrays.stream(columns).mapToObj(system.unknowns()::get).toList();
    return new ModelException(
        Diagnostic.error(
                Code.SINGULAR_JACOBIAN,
                equations.get(0).getOrigin(),
                "the system Jacobian is singular: these equations do not determine "
                    + Wording.names(system.graph(), unknowns, MAX_LISTED))
            .withNotes(Wording.notes(equations, MAX_LISTED)));
  }
}
