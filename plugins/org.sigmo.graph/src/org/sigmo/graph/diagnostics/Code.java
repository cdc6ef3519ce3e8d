package org.sigmo.graph.diagnostics;

import java.util.Locale;

/** The stable names of diagnostics. Constants are only ever added. */
public enum Code {
  FILE,
  ENCODING,
  SYNTAX,
  NO_MODEL,
  MISSING_LIBRARY,
  UNKNOWN_NAME,
  DUPLICATE,
  ACCESS,
  MODIFIER,
  RESTRICTION,
  TYPE,
  SIZE,
  VARIABILITY,
  ARGUMENTS,
  CONNECTION,
  UNIT,
  CYCLE,
  EVALUATION,
  MISSING_VALUE,
  LIMIT,
  UNSUPPORTED,
  GRAPH_FORMAT,
  MATRIX_FORMAT,
  UNBALANCED,
  STRUCTURALLY_SINGULAR,
  SINGULAR_JACOBIAN,
  NOT_DIFFERENTIABLE,
  INITIALIZATION,
  NO_COMPILER,
  C_COMPILER,
  FMU,
  SIMULATION,
  STATE_SELECTION,
  CLOCK,
  VERSION;

  /** The code as it is printed, such as {@code unknown-name}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
