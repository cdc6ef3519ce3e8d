package org.sigmo.ide;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.Arguments;
import org.sigmo.modelica.ast.ArrayLiteral;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.ForIndex;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.ShortSpecifier;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Literals;

/**
 * Looks up the names in a class's own text. This needs no values, so it also suits classes that
 * cannot be flattened alone.
 */
final class NameCheck {
  private final Scope scope;
  private final Consumer<Diagnostic> errors;

  private NameCheck(Scope scope, Consumer<Diagnostic> errors) {
    this.scope = scope;
    this.errors = errors;
  }

  static void check(ClassRef type, Consumer<Diagnostic> errors) {
    var check = new NameCheck(type.asPackage().scope(), errors);
    for (TreeIterator<EObject> nodes = type.definition().getComposition().eAllContents();
        nodes.hasNext(); ) {
      EObject node = nodes.next();
      if (node instanceof Annotation
          || (node instanceof ClassDefinition inner && inner.getComposition() != null)) {
        nodes.prune();
      } else {
        check.visit(node);
      }
    }
  }

  private void visit(EObject node) {
    try {
      if (node instanceof ComponentClause clause) {
        require(clause.getType().getParts(), clause.getType().isGlobal(), clause.getType());
      } else if (node instanceof ShortSpecifier specifier) {
        require(
            specifier.getBase().getParts(), specifier.getBase().isGlobal(), specifier.getBase());
      } else if (node instanceof Reference reference
          && !mayBeBuiltIn(reference)
          && !isIterator(reference)) {
        require(Literals.names(reference), reference.isGlobal(), reference);
      }
    } catch (ModelException e) {
      e.diagnostics().stream()
          .filter(
              error -> error.code() == Code.UNKNOWN_NAME || error.code() == Code.MISSING_LIBRARY)
          .forEach(errors);
    }
  }

  /** Follows a name as far as no redeclaration or connection can add to what it passes through. */
  private void require(List<String> names, boolean global, EObject at) {
    Member member =
        global ? Lookup.first(scope, names.get(0), true) : Resolver.first(scope, names.get(0));
    if (member == null) {
      throw Lookup.unknown(scope, names, at);
    }
    for (String name : names.subList(1, names.size())) {
      if (member instanceof ClassRef type
          && (type.isPredefined() || !isReplaceable(type.definition()))) {
        member = Lookup.inClass(type, name, at);
      } else if (member instanceof Component component && isClosed(component)) {
        Instance inside = component.classRef().asPackage();
        member = inside.declared(name);
        if (member == null) {
          throw Lookup.missing(name, inside, at);
        }
      } else {
        return;
      }
    }
  }

  private static boolean isClosed(Component component) {
    return !component.isPrimitive()
        && component.classRef().restriction() != Restriction.EXPANDABLE_CONNECTOR
        && !isReplaceable(component.declaration().eContainer())
        && !isReplaceable(component.classRef().definition());
  }

  private static boolean isReplaceable(EObject definition) {
    return definition.eContainer() instanceof Definition element && element.isReplaceable();
  }

  private static boolean mayBeBuiltIn(Reference reference) {
    String first = reference.getParts().get(0).getName();
    return first.equals("time")
        || first.equals("Connections")
        || (reference.getParts().size() == 1 && reference.eContainer() instanceof Call);
  }

  private static boolean isIterator(Reference reference) {
    String name = reference.getParts().get(0).getName();
    for (EObject at = reference; !(at instanceof Composition); at = at.eContainer()) {
      List<ForIndex> indices =
          at instanceof ForClause loop
              ? loop.getIndices()
              : at instanceof ArrayLiteral array
                  ? array.getIndices()
                  : at instanceof Arguments arguments ? arguments.getIndices() : List.of();
      if (indices.stream().anyMatch(index -> index.getName().equals(name))) {
        return true;
      }
    }
    return false;
  }
}
