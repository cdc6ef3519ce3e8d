package org.sigmo.modelica.instance;

import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Constraint;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.ast.Extends;

/** Warns of the rules of chapter 7 of the specification that a class breaks without harm. */
public final class InheritanceCheck {
  private final Scope scope;
  private final ClassElements body;

  private InheritanceCheck(Scope scope) {
    this.scope = scope;
    body = scope.globals().body(scope.type().definition());
  }

  /** Checks a class's own text, once its instance is flattened. */
  public static void check(Scope scope) {
    var check = new InheritanceCheck(scope);
    for (ClassElements.Item item : check.body.items) {
      if (item.element() instanceof Extends clause) {
        check.attempt(() -> check.base(scope, clause));
      }
    }
    check.body.redeclarations.children.forEach(
        (name, tree) ->
            check.attempt(
                () -> check.redeclaration(name, Objects.requireNonNull(tree.redeclaration))));
    for (Member member : scope.instance().members.values()) {
      check.attempt(() -> check.member(member));
    }
  }

  /** What the model does not use may be faulty in any way. */
  private void attempt(Runnable check) {
    try {
      check.run();
    } catch (ModelException e) {
      // Flattening has reported all that matters.
    }
  }

  private void base(Scope holder, Extends clause) {
    ClassRef base = Lookup.type(holder, clause.getBase());
    if (base.isPredefined() || base.primitive() != null) {
      return;
    }
    if (clause.getBase().getParts().size() == 1 && base.element().isReplaceable()) {
      scope.warnOfRule(clause, base.name() + " is replaceable, so it should not be extended");
    }
    if (base.resolved().direction() != null
        && scope.globals().body(holder.type().definition()).items.size() > 1) {
      scope.warnOfRule(
          clause,
          "a class that extends an "
              + base.resolved().direction()
              + " class may hold nothing else");
    }
    if (base.restriction() == Restriction.OPERATOR_RECORD
        && holder.type().restriction().isRecord()) {
      scope.warnOfRule(clause, "an operator record may be extended only by a short definition");
    }
    for (ClassElements.Item item : scope.globals().body(base.body().definition()).items) {
      if (item.element() instanceof Definition inner
          && inner.getClause() == null
          && Restriction.of(inner.getClassDefinition()) == Restriction.OPERATOR_RECORD) {
        scope.warnOfRule(
            clause, base.name() + " holds an operator record, so it may not be extended");
      }
    }
  }

  private void redeclaration(String name, Definition element) {
    Member member = scope.instance().declared(name);
    if (!element.isRedeclare()
        && scope.instance().components().stream()
            .anyMatch(
                one ->
                    !one.scope().equals(scope)
                        && one.isPresent()
                        && one.classRef().equals(member))) {
      scope.warnOfRule(
          element,
          name
              + " lacks redeclare, so inherited components should keep the old class; they get the new one");
    }
    boolean isProtected =
        element.eContainer() instanceof ElementSection section && section.isProtected();
    if (member != null
        && member.isProtected() != isProtected
        && scope.equals(scope.instance().scope())) {
      scope.warnOfRule(
          element,
          name
              + " is "
              + (isProtected ? "public" : "protected")
              + ", and a redeclaration may not change that");
    }
  }

  private void member(Member member) {
    if (member instanceof Component component
        && component.isPresent()
        && isOwn(component.declaration())) {
      component(component.declared());
      if (!component.isPrimitive() && !component.classRef().restriction().isModel()) {
        bases(component.classRef().body());
      }
    } else if (member instanceof ClassRef type && type.storage() == null && isOwn(type.element())) {
      localClass(type);
    }
    if (member instanceof Component component
        && component.isPresent()
        && !component.isOuter()
        && !component.isPrimitive()
        && component.count() > 0) {
      for (Member inner : component.element(0).members.values()) {
        if (inner instanceof Component part && isOwn(part.declaration())) {
          component(part.declared());
        }
      }
    }
  }

  /** Whether a node is part of the text that is checked. */
  private boolean isOwn(EObject node) {
    return EcoreUtil.isAncestor(scope.type().definition(), node);
  }

  /** Packages and records are no instances of the model, so they are checked where they stand. */
  private void bases(ClassRef type) {
    if (isOwn(type.definition())) {
      for (ClassElements.Item item : scope.globals().body(type.definition()).items) {
        if (item.element() instanceof Extends clause) {
          base(type.asPackage().scope(), clause);
        }
      }
    }
  }

  private void component(Declared declared) {
    Declared replaced = declared.replaced;
    if (replaced == null) {
      return;
    }
    if ("constant".equals(replaced.element.getClause().getVariability())
        && declared.element.getClause().getVariability() == null) {
      scope.warnOfRule(
          declared.declaration,
          declared.declaration.getName() + " is a constant, and may not be redeclared");
    }
    Constraint narrowed = declared.element.getConstraint();
    if (narrowed != null) {
      Constraint earlier = replaced.element.getConstraint();
      warnUnlessSubtype(
          Lookup.type(declared.scope, narrowed.getBase()),
          Lookup.type(
              replaced.scope,
              earlier != null ? earlier.getBase() : replaced.element.getClause().getType()),
          narrowed);
    }
  }

  private void localClass(ClassRef type) {
    if (type.definition().getComposition() != null && type.restriction() == Restriction.PACKAGE) {
      bases(type);
    }
    for (ClassRef at = type; at != null; at = at.replaced()) {
      Constraint written = at.element().getConstraint();
      if (written != null) {
        ClassRef constraint =
            Lookup.type(Objects.requireNonNull(at.enclosing()), written.getBase());
        warnUnlessSubtype(
            Objects.requireNonNullElse(type.shortBase(), type), constraint, type.element());
      }
    }
  }

  private void warnUnlessSubtype(ClassRef actual, ClassRef constraint, EObject at) {
    String fault = Subtyping.fault(actual, constraint);
    if (fault != null) {
      scope.warnOfRule(
          at,
          actual.name()
              + " is not a subtype of the constraining "
              + constraint.name()
              + ": "
              + fault);
    }
  }
}
