package org.sigmo.analysis;

import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/** Assertions that the passes add to a model. */
public final class Checks {
  private Checks() {}

  /** Makes a run give an error or a warning once the condition is true. */
  public static void add(
      EquationGraph graph, ActionKind kind, Expr condition, String message, Origin origin) {
    Action action = GraphFactory.eINSTANCE.createAction();
    action.setKind(kind);
    action.setCondition(condition);
    action.setValue(graph.getExpressions().string(message));
    action.setOrigin(origin);
    graph.getActions().add(action);
  }
}
