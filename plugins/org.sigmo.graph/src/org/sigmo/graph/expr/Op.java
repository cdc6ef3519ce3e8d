package org.sigmo.graph.expr;

/** The operators of scalar expressions. Their names are part of the XMI format. */
public enum Op {
  /** A number; Booleans are 0 and 1, enumeration literals their ordinals. */
  CONSTANT,
  STRING,
  /** The {@code number}-th time derivative of a variable. */
  VARIABLE,
  TIME,
  /** The {@code number}-th argument, from 0, of the enclosing function. */
  ARGUMENT,
  /** The {@code number}-th local variable of the enclosing function. */
  LOCAL,
  /** A derivative that does not exist, with the reason as text. An error only if it is needed. */
  UNDEFINED,

  NEGATE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  EXP,
  LOG,
  LOG10,
  SQRT,
  ABS,
  SIGN,
  MIN,
  MAX,
  FLOOR,
  /** A whole number, retyped as Integer. */
  INTEGER,

  LESS,
  LESS_EQUAL,
  EQUAL,
  NOT,
  AND,
  OR,
  IF,
  /** The first operand picks, counting from 1, one of the others. */
  SELECT,

  /** A LESS, LESS_EQUAL or FLOOR whose value is held between events, and that causes them. */
  EVENT,
  /** The value of a VARIABLE before the present event iteration. */
  PRE,
  /** True in the one event iteration in which its operand becomes true; never initially. */
  EDGE,
  INITIAL,
  TERMINAL,
  /** Operands: start, interval. */
  SAMPLE,
  /**
   * The past value of the {@code number}-th derivative. Operands: expression, delay, largest delay.
   */
  DELAY,
  /** Operands: actual, simplified. */
  HOMOTOPY,
  /** Its operand, declared {@code number} times continuously differentiable. */
  SMOOTH,
  /**
   * A value, and where its derivative comes from. With the number 1, the second operand is the same
   * value as the RESULT of a call that has derivative rules. With 0, it is the time derivative.
   */
  WITH_DERIVATIVE,

  /** A function's results. Calls with effects are told apart by {@code number}. */
  CALL,
  /** The {@code number}-th result, from 0, of a CALL. */
  RESULT,

  CONCATENATE,
  /** Operands: a C format without the percent sign, and a number. */
  FORMAT,
  /** The sign of the comparison of two strings. */
  COMPARE,
  /** The {@code number}-th {@link ClockOp}. The inference of clocks removes these. */
  CLOCKED;

  /** Whether this is a function with the same name in Modelica and, but for ABS to MAX, in C. */
  public boolean isMathFunction() {
    return compareTo(SIN) >= 0 && compareTo(FLOOR) <= 0;
  }

  /** Whether the value follows from numeric operands alone, by {@link #apply}. */
  public boolean isArithmetic() {
    return compareTo(NEGATE) >= 0 && compareTo(OR) <= 0;
  }

  /** Whether the value is that of the first operand, once the analysis is over. */
  public boolean isTransparent() {
    return this == SMOOTH || this == WITH_DERIVATIVE || this == INTEGER;
  }

  /** The value of an arithmetic operator; a unary one ignores {@code b}. */
  public double apply(double a, double b) {
    return switch (this) {
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> StrictMath.pow(a, b);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case FLOOR -> Math.floor(a);
      case INTEGER -> a;
      case LESS -> a < b ? 1 : 0;
      case LESS_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case NOT -> a == 0 ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
      default -> throw new IllegalStateException(this + " is not arithmetic");
    };
  }

  /** This operation in a set of them held as a mask. */
  @SuppressWarnings("EnumOrdinal") // Masks are never stored.
  long bit() {
    return 1L << ordinal();
  }
}
