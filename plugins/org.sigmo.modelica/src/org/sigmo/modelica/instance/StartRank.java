package org.sigmo.modelica.instance;

import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.Unary;

/**
 * How much a start value counts among those of its aliases. One that only names a parameter, as in
 * {@code m_flow(start = -m_flow_start)}, counts as if it stood where that parameter is set.
 */
public final class StartRank {
  /** Ends a cycle of parameters, which is reported elsewhere. */
  private static final int MOST_LINKS = 16;

  private StartRank() {}

  /** The lowest rank along the parameters that pass the value on. */
  public static int of(Component.Bound start) {
    int rank = start.rank();
    Layer layer = setting(start.source(), start.scope());
    for (int link = 0; layer != null && rank > 0 && link < MOST_LINKS; link++) {
      rank = Math.min(rank, layer.scope().instance().depth());
      layer = setting(layer.source(), layer.scope());
    }
    return rank;
  }

  /** Where the component of the model is set that an expression names; null for any other. */
  private static @Nullable Layer setting(EObject value, Scope scope) {
    EObject plain = value instanceof Unary signed ? signed.getOperand() : value;
    return plain instanceof Reference name
            && name.getParts().size() == 1
            && scope.instance().mode() == Instance.Mode.MODEL
            && scope.instance().member(name.getParts().get(0).getName()) instanceof Component named
        ? named.bindingLayer()
        : null;
  }
}
