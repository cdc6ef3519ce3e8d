package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Turns an irreducible block into a step: an assignment where it can be solved, otherwise a loop.
 */
final class BlockSolver {
  private static final List<Op> JUMPING = List.of(Op.IF, Op.SELECT, Op.FLOOR, Op.SIGN, Op.RESULT);

  private final SamplePoint point;
  private final Set<Expr> drifting = new HashSet<>();

  /** By unknown, its last block. Most are the same at initialization and during the run. */
  private final ExprMap<Solved> solved;

  /** What an equation, or a block of them, was turned into. */
  sealed interface Solved {}

  private record Isolated(Constraint equation, Expr value) implements Solved {}

  private record Looped(Step.Loop loop) implements Solved {}

  BlockSolver(SamplePoint point, ExprMap<Solved> solved) {
    this.point = point;
    this.solved = solved;
  }

  private @Nullable Expr isolated(Sorter.Matched one) {
    if (solved.get(one.unknown()) instanceof Isolated last
        && last.equation.left().equals(one.equation().left())
        && last.equation.right().equals(one.equation().right())) {
      return last.value;
    }
    Expr value = isolate(one.equation(), one.unknown());
    // A side as it stands is soon found again.
    if (value != null
        && !value.equals(one.equation().left())
        && !value.equals(one.equation().right())) {
      solved.put(one.unknown(), new Isolated(one.equation(), value));
    }
    return value;
  }

  Step solve(List<Sorter.Matched> block) {
    Sorter.Matched first = block.get(0);
    if (block.size() == 1) {
      Expr value = first.unknown().op() == Op.EVENT ? first.equation().right() : isolated(first);
      if (value == null && first.unknown().type() == ValueType.REAL && !isLinear(first)) {
        value = Inversion.solve(first.equation().left(), first.equation().right(), first.unknown());
      }
      if (value != null) {
        return new Step.Assign(
            first.unknown(),
            value,
            first.isDiscrete() && !drifts(first, value),
            first.equation().origin());
      }
      if (first.unknown().type() != ValueType.REAL) {
        return new Step.Mixed(List.of(), List.of(assignment(first)));
      }
    }
    return loop(block);
  }

  /**
   * Whether a discrete variable follows continuous ones without events, as the Integer result of a
   * function may.
   */
  private boolean drifts(Sorter.Matched one, Expr value) {
    boolean follows =
        !one.equation().assigns()
            && Walk.postOrder(List.of(value), e -> e.varies() && !Occurrences.isHeld(e)).stream()
                .anyMatch(
                    e -> e.op() == Op.TIME || Occurrences.isContinuous(e) || drifting.contains(e));
    return follows && drifting.add(one.unknown());
  }

  /** A discrete equation as an assignment that may read its own target. */
  Step.Assign assignment(Sorter.Matched one) {
    Constraint equation = one.equation();
    Expr value =
        equation.left().equals(one.unknown())
            ? equation.right()
            : equation.right().equals(one.unknown())
                ? equation.left()
                : isolate(equation, one.unknown());
    if (value == null) {
      throw ModelException.unsupported(
          equation.origin(), "solving " + equation + " for the discrete " + one.unknown());
    }
    return new Step.Assign(one.unknown(), value, true, equation.origin());
  }

  /** The unknown's value, if it stands alone on a side or the equation is linear in it. */
  static @Nullable Expr isolate(Constraint equation, Expr unknown) {
    for (int side = 0; side < 2; side++) {
      Expr near = side == 0 ? equation.left() : equation.right();
      Expr far = side == 0 ? equation.right() : equation.left();
      boolean isInverted =
          (near.op() == Op.NOT || near.op() == Op.NEGATE) && near.operand(0).equals(unknown);
      if ((near.equals(unknown) || isInverted) && !uses(far, unknown)) {
        return isInverted ? far.apply(near.op()) : far;
      }
    }
    if (unknown.type() != ValueType.REAL && unknown.type() != ValueType.INTEGER) {
      return null;
    }
    Expr residual = equation.residual();
    Expr slope = Gradient.by(unknown, residual);
    // A slope that depends on the mode may be zero in one; a loop can tell whether the equation
    // holds then.
    if (slope.is(0)
        || (unknown.type() == ValueType.REAL && dependsOnMode(slope))
        || !isAffine(residual, List.of(slope), unknown::equals)) {
      return null;
    }
    Expr zero = unknown.pool().constant(unknown.type(), 0);
    // What is older than the unknown cannot hold it.
    return Rewriter.replacing(
            e ->
                e.equals(unknown)
                    ? zero
                    : e.id() < unknown.id() || e.arity() == 0 || Occurrences.isHeld(e) ? e : null)
        .apply(residual)
        .negated()
        .over(slope);
  }

  private static boolean isLinear(Sorter.Matched one) {
    Expr residual = one.equation().residual();
    return isAffine(
        residual, Gradient.of(residual, one.unknown()::equals).values(), one.unknown()::equals);
  }

  private static boolean dependsOnMode(Expr slope) {
    return slope.contains(Op.IF)
        && Walk.postOrder(List.of(slope), Expr::varies).stream()
            .anyMatch(
                e -> e.op() == Op.IF && e.varies() && (e.operand(1).is(0) || e.operand(2).is(0)));
  }

  private static boolean uses(Expr e, Expr unknown) {
    return Occurrences.inputs(e).contains(unknown);
  }

  /** Whether the unknowns appear neither in the slopes nor in anything that jumps. */
  private static boolean isAffine(
      Expr residual, Collection<Expr> slopes, Predicate<Expr> isUnknown) {
    for (Expr input : nonlinearInputs(residual, slopes)) {
      if (isUnknown.test(input)) {
        return false;
      }
    }
    return true;
  }

  /** What some slopes of a residual read, and what its parts that jump do. */
  static List<Expr> nonlinearInputs(Expr residual, Collection<Expr> slopes) {
    if (!mayJump(residual)) {
      return Occurrences.inputs(slopes);
    }
    List<Expr> mustBeKnown = new ArrayList<>(slopes);
    for (Expr e : Walk.postOrder(List.of(residual), part -> !Occurrences.isHeld(part))) {
      if (JUMPING.contains(e.op())) {
        mustBeKnown.add(e.operand(0));
      }
    }
    return Occurrences.inputs(mustBeKnown);
  }

  private static boolean mayJump(Expr e) {
    for (int i = 0; i < JUMPING.size(); i++) {
      if (e.contains(JUMPING.get(i))) {
        return true;
      }
    }
    return false;
  }

  private Step.Loop loop(List<Sorter.Matched> block) {
    var places = new Numbering();
    block.forEach(one -> places.number(one.unknown()));
    List<Expr> residuals = block.stream().map(one -> one.equation().residual()).toList();
    if (solved.get(places.get(0)) instanceof Looped last
        && last.loop.targets().size() == places.size()
        && places.containsAll(last.loop.targets())
        && Numbering.of(residuals).containsAll(last.loop.residuals())) {
      return last.loop;
    }
    List<SparseRow> jacobian = new ArrayList<>(block.size());
    boolean linear = true;
    for (Expr residual : residuals) {
      SparseRow row = SparseRow.of(Gradient.of(residual, places::contains), places::find);
      linear = linear && isAffine(residual, row.values(), places::contains);
      jacobian.add(row);
    }
    List<Step.Assign> inner =
        linear ? List.of() : new Tearing(block, jacobian, places, point).assignments();
    Origin origin =
        block.stream()
            .map(one -> one.equation().origin())
            .filter(at -> !at.instance().isEmpty())
            .findFirst()
            .orElse(block.get(0).equation().origin());
    var looped =
        new Looped(
            new Step.Loop(
                List.copyOf(places),
                residuals,
                block.stream().map(one -> one.equation().origin()).toList(),
                jacobian,
                linear,
                inner,
                block.stream().allMatch(Sorter.Matched::isDiscrete),
                origin));
    places.forEach(unknown -> solved.put(unknown, looped));
    return looped.loop;
  }
}
