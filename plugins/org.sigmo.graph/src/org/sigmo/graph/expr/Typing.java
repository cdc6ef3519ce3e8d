package org.sigmo.graph.expr;

import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;

/** The type and variability of an operation, from those of its operands. */
final class Typing {
  private Typing() {}

  static ValueType type(Op op, int number, Expr[] operands) {
    return switch (op) {
      case NEGATE, ABS, EVENT, PRE, SMOOTH, DELAY -> operands[0].type();
      case ADD, SUBTRACT, MULTIPLY, MIN, MAX -> common(operands, 0);
      case IF, SELECT -> common(operands, 1);
      case SIGN, INTEGER, COMPARE -> ValueType.INTEGER;
      case LESS, LESS_EQUAL, EQUAL, NOT, AND, OR, EDGE, INITIAL, TERMINAL, SAMPLE ->
          ValueType.BOOLEAN;
      case CONCATENATE, FORMAT -> ValueType.STRING;
      case CLOCKED -> ClockOp.numbered(number).type(operands);
      case RESULT -> operands[0].function().getResultTypes().get(number);
      default -> ValueType.REAL;
    };
  }

  private static ValueType common(Expr[] operands, int from) {
    for (int i = from + 1; i < operands.length; i++) {
      if (operands[i].type() != operands[from].type()) {
        return ValueType.REAL;
      }
    }
    return operands[from].type();
  }

  static Variability variability(Op op, ValueType type, Expr[] operands) {
    return switch (op) {
      case TIME, UNDEFINED, DELAY -> Variability.CONTINUOUS;
      case ARGUMENT, LOCAL -> isReal(type) ? Variability.CONTINUOUS : Variability.DISCRETE;
      case EVENT, PRE, EDGE, INITIAL, TERMINAL, SAMPLE -> Variability.DISCRETE;
      default -> highest(operands);
    };
  }

  private static Variability highest(Expr[] operands) {
    Variability highest = Variability.CONSTANT;
    for (Expr operand : operands) {
      if (operand.variability().compareTo(highest) > 0) {
        highest = operand.variability();
      }
    }
    return highest;
  }

  /** Whether values of the type have derivatives. */
  static boolean isReal(ValueType type) {
    return type == ValueType.REAL || type == ValueType.REAL_ARRAY;
  }
}
