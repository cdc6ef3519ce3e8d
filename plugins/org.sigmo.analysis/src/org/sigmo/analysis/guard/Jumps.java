package org.sigmo.analysis.guard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Checks;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.TermSize;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.modes.Modes;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/**
 * An equation that is differentiated c times must be continuous with its first c − 1 derivatives.
 * At each event these are compared in the old mode and the new. A jump means an impulse. If that
 * moves a state the run computes it, or else stops; otherwise it warns. The parts whose structure
 * changes find the jumps at their own events themselves.
 *
 * <p>{@link Intermediates} may jump as they like. What counts is the equation that uses them.
 */
final class Jumps {
  /** Of the equation's terms. */
  private static final double RELATIVE = 1e-6;

  /** How well the time of an event, and the values there, are known. */
  private static final double PRECISION = 1e-11;

  private static final int MAX_LISTED = 4;

  private final ModelAnalysis analysis;
  private final Structure structure;
  private final Expressions pool;
  private final Differentiator derivative = Differentiator.inTime();
  private final EventSides switches;
  private final Rewriter opened;
  private final boolean hasReinit;
  private int @Nullable [] harmful;

  /** The sizes of the intermediates that may switch, and of their derivatives. */
  private final Map<Expr, Expr> sizes = new HashMap<>();

  /** Those among them that switch at the model's own events. */
  private final Set<Expr> discrete = new HashSet<>();

  private final TermSize size =
      new TermSize() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return sizes.containsKey(e) ? sizes.get(e) : super.shortcut(e);
        }
      };

  private final Map<Integer, Part.Row> partRows;
  private final Map<Integer, Expr> offsets = new HashMap<>();
  private final @Nullable Gaps gaps;

  /** Without {@code gaps}, a jump of a state is an error. */
  Jumps(ModelAnalysis analysis, Map<Integer, Part.Row> partRows, @Nullable Gaps gaps) {
    this.analysis = analysis;
    this.partRows = partRows;
    this.gaps = gaps;
    structure = analysis.structure();
    pool = analysis.graph().getExpressions();
    switches = new EventSides(pool);
    opened = pool.calls().branching().opener();
    hasReinit =
        analysis.graph().getActions().stream()
            .anyMatch(action -> action.getKind() == ActionKind.REINIT);
  }

  void guard() {
    int[] rows =
        IntStream.range(0, structure.matrix().rows()).filter(row -> order(row) > 0).toArray();
    if (Arrays.stream(rows).noneMatch(this::maySwitch)) {
      return;
    }
    var passed = new BitSet();
    for (Intermediates.Definition definition : Intermediates.of(analysis)) {
      passed.set(definition.row());
      if (maySwitch(definition.row())) {
        follow(definition);
      }
    }
    for (int row : rows) {
      if (!passed.get(row) && maySwitch(row)) {
        Expr left = opened.apply(analysis.system().equations().get(row).getLeft());
        Expr right = opened.apply(analysis.system().equations().get(row).getRight());
        for (int order = 0; order < order(row); order++) {
          guard(row, order, left, right);
          left = derivative.apply(left);
          right = derivative.apply(right);
        }
      }
    }
  }

  /** How often a row is differentiated, in some mode. */
  private int order(int row) {
    Part.Row inPart = partRows.get(row);
    return inPart != null ? inPart.sureOrder() : structure.c(row);
  }

  /** For the rows of parts that have a guard, the variable that shows their present offset. */
  Map<Integer, Expr> offsets() {
    return offsets;
  }

  private Expr offset(int row) {
    Origin origin = analysis.system().equations().get(row).getOrigin();
    return pool.variable(
        Auxiliaries.variable("offset" + row, ValueType.INTEGER, Variability.DISCRETE, origin));
  }

  private boolean maySwitch(int row) {
    Equation equation = analysis.system().equations().get(row);
    return Walk.postOrder(
            List.of(opened.apply(equation.getLeft()), opened.apply(equation.getRight())),
            Expr::varies)
        .stream()
        .anyMatch(e -> EventSides.isSwitch(e) || sizes.containsKey(e));
  }

  private void follow(Intermediates.Definition definition) {
    Expr value = opened.apply(definition.value());
    Expr written = definition.value();
    for (int order = 0; order <= structure.c(definition.row()); order++) {
      Expr leaf = pool.variable(definition.variable().variable(), order);
      switches.follow(leaf, value);
      sizes.put(leaf, size.apply(value));
      if (hasEvents(value)) {
        discrete.add(leaf);
      }
      if (gaps != null && switches.mayJump(leaf)) {
        gaps.follow(leaf, written);
      }
      value = derivative.apply(value);
      written = derivative.apply(written);
    }
  }

  private boolean hasEvents(Expr root) {
    return Occurrences.direct(List.of(root)).stream().anyMatch(discrete::contains)
        || Walk.postOrder(
                List.of(root), e -> e.varies() && !Occurrences.isHeld(e) && e.op() != Op.SMOOTH)
            .stream()
            .anyMatch(Guards::isDiscrete);
  }

  private void guard(int row, int order, Expr left, Expr right) {
    Expr written = left.minus(right);
    Expr now = switches.now(written);
    Expr old = switches.before(now);
    boolean isInPart = partRows.containsKey(row);
    if (now.equals(old) || Guards.isUndefined(now) || (isInPart && hasEvents(written))) {
      return;
    }
    Expr jumps =
        pool.apply(Op.INITIAL)
            .not()
            .and(allowed(left, right).apply(Op.LESS, now.minus(old).apply(Op.ABS)));
    Equation equation = analysis.system().equations().get(row);
    if (isInPart) {
      jumps =
          jumps.and(pool.integer(order).apply(Op.LESS, offsets.computeIfAbsent(row, this::offset)));
    }
    boolean movesState = isInPart || structure.c(row) - order >= harmful()[row];
    // With reinit the model may apply the impulse itself; and small steps within noEvent are common
    // in fitted data.
    boolean isFatal = movesState && hasEvents(written) && !hasReinit;
    if (isFatal && gaps != null && structure.c(row) <= Modes.MOST_ORDERS) {
      gaps.add(row, order, jumps);
      return;
    }
    List<Expr> carriers =
        Occurrences.direct(List.of(written)).stream().filter(switches::mayJump).toList();
    Checks.add(
        analysis.graph(),
        isFatal ? ActionKind.ERROR : ActionKind.WARNING,
        jumps,
        "the equation "
            + Printer.brief(equation)
            + " is differentiated "
            + Wording.count(order(row), "time")
            + ", but "
            + (order == 0
                ? "it jumps"
                : order == 1 ? "it has a kink" : "its derivative of order " + order + " jumps")
            + (carriers.isEmpty() ? "" : " (see " + Wording.list(carriers, MAX_LISTED) + ")")
            + (movesState
                ? ": the impulse would change a state, and is not computed"
                : ": the results leave out the impulse")
            + "; smooth or filter the change",
        equation.getOrigin());
  }

  /** The largest difference that is no jump. Every part is in the equation's own units. */
  private Expr allowed(Expr left, Expr right) {
    Expr terms = size.apply(left).plus(size.apply(right));
    Expr uncertain = terms.plus(switches.before(terms));
    Expr slope = derivative.apply(switches.now(left.minus(right)));
    // Only an annotation may know the derivative.
    slope = Guards.isUndefined(slope) ? derivative.apply(left.minus(right)) : slope;
    if (!Guards.isUndefined(slope)) {
      double span =
          Objects.requireNonNullElse(analysis.graph().getStopTime(), 1.0)
              - Objects.requireNonNullElse(analysis.graph().getStartTime(), 0.0);
      Expr duration = pool.time().apply(Op.ABS).plus(pool.real(Math.min(1, Math.abs(span))));
      uncertain = uncertain.plus(duration.times(switches.before(slope).minus(slope).apply(Op.ABS)));
    }
    return pool.real(RELATIVE)
        .times(magnitude(left).plus(magnitude(right)))
        .plus(pool.real(PRECISION).times(uncertain));
  }

  /** The sum of the absolute values of the terms. */
  private Expr magnitude(Expr root) {
    Predicate<Expr> isSum = e -> e.op() == Op.ADD || e.op() == Op.SUBTRACT || e.op() == Op.NEGATE;
    return pool.sum(
        Walk.postOrder(List.of(root), isSum).stream()
            .filter(isSum.negate())
            .map(term -> term.apply(Op.ABS))
            .toList());
  }

  /**
   * For each row, the least number of differentiations of a jump in it that reaches a state. A
   * search for shortest paths back from the states, where an entry's length is its slack d − c − σ.
   */
  private int[] harmful() {
    if (harmful != null) {
      return harmful;
    }
    SignatureMatrix matrix = structure.matrix();
    var least = new int[matrix.rows()];
    Arrays.fill(least, Integer.MAX_VALUE);
    var pending = new PriorityQueue<int[]>(Comparator.comparingInt(entry -> entry[1]));
    Intermediates.states(analysis)
        .forEach(
            state -> {
              int column = analysis.system().column(state.variable());
              pending.add(new int[] {column, structure.d(column) - state.number()});
            });
    while (!pending.isEmpty()) {
      int[] next = pending.remove();
      int row = structure.transversal().rowOf(next[0]);
      if (next[1] < least[row]) {
        least[row] = next[1];
        for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
          int column = matrix.column(entry);
          pending.add(
              new int[] {
                column, next[1] + structure.d(column) - structure.c(row) - matrix.order(entry)
              });
        }
      }
    }
    harmful = least;
    return least;
  }
}
