package org.sigmo.modelica.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.ForIndex;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.value.Type;

/**
 * Warns of names that a class uses where the language does not allow it, though their meaning is
 * plain.
 */
final class UseCheck {
  private final Scope scope;
  private final Set<String> iterators = new HashSet<>();

  private UseCheck(Scope scope) {
    this.scope = scope;
  }

  /** Checks a class's own text, once its instance is flattened. */
  static void check(Scope scope) {
    var check = new UseCheck(scope);
    for (TreeIterator<EObject> nodes = scope.type().definition().getComposition().eAllContents();
        nodes.hasNext(); ) {
      EObject node = nodes.next();
      if (node instanceof ClassDefinition || node instanceof Annotation) {
        nodes.prune();
        continue;
      }
      try {
        check.node(node);
      } catch (ModelException e) {
        // It stands in a branch that is never taken.
      }
    }
  }

  private void node(EObject node) {
    if (node instanceof ForIndex index) {
      iterators.add(index.getName());
    } else if (node instanceof ComponentClause clause) {
      throughClasses(clause.getType().getParts(), clause.getType().isGlobal(), clause.getType());
      clause.getDeclarations().forEach(this::declaration);
    } else if (node instanceof Reference reference
        && !iterators.contains(reference.getParts().get(0).getName())) {
      List<String> names = Literals.names(reference);
      if (!reference.isGlobal()
          && scope.declares(names.get(0))
          && scope.instance().declared(names.get(0)) instanceof Component head) {
        throughComponent(head, names, reference);
      } else {
        throughClasses(names, reference.isGlobal(), reference);
      }
    }
  }

  private void declaration(Declaration declaration) {
    if (scope.instance().declared(declaration.getName()) instanceof Component variable
        && variable.isPresent()
        && variable.variability() == Variability.DISCRETE
        && variable.type().equals(Type.REAL)
        && variable.hasBinding()
        && variable.direction() == null) {
      scope.warnOfRule(
          declaration,
          "the discrete Real " + variable.name() + " must be assigned in a when-clause");
    }
  }

  /** Section 5.3.2 of the specification. */
  private void throughClasses(List<String> names, boolean isGlobal, EObject at) {
    Member member = Lookup.first(scope, names.get(0), isGlobal);
    for (int i = 1; i < names.size() && member instanceof ClassRef holder; i++) {
      member = Lookup.inClass(holder, names.get(i), at);
      if (holder.isPredefined()) {
        return;
      }
      if (holder.definition().isPartial() && member instanceof Component) {
        scope.warnOfRule(
            at, holder.name() + " is partial, so " + member.name() + " may not be looked up in it");
      } else if (holder.restriction().isModel()
          && !(member instanceof ClassRef type && type.definition().isEncapsulated())
          && holder.asPackage().components().stream()
              .anyMatch(one -> one.variability() != Variability.CONSTANT)) {
        scope.warnOfRule(
            at,
            holder.name()
                + " is no package, so only its encapsulated classes may be named through it");
      }
    }
  }

  private void throughComponent(Component head, List<String> names, Reference use) {
    EObject holder = use.eContainer();
    if (head.isConditional()
        && head.isPresent()
        && !(holder instanceof Connect)
        && !isInConnectionOperator(holder)) {
      scope.warnOfRule(use, head.name() + " is conditional, so it may be used only in connections");
    }
    if (!head.isPresent()) {
      return;
    }
    if (names.size() > 1 && !head.isPrimitive()) {
      element(head, names, use);
    }
    if (holder instanceof ForIndex index
        && index.eContainer() instanceof ForClause
        && EcoreUtil2.getContainerOfType(use, EquationSection.class) != null
        && names.size() == 1
        && head.variability().compareTo(Variability.PARAMETER) > 0) {
      scope.warnOfRule(use, "the range of a for-equation must be a parameter expression");
    }
    if (holder instanceof Actual
        && holder.eContainer().eContainer() instanceof Call call
        && "der".equals(call.getKeyword())
        && head.type().equals(Type.INTEGER)) {
      scope.warnOfRule(use, "der() takes a Real, and " + head.name() + " is an Integer");
    }
  }

  private static boolean isInConnectionOperator(EObject holder) {
    return holder instanceof Actual
        && holder.eContainer().eContainer() instanceof Call call
        && call.getFunction() != null
        && Set.of("Connections", "cardinality").contains(Literals.names(call.getFunction()).get(0));
  }

  private void element(Component head, List<String> names, Reference use) {
    Member next = head.classRef().asPackage().declared(names.get(1));
    Restriction restriction = head.classRef().restriction();
    EObject holder = use.eContainer();
    if (next == null && head.isOnlyOuter() && restriction != Restriction.EXPANDABLE_CONNECTOR) {
      scope.warnOfRule(
          use, "the class of the outer " + head.name() + " has no element " + names.get(1));
    } else if (next instanceof ClassRef type
        && (type.restriction() == Restriction.OPERATOR
            || type.restriction() == Restriction.OPERATOR_FUNCTION)) {
      scope.warnOfRule(use, "an operator may not be named through a component");
    } else if (holder instanceof Connect
        && !head.isConnector()
        && next instanceof Component part
        && !part.isConnector()) {
      scope.warnOfRule(
          use, "a connection may reach only a class's own connectors, and those of its components");
    } else if (holder instanceof Equality equation
        && use.equals(equation.getLeft())
        && restriction.isModel()
        && EcoreUtil2.getContainerOfType(use, WhenClause.class) != null
        && next instanceof Component part
        && "discrete"
            .equals(((ComponentClause) part.declaration().eContainer()).getVariability())) {
      scope.warnOfRule(
          use,
          "a when-clause may not define a discrete variable of the "
              + restriction
              + " "
              + head.name());
    }
  }
}
