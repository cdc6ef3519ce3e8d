package org.sigmo.graph.diagnostics;

/**
 * What the analysis says of an equation or variable, for showing on its component or connection.
 *
 * @param count how often an equation is differentiated; otherwise 0
 * @param text the equation, the variable's name or the message
 */
public record Mark(Kind kind, Origin origin, int count, String text) {
  /** The gravest first. */
  public enum Kind {
    /** The place of an error. */
    FAULT,
    WARNING,
    /** A member of a singular part, or another place that an error lists. */
    SINGULAR,
    DIFFERENTIATED,
    STATE,
    /** A variable that is a state for some of the time, as the run decides. */
    STATE_CANDIDATE
  }
}
