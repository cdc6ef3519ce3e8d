package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.Argument;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Deselection;
import org.sigmo.modelica.ast.ElementModification;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Modification;
import org.sigmo.modelica.ast.Redeclaration;
import org.sigmo.modelica.syntax.Source;

/**
 * One written modification, indexed by name: {@code a.b = 1} and {@code a(b = 1)} give the same
 * tree.
 */
final class ModifierTree {
  final EObject source;
  final Map<String, ModifierTree> children = new LinkedHashMap<>();
  final List<Deselection> deselections = new ArrayList<>(0);
  boolean each;
  boolean isFinal;
  @Nullable Expression value;

  /** The value is {@code break}: none, whatever inner modifications say. */
  boolean valueRemoved;

  @Nullable Definition redeclaration;

  /** Which component of the redeclaration; null for a class. */
  @Nullable Declaration declaration;

  ModifierTree(EObject source) {
    this.source = source;
  }

  /** The tree of a Modification or ClassModification. */
  static ModifierTree of(EObject modification) {
    var tree = new ModifierTree(modification);
    if (modification instanceof Modification full) {
      tree.add(full, "");
    } else {
      tree.add((ClassModification) modification);
    }
    return tree;
  }

  /**
   * Whether a redeclaration modifies a replaceable element or its constraining class. What replaces
   * that element overrides it (section 7.3.2 of the specification).
   */
  static boolean isDefault(Definition redeclaration) {
    for (EObject at = redeclaration.eContainer();
        at != null && !(at instanceof Composition);
        at = at.eContainer()) {
      if (at instanceof Definition holder && holder.isReplaceable()) {
        return true;
      }
    }
    return false;
  }

  /** A copy with other children. */
  ModifierTree with(Map<String, ModifierTree> others) {
    var copy = new ModifierTree(source);
    copy.children.putAll(others);
    copy.deselections.addAll(deselections);
    copy.each = each;
    copy.isFinal = isFinal;
    copy.value = value;
    copy.valueRemoved = valueRemoved;
    copy.redeclaration = redeclaration;
    copy.declaration = declaration;
    return copy;
  }

  boolean hasValue() {
    return value != null || valueRemoved;
  }

  private void add(Modification modification, String name) {
    if (modification.getNested() != null) {
      add(modification.getNested());
    }
    if (modification.getValue() != null || modification.isBreak()) {
      if (hasValue()) {
        throw Source.error(Code.MODIFIER, modification, name + " is modified twice");
      }
      value = modification.getValue();
      valueRemoved = modification.isBreak();
    }
  }

  private void add(ClassModification modification) {
    for (Argument argument : modification.getArguments()) {
      if (argument instanceof ElementModification entry) {
        List<String> path = entry.getName().getParts();
        ModifierTree tree = child(path.get(0), entry);
        tree.each |= entry.isEach();
        for (String name : path.subList(1, path.size())) {
          tree = tree.child(name, entry);
        }
        tree.isFinal |= entry.isFinal();
        if (entry.getModification() != null) {
          tree.add(entry.getModification(), String.join(".", path));
        }
      } else if (argument instanceof Redeclaration entry) {
        redeclare(entry.getDefinition());
      } else {
        deselections.add((Deselection) argument);
      }
    }
  }

  void redeclare(Definition definition) {
    if (definition.getClause() == null) {
      redeclare(definition.getClassDefinition().getName(), definition, null);
    } else {
      definition
          .getClause()
          .getDeclarations()
          .forEach(one -> redeclare(one.getName(), definition, one));
    }
  }

  private void redeclare(String name, Definition definition, @Nullable Declaration component) {
    ModifierTree tree = child(name, definition);
    if (tree.redeclaration != null) {
      throw Source.error(Code.MODIFIER, definition, name + " is redeclared twice");
    }
    tree.redeclaration = definition;
    tree.declaration = component;
    tree.each |= definition.isEach();
    tree.isFinal |= definition.isFinal();
  }

  private ModifierTree child(String name, EObject at) {
    return children.computeIfAbsent(name, key -> new ModifierTree(at));
  }
}
