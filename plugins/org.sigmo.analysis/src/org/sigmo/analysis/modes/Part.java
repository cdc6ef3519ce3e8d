package org.sigmo.analysis.modes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sigmo.graph.expr.Expr;

/**
 * Equations whose offsets, states and blocks follow the mode, and that a run analyses as it meets
 * each one.
 *
 * @param conditions those that decide which unknowns the equations have
 * @param modes all of them if they are few, otherwise none
 * @param assumed the conditions that the rows' starts rest on, with their values
 */
public record Part(
    List<Row> rows, List<Expr> conditions, List<Mode> modes, Map<Expr, Boolean> assumed) {
  /**
   * An equation, with one of the part's unknowns.
   *
   * @param order how often some mode may differentiate it
   * @param sureOrder how often one is known to
   * @param leastOrder the unknown's highest derivative that is read in a condition or an action
   */
  public record Row(
      int row,
      int column,
      int order,
      int sureOrder,
      int leastOrder,
      List<Expr> conditions,
      Start start) {}

  /**
   * A row and its unknown in the first mode, as far as that is known.
   *
   * @param absent the unknowns and derivatives that the equation has in other modes only
   */
  public record Start(int c, int d, Set<Expr> absent) {}

  /**
   * The whole model's figures while the part's conditions have some values.
   *
   * @param index -1 if the mode is singular
   */
  public record Mode(List<Boolean> values, long index, long degreesOfFreedom) {
    public boolean isSingular() {
      return index < 0;
    }
  }
}
