package org.sigmo.modelica.evaluate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.OutputPlace;
import org.sigmo.modelica.ast.Parenthesized;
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
    new Executor(context, store)
        .run(section.getClauses(), env.withStore(store).withOrder(new EffectOrder(context.pool)));
    store
        .assigned()
        .forEach(
            (key, value) -> {
              if (key instanceof Place place) {
                values.put(place, value.expr());
              }
            });
    inWhen = store.assignedInWhen();
    // The section determines the whole of an array of which it assigns a part, and also what
    // it assigns in a branch that is never taken.
    for (TreeIterator<EObject> nodes = section.eAllContents(); nodes.hasNext(); ) {
      if (nodes.next() instanceof Equality assignment && assignment.getRight() != null) {
        for (Reference target : targets(assignment.getLeft())) {
          context.references.forEachAssigned(
              target,
              env,
              place ->
                  values.putIfAbsent(place, context.pool.variable(context.variables.of(place))));
        }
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

  /** The references on the left of an assignment or equation. */
  static List<Reference> targets(Expression left) {
    Stream<Expression> all =
        left instanceof Parenthesized list
            ? Stream.concat(
                Stream.ofNullable(list.getFirst()),
                list.getRest().stream().map(OutputPlace::getExpression))
            : Stream.of(left);
    return all.filter(Reference.class::isInstance).map(Reference.class::cast).toList();
  }
}
