package org.sigmo.analysis.modes;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.ConnectorRole;
import org.sigmo.graph.Variable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.structure.Structure;

/** The blocks of the system Jacobian that are singular in some mode. */
final class SwitchedBlocks {
  /** Larger blocks are judged by their pattern alone. */
  private static final int LARGEST_EVALUATED = 2000;

  /**
   * @param cancels whether one such mode has a transversal all the same, so that the run must
   *     repair it
   */
  record Block(IntList rows, boolean isAlgebraic, boolean cancels) {}

  private final ModelAnalysis analysis;
  private final SystemJacobian jacobian;
  private final Switching switching;
  private final SamplePoint point;
  private final Set<String> fluidComponents = new HashSet<>();

  SwitchedBlocks(ModelAnalysis analysis, Switching switching) {
    this.analysis = analysis;
    this.switching = switching;
    jacobian = analysis.jacobian();
    point = SamplePoint.generic(analysis.graph(), 1);
    for (Variable variable : analysis.graph().getVariables()) {
      if (variable.getRole() == ConnectorRole.STREAM) {
        String port =
            variable.getName().substring(0, Math.max(0, variable.getName().lastIndexOf('.')));
        fluidComponents.add(port.substring(0, Math.max(0, port.lastIndexOf('.'))));
      }
    }
  }

  /** Null if the block with these rows is regular in the modes that are tried. */
  @Nullable Block of(int[] rows) {
    SwitchedMatrix matrix = SwitchedMatrix.ofJacobian(analysis, switching, rows);
    // The ports of fluid libraries have branches for empty vessels and for each direction of flow.
    // Their combinations are not meant to be met, and would need derivatives of the media.
    if (IntStream.range(0, rows.length)
        .allMatch(k -> matrix.conditions(k).isEmpty() || isOfFluidComponent(rows[k]))) {
      return null;
    }
    Structure structure = analysis.structure();
    boolean isAlgebraic =
        Arrays.stream(rows)
            .allMatch(row -> structure.d(structure.transversal().columnOf(row)) == 0);
    Map<Boolean, List<Map<Expr, Boolean>>> modes =
        matrix.modes().stream().collect(Collectors.partitioningBy(matrix::hasTransversal));
    boolean cancels =
        isAlgebraic
            && rows.length <= LARGEST_EVALUATED
            && modes.getOrDefault(true, List.of()).stream()
                .anyMatch(mode -> isSingular(rows, mode));
    var members = new IntList();
    Arrays.stream(rows).forEach(members::add);
    return cancels || !modes.getOrDefault(false, List.of()).isEmpty()
        ? new Block(members, isAlgebraic, cancels)
        : null;
  }

  private boolean isOfFluidComponent(int row) {
    return fluidComponents.contains(analysis.system().equations().get(row).getOrigin().instance());
  }

  private boolean isSingular(int[] rows, Map<Expr, Boolean> mode) {
    Rewriter inMode = switching.in(mode);
    Elimination elimination =
        Elimination.of(
            Arrays.stream(rows).mapToObj(jacobian::withinBlock).toList(),
            slope -> point.value(inMode.apply(slope)));
    elimination.takeAll();
    return !elimination.hasFullRowRank();
  }
}
