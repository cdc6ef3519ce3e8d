package org.sigmo.ide;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Values;

/**
 * What a name stands for.
 *
 * @param signature such as {@code parameter SI.Mass m = 1}
 * @param unit empty if there is none
 * @param text the description string; empty if there is none
 * @param origin where it is defined; null for what is predefined
 */
public record Description(
    Symbol.Kind kind, String signature, String unit, String text, @Nullable Origin origin) {
  private static final int MAX_VALUE = 60;

  /** What the identifier at an offset stands for, or null. */
  public static @Nullable Description at(Workspace workspace, SourceText source, int offset) {
    int index = source.nameIndex(offset);
    StoredDefinition tree = index < 0 ? null : Recovery.parse(source);
    return tree == null
        ? null
        : Resolver.attempt(
            () -> of(new Resolver(source, workspace.globals(source, tree), offset).at(index)));
  }

  static @Nullable Description of(@Nullable Member member) {
    if (member instanceof Component component) {
      return ofComponent(component);
    }
    if (member instanceof ClassRef type) {
      return ofClass(type);
    }
    return member == null
        ? null
        : new Description(
            Symbol.Kind.PARAMETER, "enumeration literal " + member.name(), "", "", null);
  }

  private static Description ofComponent(Component component) {
    Declaration declaration = component.declaration();
    var clause = (ComponentClause) declaration.eContainer();
    Expression value =
        declaration.getModification() == null ? null : declaration.getModification().getValue();
    String prefixes =
        Stream.of(clause.getConnection(), clause.getVariability(), clause.getDirection())
            .filter(Objects::nonNull)
            .map(word -> word + " ")
            .collect(Collectors.joining());
    String signature =
        prefixes
            + Source.text(clause.getType())
            + written(clause.getSubscripts())
            + " "
            + declaration.getName()
            + written(declaration.getSubscripts())
            + (value == null ? "" : " = " + written(value));
    String unit = Resolver.attempt(() -> unit(component));
    return new Description(
        Symbol.Kind.of(clause),
        signature,
        unit == null ? "" : unit,
        component.description(),
        component.origin());
  }

  private static @Nullable String unit(Component component) {
    Component.Bound unit =
        component.type().kind() == Type.Kind.REAL ? component.attribute("unit", Type.STRING) : null;
    if (unit == null || unit.value().elements().isEmpty()) {
      return null;
    }
    Expr first = Values.expr(unit.value().elements().get(0));
    return first.isLiteral() ? first.text() : null;
  }

  private static Description ofClass(ClassRef type) {
    if (type.isPredefined()) {
      return new Description(Symbol.Kind.TYPE, "type " + type.name(), "", "", null);
    }
    ClassDefinition definition = type.definition();
    List<String> text =
        definition.getComment() != null
            ? definition.getComment().getDescription()
            : definition.getDescription();
    String signature =
        (definition.isPartial() ? "partial " : "")
            + definition.getRestriction()
            + " "
            + type.qualifiedName()
            + (definition.getSpecifier() == null ? "" : " = " + written(definition.getSpecifier()));
    return new Description(
        Symbol.Kind.of(type.restriction()),
        signature,
        "",
        Literals.description(text),
        Source.origin(definition));
  }

  private static String written(@Nullable EObject node) {
    String text = node == null ? "" : Source.text(node);
    return text.length() > MAX_VALUE ? text.substring(0, MAX_VALUE) + "..." : text;
  }
}
