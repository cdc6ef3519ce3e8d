package org.sigmo.modelica.syntax;

import java.util.function.Consumer;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.Arguments;
import org.sigmo.modelica.ast.AstPackage;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Deselection;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.Extends;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.StoredDefinition;

/** The rules of Modelica's syntax that the grammar leaves out. */
final class SyntaxRules {
  private final Consumer<Diagnostic> errors;

  private SyntaxRules(Consumer<Diagnostic> errors) {
    this.errors = errors;
  }

  static void check(StoredDefinition root, Consumer<Diagnostic> errors) {
    var rules = new SyntaxRules(errors);
    for (TreeIterator<EObject> nodes = root.eAllContents(); nodes.hasNext(); ) {
      EObject node = nodes.next();
      if (node instanceof Annotation) {
        nodes.prune();
      } else {
        rules.check(node);
      }
    }
  }

  private void check(EObject node) {
    if (node instanceof ClassDefinition type && type.getComposition() != null) {
      require(
          type.getName().equals(type.getEndName()),
          type,
          "class " + type.getName() + " ends with 'end " + type.getEndName() + "'");
    } else if (node instanceof Equality clause && clause.getRight() == null) {
      require(
          clause.getLeft() instanceof Call call && call.getKeyword() == null,
          clause,
          "expected an equation, an assignment or a function call");
    } else if (node instanceof Parenthesized list
        && (list.getFirst() == null || !list.getRest().isEmpty())) {
      require(
          list.eContainingFeature() == AstPackage.Literals.EQUALITY__LEFT
              && !list.getRest().isEmpty(),
          list,
          list.getRest().isEmpty()
              ? "expected an expression between the parentheses"
              : "a list of outputs may only stand on the left of an equation or assignment");
    } else if (node instanceof Deselection) {
      require(
          node.eContainer().eContainer() instanceof Extends,
          node,
          "'break' may only remove from an extends clause");
    } else if (node instanceof Arguments arguments) {
      boolean named = false;
      for (Actual actual : arguments.getActuals()) {
        require(
            !named || actual.getName() != null,
            actual,
            "a positional argument may not follow a named one");
        named |= actual.getName() != null;
      }
    }
  }

  private void require(boolean rule, EObject node, String message) {
    if (!rule) {
      errors.accept(Diagnostic.error(Code.SYNTAX, Source.origin(node), message));
    }
  }
}
