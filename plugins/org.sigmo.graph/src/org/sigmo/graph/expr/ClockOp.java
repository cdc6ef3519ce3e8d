package org.sigmo.graph.expr;

import java.util.List;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;

/**
 * The operators of chapter 16 of the specification. A {@link Op#CLOCKED} expression names one by
 * its position here, which is part of the XMI format.
 */
public enum ClockOp {
  INFERRED("Clock", 0),
  /** Operands: interval counter, resolution. */
  RATIONAL("Clock", 2),
  /** Operand: interval. */
  REAL("Clock", 1),
  /** Operands: condition, start interval. */
  EVENT("Clock", 2),
  /** Operands: clock, the method's name. */
  SOLVER("Clock", 2),
  PREVIOUS("previous", 1),
  /** Operands: value, clock. */
  SAMPLE("sample", 2),
  HOLD("hold", 1),
  /** Operands, as for the next: value, factor. A factor of 0 is inferred. */
  SUB_SAMPLE("subSample", 2),
  SUPER_SAMPLE("superSample", 2),
  /** Operands, as for the next: value, counter, resolution. */
  SHIFT_SAMPLE("shiftSample", 3),
  BACK_SAMPLE("backSample", 3),
  NO_CLOCK("noClock", 1),
  /** Its operand, as that of the next, only says on which clock it is. */
  INTERVAL("interval", 1),
  FIRST_TICK("firstTick", 1),
  /** A value within a clocked when-clause. Operands: value, clock. */
  WHEN("when", 2);

  private static final List<ClockOp> ALL = List.of(values());

  private final String spelling;
  private final int arity;

  ClockOp(String spelling, int arity) {
    this.spelling = spelling;
    this.arity = arity;
  }

  /** The operator of a CLOCKED expression. */
  public static ClockOp of(Expr e) {
    return numbered(e.number());
  }

  /** The operator that a CLOCKED expression with this number has. */
  public static ClockOp numbered(int number) {
    return ALL.get(number);
  }

  /** Its name in Modelica. */
  public String spelling() {
    return spelling;
  }

  public int arity() {
    return arity;
  }

  public Expr apply(Expressions pool, Expr... operands) {
    return pool.apply(Op.CLOCKED, ALL.indexOf(this), operands);
  }

  /** Whether an expression is a use of this operator. */
  public boolean matches(Expr e) {
    return e.op == Op.CLOCKED && of(e) == this;
  }

  /** Whether its first operand is on another sub-clock of the same base clock. */
  public boolean converts() {
    return this == SOLVER || (compareTo(SUB_SAMPLE) >= 0 && compareTo(NO_CLOCK) <= 0);
  }

  /** Whether its first operand belongs to the continuous-time partition. */
  public boolean samples() {
    return this == SAMPLE || this == EVENT;
  }

  ValueType type(Expr[] operands) {
    return switch (this) {
      case INFERRED, RATIONAL, REAL, EVENT, SOLVER -> ValueType.CLOCK;
      case INTERVAL -> ValueType.REAL;
      case FIRST_TICK -> ValueType.BOOLEAN;
      default -> operands[0].type();
    };
  }

  /** A clocked Real counts as continuous, so that its derivative is not taken for zero. */
  Variability variability(ValueType type) {
    return type == ValueType.REAL && this != HOLD && this != INTERVAL
        ? Variability.CONTINUOUS
        : Variability.DISCRETE;
  }
}
