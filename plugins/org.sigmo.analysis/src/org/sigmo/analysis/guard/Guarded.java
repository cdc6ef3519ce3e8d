package org.sigmo.analysis.guard;

import java.util.List;
import java.util.Map;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.expr.Expr;

/**
 * An analysis with what a run must add to it.
 *
 * @param parts where the structure follows the mode
 * @param jumps the other differentiated equations whose jumps move states
 * @param before for each value that their gaps read, the variable that keeps it from before an
 *     event
 * @param offsets for some rows of the parts, the variable that shows how often the present mode
 *     differentiates them
 */
public record Guarded(
    ModelAnalysis analysis,
    List<Part> parts,
    List<Jump> jumps,
    Map<Expr, Expr> before,
    Map<Integer, Expr> offsets) {

  /** An analysis without guards. */
  public Guarded(ModelAnalysis analysis, List<Part> parts) {
    this(analysis, parts, List.of(), Map.of(), Map.of());
  }

  /**
   * Both lists are by order of derivative, below the row's offset.
   *
   * @param triggers true in the event iteration in which it jumps
   * @param gaps its residual after the event, for the values from before
   */
  public record Jump(int row, List<Expr> triggers, List<Expr> gaps) {}
}
