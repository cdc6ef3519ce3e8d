package org.sigmo.analysis.states;

import java.util.List;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/**
 * States that are chosen during the run: of the candidates, all but as many as the constraints
 * determine. The matrix is the constraints' Jacobian; its columns are the intermediate variables,
 * which are never states, and then the candidates.
 *
 * @param candidates the best states last
 * @param units by candidate: the factor that its column has been scaled with
 * @param matrix each row's entries by column
 */
public record StateSet(
    List<Expr> candidates,
    List<Double> units,
    int intermediates,
    List<SparseRow> matrix,
    Origin origin) {
  /** The number of states. */
  public int size() {
    return intermediates + candidates.size() - matrix.size();
  }
}
