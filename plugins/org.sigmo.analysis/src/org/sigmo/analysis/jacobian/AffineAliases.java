package org.sigmo.analysis.jacobian;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.SignatureMatrix;

/**
 * Writes variables that are tied by equations a = k·b + c in terms of one of them. A Jacobian can
 * be singular on every solution, and yet regular where a and b are sampled apart.
 */
public final class AffineAliases {
  private final EquationSystem system;
  private final BitSet ties = new BitSet();
  private final Map<Variable, Expr> meanings = new HashMap<>();
  private final Map<Integer, Integer> roots = new HashMap<>();

  /** By root. */
  private final Map<Integer, Integer> highestOrders = new HashMap<>();

  private final Differentiator derivative = Differentiator.inTime();
  private final Rewriter inliner =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return e.varies() ? meaning(e) : e;
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          Expr inlined = e.with(operands);
          return inlined.equals(e) ? e : Line.shortened(inlined);
        }
      };

  /** slope·leaf + offset, with numbers. */
  private record Line(@Nullable Expr leaf, double slope, double offset) {
    private static final int DEPTH = 4;

    /** So that (2x + 1 − 1)/2 is x again, and equal values are equal expressions. */
    static Expr shortened(Expr e) {
      Line line = of(e, DEPTH);
      return line == null || line.leaf == null
          ? e
          : e.pool().real(line.slope).times(line.leaf).plus(e.pool().real(line.offset));
    }

    static @Nullable Line of(Expr e, int depth) {
      if (e.op() == Op.CONSTANT || Occurrences.isContinuous(e)) {
        return e.isLiteral() ? new Line(null, 0, e.value()) : new Line(e, 1, 0);
      }
      if (depth == 0 || e.arity() == 0 || !e.varies() || !isAffine(e)) {
        return null;
      }
      Line a = of(e.operand(0), depth - 1);
      Line b = of(e.operand(e.arity() - 1), depth - 1);
      if (a == null || b == null || (a.leaf != null && b.leaf != null && e.arity() > 1)) {
        return null;
      }
      double slope =
          switch (e.op()) {
            case MULTIPLY -> a.slope * b.offset + a.offset * b.slope;
            case DIVIDE -> a.slope / b.offset;
            default -> e.op().apply(a.slope, b.slope);
          };
      return new Line(a.leaf != null ? a.leaf : b.leaf, slope, e.op().apply(a.offset, b.offset));
    }
  }

  AffineAliases(EquationSystem system) {
    this.system = system;
    SignatureMatrix matrix = system.matrix();
    SamplePoint start = SamplePoint.atStart(system.graph());
    Map<Integer, List<Integer>> rowsOfColumn = new TreeMap<>();
    for (int row = 0; row < matrix.rows(); row++) {
      if (matrix.start(row + 1) - matrix.start(row) == 2 && isTie(row, start)) {
        for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
          rowsOfColumn.computeIfAbsent(matrix.column(entry), key -> new ArrayList<>()).add(row);
        }
      }
    }
    var reached = new BitSet();
    rowsOfColumn.keySet().stream()
        .sorted(Comparator.comparing(column -> system.unknowns().get(column).getStart() == null))
        .forEach(root -> spread(root, rowsOfColumn, reached));
  }

  private boolean isTie(int row, SamplePoint start) {
    Expr residual = Occurrences.residual(system.equations().get(row));
    if (system.isDiscrete(row)
        || !Walk.postOrder(List.of(residual), Expr::varies).stream()
            .allMatch(AffineAliases::isAffine)) {
      return false;
    }
    Map<Expr, Expr> slopes = Gradient.of(residual, Occurrences::isContinuous);
    return slopes.size() == 2
        && slopes.values().stream().allMatch(slope -> Math.abs(start.value(slope)) > 0);
  }

  private static boolean isAffine(Expr e) {
    return !e.varies()
        || switch (e.op()) {
          case VARIABLE -> Occurrences.isContinuous(e) && e.number() == 0;
          case ADD, SUBTRACT, NEGATE -> true;
          case MULTIPLY -> !e.operand(0).varies() || !e.operand(1).varies();
          case DIVIDE -> !e.operand(1).varies();
          default -> false;
        };
  }

  /** Expresses all that is tied to a variable by that one, unless it has been reached itself. */
  private void spread(int root, Map<Integer, List<Integer>> rowsOfColumn, BitSet reached) {
    SignatureMatrix matrix = system.matrix();
    Deque<Integer> pending = new ArrayDeque<>(reached.get(root) ? List.of() : List.of(root));
    reached.set(root);
    while (!pending.isEmpty()) {
      int known = pending.remove();
      roots.put(known, root);
      highestOrders.merge(root, system.highestOrder(known), Math::max);
      for (int row : rowsOfColumn.getOrDefault(known, List.of())) {
        int other = matrix.column(matrix.start(row)) + matrix.column(matrix.start(row) + 1) - known;
        if (!reached.get(other)) {
          reached.set(other);
          define(system.unknowns().get(other), row);
          pending.add(other);
        }
      }
    }
  }

  private void define(Variable variable, int row) {
    Expr residual = Occurrences.residual(system.equations().get(row));
    Expr alias = residual.pool().variable(variable);
    Expr slope = Objects.requireNonNull(Gradient.of(residual, alias::equals).get(alias));
    Expr rest =
        Rewriter.replacing(e -> e.equals(alias) ? e.pool().real(0) : meaning(e)).apply(residual);
    meanings.put(variable, Line.shortened(rest.negated().over(slope)));
    ties.set(row);
  }

  private @Nullable Expr meaning(Expr e) {
    if (e.op() == Op.PRE) {
      return e;
    }
    Expr value = e.op() == Op.VARIABLE ? meanings.get(e.variable()) : null;
    for (int order = 0; value != null && order < e.number(); order++) {
      value = derivative.apply(value);
    }
    return value;
  }

  /** The highest derivative that the model has of a column's variable, or of one tied to it. */
  public int highestOrder(int column) {
    return highestOrders.getOrDefault(roots.get(column), system.highestOrder(column));
  }

  /** Whether a row is one of the equations that {@link #inline} uses. */
  public boolean ties(int row) {
    return ties.get(row);
  }

  public Expr inline(Expr e) {
    return meanings.isEmpty() ? e : inliner.apply(e);
  }
}
