package org.sigmo.analysis.repair;

import java.util.List;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Equation;

/**
 * What was done to make the system Jacobian regular; no changes if it was regular already.
 *
 * @param indexBefore the structural index of the equations as they were written
 */
public record RepairReport(long indexBefore, long degreesOfFreedomBefore, List<Change> changes) {
  /** The ways to repair. */
  public enum Kind {
    /** Parameters became structural, since their present values make the Jacobian singular. */
    PARAMETERS,
    /** An equation gave way to a linear combination of equations and their derivatives. */
    COMBINATION,
    /** New variables took the place of combinations of variables. */
    SUBSTITUTION,
    /** Copies of equations with new variables eliminate what no linear step can. */
    AUGMENTATION
  }

  /**
   * One step of the repair.
   *
   * @param equations those that it used, as they were before
   * @param result the new equations, or the parameters' values, as text
   */
  public record Change(Kind kind, List<Equation> equations, String result) {
    /** A phrase for people. */
    public String summary() {
      return switch (kind) {
        case PARAMETERS -> "made structural: " + result;
        case COMBINATION ->
            "combined " + Wording.count(equations.size(), "equation") + " into " + result;
        case SUBSTITUTION ->
            "substituted " + result + " in " + Wording.count(equations.size(), "equation");
        case AUGMENTATION ->
            "copied " + Wording.count(equations.size(), "equation") + " to get " + result;
      };
    }
  }
}
