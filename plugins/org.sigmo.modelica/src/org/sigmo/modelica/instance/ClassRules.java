package org.sigmo.modelica.instance;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.ast.ExternalClause;
import org.sigmo.modelica.ast.Import;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.syntax.Source;

/** What a long class definition may hold, as far as its own text shows. */
final class ClassRules {
  private static final Set<String> RESERVED = Set.of("Real", "Integer", "Boolean", "String");

  private ClassRules() {}

  static void check(ClassDefinition definition, ClassElements body) {
    Restriction restriction = Restriction.of(definition);
    String what = restriction + " " + definition.getName();
    boolean dataOnly = restriction.isRecord() || restriction.isConnector();
    for (Section section : definition.getComposition().getSections()) {
      if (section instanceof ElementSection elements) {
        require(
            !dataOnly || !elements.isProtected() || elements.getElements().isEmpty(),
            section,
            what + " may have no protected elements");
      } else if (restriction.isFunction()) {
        require(
            section instanceof AlgorithmSection algorithm && !algorithm.isInitial(),
            section,
            what + " may have neither equations nor an initial algorithm");
      } else {
        require(
            restriction.isModel(), section, what + " may have neither equations nor algorithms");
      }
    }
    require(
        !RESERVED.contains(definition.getName()),
        definition,
        definition.getName() + " is the name of a predefined type");
    ExternalClause external = definition.getComposition().getExternal();
    require(
        external == null || restriction.isFunction(),
        definition,
        "only a function can be external");
    Set<String> names = new HashSet<>();
    for (ClassElements.Item item : body.items) {
      if (item.element() instanceof Definition element) {
        if (element.getClause() == null) {
          declare(element.getClassDefinition().getName(), element, names);
          require(
              restriction != Restriction.OPERATOR
                  || Restriction.of(element.getClassDefinition()).isFunction(),
              element,
              what + " may hold only functions");
        } else {
          element.getClause().getDeclarations().forEach(one -> declare(one.getName(), one, names));
          checkComponent(restriction, element, what);
        }
      }
    }
    Set<String> imported = new HashSet<>();
    for (Import clause : body.imports) {
      for (String name : Lookup.importedNames(clause)) {
        if (!imported.add(name)) {
          throw Source.error(Code.DUPLICATE, clause, name + " is imported twice");
        }
      }
    }
  }

  private static void declare(String name, EObject at, Set<String> names) {
    if (RESERVED.contains(name)) {
      throw Source.error(Code.DUPLICATE, at, name + " is the name of a predefined type");
    }
    if (!names.add(name)) {
      throw Source.error(Code.DUPLICATE, at, name + " is declared twice");
    }
  }

  private static void checkComponent(Restriction restriction, Definition element, String what) {
    ComponentClause clause = element.getClause();
    boolean innerOrOuter = element.isInner() || element.isOuter();
    if (restriction.isFunction()) {
      require(!innerOrOuter, element, what + " may have no inner or outer elements");
    } else if (restriction.isRecord()) {
      require(
          !innerOrOuter && clause.getDirection() == null && clause.getConnection() == null,
          element,
          "a field of " + what + " may not be input, output, inner, outer, flow or stream");
    } else if (restriction.isConnector()) {
      require(!innerOrOuter, element, what + " may have no inner or outer elements");
      require(
          restriction == Restriction.CONNECTOR || !"flow".equals(clause.getConnection()),
          element,
          "an expandable connector may have no flow variable");
    } else if (restriction == Restriction.PACKAGE) {
      require(
          "constant".equals(clause.getVariability()),
          element,
          what + " may hold only classes and constants");
    } else {
      require(
          restriction != Restriction.TYPE && restriction != Restriction.OPERATOR,
          element,
          what + " may have no components");
    }
    require(
        !"stream".equals(clause.getConnection()) || restriction.isConnector(),
        element,
        "a stream variable must be in a connector");
  }

  private static void require(boolean rule, EObject at, String message) {
    if (!rule) {
      throw Source.error(Code.RESTRICTION, at, message);
    }
  }
}
