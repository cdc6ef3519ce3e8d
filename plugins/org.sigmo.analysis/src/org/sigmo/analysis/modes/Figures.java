package org.sigmo.analysis.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sigmo.graph.expr.Expr;
import org.sigmo.structure.Structure;

/** The whole model's index and degrees of freedom in the modes of one part. */
final class Figures {
  private final Structure structure;

  /** By offset, the number of rows that have it. */
  private final TreeMap<Integer, Integer> offsets = new TreeMap<>();

  private final long algebraic;
  private final long degreesOfFreedom;

  Figures(Structure structure) {
    this.structure = structure;
    int size = structure.matrix().rows();
    IntStream.range(0, size).forEach(row -> offsets.merge(structure.c(row), 1, Integer::sum));
    algebraic = IntStream.range(0, size).filter(column -> structure.d(column) == 0).count();
    degreesOfFreedom = structure.degreesOfFreedom();
  }

  List<Part.Mode> of(int[] rows, SwitchedMatrix matrix) {
    TreeMap<Integer, Integer> others = new TreeMap<>(offsets);
    long otherAlgebraic = algebraic;
    long otherFreedom = degreesOfFreedom;
    for (int row : rows) {
      int d = structure.d(structure.transversal().columnOf(row));
      others.merge(structure.c(row), -1, Integer::sum);
      otherAlgebraic -= d == 0 ? 1 : 0;
      otherFreedom -= d - structure.c(row);
    }
    others.values().removeIf(count -> count == 0);
    List<Part.Mode> modes = new ArrayList<>();
    for (Map<Expr, Boolean> mode : matrix.modes()) {
      Structure one = matrix.structure(mode);
      List<Boolean> values = List.copyOf(mode.values());
      if (one == null) {
        modes.add(new Part.Mode(values, -1, 0));
      } else {
        int deepest = IntStream.range(0, rows.length).map(one::c).max().orElse(0);
        boolean hasAlgebraic = otherAlgebraic > 0 || one.index() > deepest;
        modes.add(
            new Part.Mode(
                values,
                Math.max(deepest, others.isEmpty() ? 0 : others.lastKey()) + (hasAlgebraic ? 1 : 0),
                otherFreedom + one.degreesOfFreedom()));
      }
    }
    return modes;
  }
}
