package org.sigmo.modelica.evaluate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.Reference;

/** Turns a model's algorithm section into one expression for each variable that it assigns. */
public final class ModelAlgorithm {
  private final Map<Place, Expr> values = new LinkedHashMap<>();
  private final Set<Place> inWhen;

  /**
   * Runs the section. A variable that is read before it is assigned stands for itself in the
   * results.
   */
  public ModelAlgorithm(AlgorithmSection section, Context context, Env env) {
    var store = new Store();
    context.functions.resetSteps();
    new Executor(context, store).run(section.getClauses(), env.withStore(store));
    store
        .assigned()
        .forEach(
            (key, value) -> {
              if (key instanceof Place place) {
                values.put(place, value.expr());
              }
            });
    inWhen = store.assignedInWhen();
    // A variable in a branch that is never taken is the section's output all the same.
    for (TreeIterator<EObject> nodes = section.eAllContents(); nodes.hasNext(); ) {
      if (nodes.next() instanceof Equality assignment
          && assignment.getLeft() instanceof Reference target
          && target.getParts().stream().allMatch(part -> part.getSubscripts() == null)) {
        References.forEachLeaf(
            context.references.locate(target, env),
            place -> values.putIfAbsent(place, context.pool.variable(context.variables.of(place))));
      }
    }
  }

  /** The assigned places with their final values. */
  public Map<Place, Expr> values() {
    return values;
  }

  public boolean isAssignedInWhen(Place place) {
    return inWhen.contains(place);
  }
}
