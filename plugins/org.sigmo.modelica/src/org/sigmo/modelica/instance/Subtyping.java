package org.sigmo.modelica.instance;

import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;

/**
 * Checks that a replaceable element fits its constraining class (section 6.4 of the specification),
 * as far as names and ranks show.
 */
final class Subtyping {
  private Subtyping() {}

  static void check(ClassRef actual, ClassRef constraint, EObject at) {
    String fault = fault(actual, constraint);
    if (fault != null) {
      throw Source.error(
          Code.TYPE,
          at,
          actual.name()
              + " is not a subtype of the constraining "
              + constraint.name()
              + ": "
              + fault);
    }
  }

  static @Nullable String fault(ClassRef actual, ClassRef constraint) {
    Type wanted = constraint.primitive();
    Type given = actual.primitive();
    // The declaration's own dimensions count for the constraining class too.
    if (actual.resolved().sizes().size() < constraint.resolved().sizes().size()) {
      return "their dimensions differ";
    }
    if (wanted != null || given != null) {
      boolean isOpen =
          wanted != null && wanted.kind() == Type.Kind.ENUMERATION && wanted.literals().isEmpty();
      return wanted != null
              && given != null
              && wanted.kind() == given.kind()
              && (isOpen || wanted.literals().equals(given.literals()))
          ? null
          : "their types differ";
    }
    if (actual.body().equals(constraint.body())) {
      return null;
    }
    Instance replacement = actual.body().asPackage();
    return constraint.body().asPackage().components().stream()
        .filter(
            component ->
                !component.isProtected()
                    && !(replacement.declared(component.name()) instanceof Component))
        .map(component -> "it lacks " + component.name())
        .findFirst()
        .orElse(null);
  }
}
