package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.ast.Import;
import org.sigmo.modelica.ast.Section;

/** The elements of a long class definition, sorted once for all its instances. */
final class ClassElements {
  /** An extends clause or a definition. */
  record Item(Element element, boolean isProtected) {}

  final List<Item> items = new ArrayList<>();
  final List<Import> imports = new ArrayList<>();

  /** The elements that replace inherited ones, as a modification of the base classes. */
  final ModifierTree redeclarations;

  private Set<String> lastNames = Set.of();

  ClassElements(ClassDefinition definition) {
    redeclarations = new ModifierTree(definition);
    Composition composition = definition.getComposition();
    composition.getElements().forEach(element -> add(element, false));
    for (Section section : composition.getSections()) {
      if (section instanceof ElementSection elements) {
        elements.getElements().forEach(element -> add(element, elements.isProtected()));
      }
    }
    ClassRules.check(definition, this);
  }

  private void add(Element element, boolean isProtected) {
    if (element instanceof Import clause) {
      imports.add(clause);
    } else if (element instanceof Definition definition
        && (definition.isRedeclare()
            || (definition.getClause() == null
                && definition.getClassDefinition().isClassExtends()))) {
      redeclarations.redeclare(definition);
    } else {
      items.add(new Item(element, isProtected));
    }
  }

  /**
   * The complete names of one of its scopes. They are nearly always those of the last, so one set
   * serves.
   */
  Set<String> shared(Set<String> names) {
    lastNames = lastNames.equals(names) ? lastNames : names;
    return lastNames;
  }
}
