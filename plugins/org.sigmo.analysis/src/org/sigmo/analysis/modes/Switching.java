package org.sigmo.analysis.modes;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/** The modes in which a slope vanishes, for the parameters' present values. */
final class Switching {
  /** A slope with more conditions is taken to be there in all modes. */
  private static final int MOST_CONDITIONS = 10;

  private static final double NEVER = 1e30;

  /**
   * A truth table.
   *
   * @param present by the conditions' values as the bits of a number
   */
  record Table(List<Expr> conditions, BitSet present) {
    /** Whether the slope may be there, given values for some conditions. */
    boolean isPresent(Map<Expr, Boolean> mode) {
      int given = 0;
      int values = 0;
      for (int k = 0; k < conditions.size(); k++) {
        Boolean value = mode.get(conditions.get(k));
        given |= value == null ? 0 : 1 << k;
        values |= value == null || !value ? 0 : 1 << k;
      }
      for (int bits = present.nextSetBit(0); bits >= 0; bits = present.nextSetBit(bits + 1)) {
        if ((bits & given) == values) {
          return true;
        }
      }
      return false;
    }
  }

  private static final Table ALWAYS = new Table(List.of(), BitSet.valueOf(new long[] {1}));

  private final Presence presence = new Presence();
  private final SamplePoint parameters;

  /** The Booleans that are the opposites of others. */
  private final Map<Expr, Expr> opposites = new HashMap<>();

  Switching(EquationSystem system) {
    parameters = SamplePoint.atStart(system.graph());
    for (Equation equation : system.equations()) {
      Expr right = equation.getRight();
      if (right.op() == Op.NOT
          && right.operand(0).op() == Op.VARIABLE
          && equation.getKind() != EquationKind.WHEN) {
        opposites.put(equation.getLeft(), right.operand(0));
      }
    }
  }

  /** The table has only the conditions that matter. */
  Table of(Expr slope) {
    if (!slope.contains(Op.IF)) {
      return ALWAYS;
    }
    List<Expr> parts = Walk.postOrder(List.of(presence.apply(slope)), Switching::isOpened);
    List<Expr> conditions =
        parts.stream()
            .filter(e -> isCondition(e) && !isTimeThatNeverComes(e))
            .map(e -> opposites.getOrDefault(e, e))
            .distinct()
            .toList();
    if (conditions.size() > MOST_CONDITIONS) {
      return ALWAYS;
    }
    Table full = table(parts, conditions);
    List<Expr> deciding =
        IntStream.range(0, conditions.size())
            .filter(
                k ->
                    IntStream.range(0, 1 << conditions.size())
                        .anyMatch(
                            bits -> full.present.get(bits) != full.present.get(bits ^ 1 << k)))
            .mapToObj(conditions::get)
            .toList();
    return table(parts, deciding);
  }

  /** Puts a mode's values into expressions. */
  Rewriter in(Map<Expr, Boolean> mode) {
    return Rewriter.replacing(
        e -> {
          Boolean value = mode.get(opposites.getOrDefault(e, e));
          return value != null
              ? e.pool().bool(value != opposites.containsKey(e))
              : e.varies() ? null : e;
        });
  }

  private static boolean isOpened(Expr e) {
    return e.varies() && (e.op() == Op.IF || e.op().isArithmetic()) && !isCondition(e);
  }

  private static boolean isCondition(Expr e) {
    return e.type() == ValueType.BOOLEAN
        && e.varies()
        && switch (e.op()) {
          case NOT, AND, OR, IF -> false;
          case LESS_EQUAL -> e.operand(0).op() != Op.ABS;
          default -> true;
        };
  }

  /** Libraries turn a switch off for good by setting its time to their constant for infinity. */
  private boolean isTimeThatNeverComes(Expr e) {
    if (e.op() != Op.EVENT || e.type() != ValueType.BOOLEAN) {
      return false;
    }
    Expr relation = e.operand(0);
    int side = relation.operand(0).op() == Op.TIME ? 0 : 1;
    Expr instant = relation.operand(1 - side);
    return relation.operand(side).op() == Op.TIME
        && !instant.varies()
        && parameters.value(instant) >= NEVER;
  }

  /** Conditions that are not listed are false, and other values that vary are unknown. */
  private Table table(List<Expr> parts, List<Expr> conditions) {
    Numbering places = Numbering.of(parts);
    var values = new double[parts.size()];
    var present = new BitSet();
    for (int bits = 0; bits < 1 << conditions.size(); bits++) {
      for (int k = 0; k < values.length; k++) {
        Expr e = parts.get(k);
        int bit = conditions.indexOf(opposites.getOrDefault(e, e));
        if (isTimeThatNeverComes(e)) {
          values[k] = e.operand(0).operand(0).op() == Op.TIME ? 1 : 0;
        } else if (isCondition(e)) {
          values[k] = (bit >= 0 && (bits >> bit & 1) != 0) != opposites.containsKey(e) ? 1 : 0;
        } else if (isOpened(e)) {
          values[k] = apply(e, operand -> values[places.find(e.operand(operand))]);
        } else {
          values[k] = e.varies() ? Double.NaN : parameters.value(e);
        }
      }
      present.set(bits, values[values.length - 1] != 0);
    }
    return new Table(conditions, present);
  }

  private static double apply(Expr e, IntToDoubleFunction operand) {
    double first = operand.applyAsDouble(0);
    return e.op() == Op.IF
        ? operand.applyAsDouble(first != 0 ? 1 : 2)
        : e.op().apply(first, operand.applyAsDouble(e.arity() - 1));
  }
}
