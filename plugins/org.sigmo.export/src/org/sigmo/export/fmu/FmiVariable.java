package org.sigmo.export.fmu;

import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.export.c.Layout;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * A variable as an importer sees it.
 *
 * @param reference its position among the model's public variables
 * @param value what it shows: a VARIABLE, TIME, or the EVENT of an indicator
 * @param isNeutral whether its name and attributes are hidden
 * @param startSlot where a value that is set before the end of initialization goes; -1 if there is
 *     none
 * @param start the literal that modelDescription.xml gives, if the variable can be set or is
 *     constant
 */
record FmiVariable(
    int reference,
    String name,
    Expr value,
    Kind kind,
    boolean isTunable,
    boolean isNeutral,
    Layout.Access access,
    int startSlot,
    @Nullable Expr start) {
  /** How a variable gets its value. */
  enum Kind {
    TIME,
    CONSTANT,
    PARAMETER,
    CALCULATED_PARAMETER,
    INPUT,
    /** It varies, from a start value that can be set. */
    EXACT,
    CALCULATED,
    INDICATOR,
    /** What turns the DAE mode on. */
    DAE_SWITCH,
    /** A second name for what that mode takes as given. */
    ALGEBRAIC,
    RESIDUAL
  }

  /** The model's declaration, unless this is time, a derivative, an indicator or neutral. */
  @Nullable Variable declaration() {
    return value.op() == Op.VARIABLE && value.number() == 0 && !isNeutral ? value.variable() : null;
  }

  /** What the schedule computes for it. */
  Expr computed() {
    Variable declaration = declaration();
    Expr replacement = declaration == null ? null : declaration.getReplacement();
    return replacement != null ? replacement : value;
  }

  ValueType type() {
    return kind == Kind.INDICATOR ? ValueType.REAL : value.type();
  }

  @Nullable Enumeration enumeration() {
    return value.op() == Op.VARIABLE ? value.variable().getEnumeration() : null;
  }

  boolean isOutput() {
    Variable declaration = declaration();
    return declaration != null
        && declaration.getCausality() == Causality.OUTPUT
        && (kind == Kind.EXACT || kind == Kind.CALCULATED);
  }

  boolean isContinuous() {
    return value.op() != Op.VARIABLE
        || (type() == ValueType.REAL && Occurrences.isContinuous(value));
  }

  String causality() {
    return switch (kind) {
      case TIME -> "independent";
      case PARAMETER -> "parameter";
      case CALCULATED_PARAMETER -> "calculatedParameter";
      case INPUT -> "input";
      case DAE_SWITCH -> "structuralParameter";
      default -> isOutput() ? "output" : "local";
    };
  }

  String variability() {
    return switch (kind) {
      case CONSTANT -> "constant";
      case DAE_SWITCH -> "tunable";
      case PARAMETER, CALCULATED_PARAMETER -> isTunable ? "tunable" : "fixed";
      default -> isContinuous() ? "continuous" : "discrete";
    };
  }

  /** Empty where the attribute is not allowed. */
  String initial() {
    return kind == Kind.TIME || kind == Kind.INPUT ? "" : start != null ? "exact" : "calculated";
  }
}
