package org.sigmo.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.ast.WhileClause;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Clauses;

/** A file's classes, components and sections, and the regions that can be folded. */
public record Outline(List<Symbol> symbols, List<Span> folds) {
  /** The outline, without statements that are broken; null if the text is beyond repair. */
  public static @Nullable Outline of(SourceText source) {
    StoredDefinition tree = Recovery.parse(source);
    if (tree == null) {
      return null;
    }
    List<Symbol> symbols = new ArrayList<>();
    tree.getClasses().forEach(definition -> add(source, definition, symbols));
    return new Outline(symbols, folds(source, tree));
  }

  /** The first identifier of a node. */
  static Span name(SourceText source, EObject node) {
    int index = source.before(Span.of(node).start() + 1);
    while (index < source.size() - 1 && !source.token(index).isName()) {
      index++;
    }
    return source.token(index).span();
  }

  private static Span span(SourceText source, EObject node) {
    Span span = Span.of(node);
    // Recovery may have added the ends of classes.
    return new Span(span.start(), Math.min(span.end(), source.text().length()));
  }

  private static void add(SourceText source, Definition element, List<Symbol> into) {
    ComponentClause clause = element.getClause();
    if (clause != null) {
      for (Declaration declaration : clause.getDeclarations()) {
        into.add(
            new Symbol(
                declaration.getName(),
                Symbol.Kind.of(clause),
                String.join(".", clause.getType().getParts()),
                span(source, declaration),
                name(source, declaration),
                List.of()));
      }
      return;
    }
    ClassDefinition type = element.getClassDefinition();
    List<Symbol> children = new ArrayList<>();
    for (Element child : Clauses.elements(type)) {
      if (child instanceof Definition definition) {
        add(source, definition, children);
      }
    }
    if (type.getComposition() != null) {
      for (Section section : type.getComposition().getSections()) {
        if (!(section instanceof ElementSection)) {
          Span span = span(source, section);
          Token first = source.token(source.before(span.start() + 1));
          String name =
              (first.is("initial") ? "initial " : "")
                  + (section instanceof EquationSection ? "equation" : "algorithm");
          children.add(new Symbol(name, Symbol.Kind.SECTION, "", span, first.span(), List.of()));
        }
      }
    }
    children.sort(Comparator.comparingInt(child -> child.span().start()));
    into.add(
        new Symbol(
            type.getName(),
            Symbol.Kind.of(Restriction.of(type)),
            type.getRestriction(),
            span(source, type),
            name(source, type),
            children));
  }

  /** In the order of the text, and at most one from each line. */
  private static List<Span> folds(SourceText source, StoredDefinition tree) {
    List<Span> spans = new ArrayList<>();
    for (TreeIterator<EObject> nodes = tree.eAllContents(); nodes.hasNext(); ) {
      EObject node = nodes.next();
      if (node instanceof ClassDefinition
          || node instanceof Section
          || node instanceof Annotation
          || node instanceof IfClause
          || node instanceof ForClause
          || node instanceof WhenClause
          || node instanceof WhileClause) {
        spans.add(span(source, node));
      }
      if (node instanceof Annotation || node instanceof Expression) {
        nodes.prune();
      }
    }
    source.tokens().stream()
        .filter(token -> token.kind() == Token.Kind.COMMENT)
        .forEach(token -> spans.add(token.span()));
    Map<Integer, Span> byLine = new TreeMap<>();
    for (Span span : spans) {
      if (source.line(span.start()) < source.line(span.end())) {
        byLine.putIfAbsent(source.line(span.start()), span);
      }
    }
    return List.copyOf(byLine.values());
  }
}
