package org.sigmo.analysis.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.Structure;

/**
 * Finds the parts of a model whose structure changes with their mode. The analysis of all branches
 * together holds in each mode in which its Jacobian keeps a transversal, so only the blocks that
 * lose theirs matter.
 */
public final class Modes {
  /** SG_MOST_ORDERS of sigmo_modes.h. */
  public static final int MOST_ORDERS = 16;

  /** Up to this many conditions, a part lists its modes. */
  private static final int MOST_LISTED = 4;

  /** A run chooses the states by dense elimination of a part's constraints. */
  private static final int MOST_CONSTRAINTS = 5000;

  private final ModelAnalysis analysis;
  private final Structure structure;
  private final Switching switching;
  private @Nullable Map<Integer, Integer> leastOrders;

  /** The rows of blocks whose modes are all analysed, and the switched rows of the others. */
  private final BitSet isExact = new BitSet();

  private final BitSet isGuessed = new BitSet();

  private Modes(ModelAnalysis analysis) {
    this.analysis = analysis;
    structure = analysis.structure();
    switching = new Switching(analysis.system());
  }

  public static List<Part> of(ModelAnalysis analysis) {
    SystemJacobian jacobian = analysis.jacobian();
    List<int[]> switched =
        jacobian.varyingBlocks().stream()
            .map(jacobian.blocks()::rows)
            .filter(
                rows ->
                    Arrays.stream(rows)
                        .mapToObj(jacobian::withinBlock)
                        .flatMap(row -> row.values().stream())
                        .anyMatch(slope -> slope.contains(Op.IF)))
            .toList();
    return switched.isEmpty() ? List.of() : new Modes(analysis).parts(switched);
  }

  private List<Part> parts(List<int[]> candidates) {
    var switched = new SwitchedBlocks(analysis, switching);
    Map<Integer, List<SwitchedBlocks.Block>> byBlock = new TreeMap<>();
    for (int[] rows : candidates) {
      SwitchedBlocks.Block block = switched.of(rows);
      if (block != null) {
        byBlock
            .computeIfAbsent(structure.blocks().blockOfRow(rows[0]), key -> new ArrayList<>())
            .add(block);
      }
    }
    if (byBlock.isEmpty()) {
      return List.of();
    }
    var extent = new Extent(analysis);
    byBlock.forEach((block, own) -> seed(extent, structure.blocks().rows(block), own));
    List<int[]> closed = extent.close(isExact);
    for (int round = 0; round < MOST_ORDERS && deepen(extent, closed); round++) {
      closed = extent.close(isExact);
    }
    var figures = new Figures(structure);
    var first = new FirstMode(analysis.system());
    return closed.stream()
        .map(rows -> part(rows, extent, figures, first))
        .filter(Modes::isWithinLimits)
        .toList();
  }

  /**
   * Rows that have joined from other blocks may use derivatives that only some modes give. Returns
   * whether that takes more differentiations.
   */
  private boolean deepen(Extent extent, List<int[]> parts) {
    boolean grows = false;
    for (int[] rows : parts) {
      for (Structure one : regularModes(SwitchedMatrix.of(analysis, switching, rows))) {
        for (int k = 0; k < rows.length; k++) {
          int more = one.c(k) - structure.c(rows[k]);
          grows |= more > extent.extra(rows[k]);
          extent.add(rows[k], more);
        }
      }
    }
    return grows;
  }

  private static boolean isWithinLimits(Part part) {
    return part.rows().stream().filter(row -> row.order() > 0).count() <= MOST_CONSTRAINTS
        && part.rows().stream().allMatch(row -> row.order() <= MOST_ORDERS);
  }

  /** Adds the rows of a block whose offsets differ in some mode. */
  private void seed(Extent extent, int[] block, List<SwitchedBlocks.Block> switched) {
    SwitchedMatrix matrix = SwitchedMatrix.of(analysis, switching, block);
    Structure all = matrix.structure(Map.of());
    if (all == null) {
      return;
    }
    int deepest = -1;
    for (Structure one : regularModes(matrix)) {
      for (int k = 0; k < block.length; k++) {
        if (one.c(k) != all.c(k) || one.d(k) != all.d(k)) {
          int more = Math.max(0, one.c(k) - all.c(k));
          deepest = Math.max(deepest, more);
          extent.add(block[k], more);
        }
      }
    }
    boolean isKnown =
        matrix.hasFewModes()
            && !readsDerivatives(block)
            && switched.stream().noneMatch(SwitchedBlocks.Block::cancels);
    for (SwitchedBlocks.Block one : switched) {
      // Otherwise this is friction: two locks on one motion agree, and a loop's solver accepts
      // them.
      if (deepest >= 0 || one.isAlgebraic()) {
        for (int row : one.rows().toArray()) {
          extent.add(row, isKnown ? 0 : Math.max(deepest, 1) + 1);
          isGuessed.set(row, !isKnown);
        }
      }
    }
    Arrays.stream(block).forEach(row -> isExact.set(row, isKnown));
  }

  private static List<Structure> regularModes(SwitchedMatrix matrix) {
    return matrix.modes().stream().map(matrix::structure).filter(Objects::nonNull).toList();
  }

  private boolean readsDerivatives(int[] rows) {
    return Arrays.stream(rows).anyMatch(row -> leastOrder(row) > 0);
  }

  /** Of the unknown that a row is matched with. */
  private int leastOrder(int row) {
    if (leastOrders == null) {
      leastOrders = derivativesInConditions(analysis.system());
    }
    return leastOrders.getOrDefault(structure.transversal().columnOf(row), 0);
  }

  /** By column, the highest derivative that is read where no equation can be solved for it. */
  private static Map<Integer, Integer> derivativesInConditions(EquationSystem system) {
    List<Expr> roots = new ArrayList<>();
    system
        .graph()
        .getActions()
        .forEach(action -> Collections.addAll(roots, action.getCondition(), action.getValue()));
    List<Expr> continuous = new ArrayList<>();
    for (int row = 0; row < system.equations().size(); row++) {
      Equation equation = system.equations().get(row);
      Collections.addAll(
          system.isDiscrete(row) ? roots : continuous, equation.getLeft(), equation.getRight());
    }
    Walk.postOrder(continuous, Expr::varies).stream()
        .filter(e -> Occurrences.isHeld(e) || e.type() == ValueType.BOOLEAN)
        .forEach(roots::add);
    Map<Integer, Integer> orders = new HashMap<>();
    for (Expr e : Walk.postOrder(roots, any -> any.varies() && any.op() != Op.WITH_DERIVATIVE)) {
      if (e.op() == Op.VARIABLE && e.number() > 0) {
        orders.merge(system.column(e.variable()), e.number(), Math::max);
      }
    }
    return orders;
  }

  private Part part(int[] rows, Extent extent, Figures figures, FirstMode first) {
    SwitchedMatrix matrix = SwitchedMatrix.of(analysis, switching, rows);
    List<Structure> regular = regularModes(matrix);
    boolean isKnown =
        matrix.hasFewModes()
            && !readsDerivatives(rows)
            && Arrays.stream(rows).noneMatch(isGuessed::get);
    Map<Expr, Boolean> assumed = first.of(matrix.conditions());
    Structure start = constrained(matrix, assumed, rows, extent);
    List<Part.Row> members = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      int place = k;
      int row = rows[k];
      int column = structure.transversal().columnOf(row);
      int available = structure.c(row) + extent.extra(row);
      int sure =
          Math.min(available, regular.stream().mapToInt(one -> one.c(place)).max().orElse(0));
      members.add(
          new Part.Row(
              row,
              column,
              isKnown ? Math.max(sure, structure.c(row)) : available,
              sure,
              leastOrder(row),
              matrix.conditions(k),
              start == null
                  ? new Part.Start(structure.c(row), structure.d(column), Set.of())
                  : new Part.Start(start.c(k), start.d(k), matrix.absent(k, assumed))));
    }
    boolean isListed = matrix.conditions().size() <= MOST_LISTED;
    return new Part(
        members,
        matrix.conditions(),
        isListed ? figures.of(rows, matrix) : List.of(),
        start == null ? Map.of() : assumed);
  }

  /** A mode's structure, if it has fewer degrees of freedom than all branches together. */
  private @Nullable Structure constrained(
      SwitchedMatrix matrix, Map<Expr, Boolean> mode, int[] rows, Extent extent) {
    Structure one = matrix.structure(mode);
    long together =
        Arrays.stream(rows)
            .mapToLong(row -> structure.d(structure.transversal().columnOf(row)) - structure.c(row))
            .sum();
    return one != null
            && one.degreesOfFreedom() < together
            && IntStream.range(0, rows.length)
                .allMatch(k -> one.c(k) <= structure.c(rows[k]) + extent.extra(rows[k]))
        ? one
        : null;
  }
}
