package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Constraint;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.syntax.Source;

/** A component's declaration with its redeclarations applied (section 7.3 of the specification). */
final class Declared {
  final Definition element;
  final Declaration declaration;
  final Scope scope;

  /** The declaration that this one replaces. */
  final @Nullable Declared replaced;

  /** All modifications, the declaration's own among them. */
  Modifier modifier;

  /**
   * What a redeclaration keeps: the modifications from outside and those of the constraining type.
   */
  private Modifier kept;

  private boolean forcedInner;

  private Declared(
      Definition element, Declaration declaration, Scope scope, @Nullable Declared replaced) {
    this.element = element;
    this.declaration = declaration;
    this.scope = scope;
    this.replaced = replaced;
    modifier = Modifier.NONE;
    kept = Modifier.NONE;
  }

  static Declared of(Definition element, Declaration declaration, Scope scope, Modifier outside) {
    outside.checkFinal(declaration.getName(), element.isFinal());
    var current = new Declared(element, declaration, scope, null);
    current.addOwn(List.of());
    for (int i = outside.layers().size() - 1; i >= 0; i--) {
      Layer layer = outside.layers().get(i);
      if (layer.tree().redeclaration != null && !layer.projected()) {
        current = current.redeclared(layer, layer.tree().redeclaration);
      }
      var one = new Modifier(List.of(layer));
      current.modifier = one.over(current.modifier);
      current.kept = one.over(current.kept);
    }
    return current;
  }

  private Declared redeclared(Layer layer, Definition replacement) {
    Declaration next = layer.tree().declaration;
    if (next == null) {
      throw Source.error(
          Code.MODIFIER,
          replacement,
          "the component " + declaration.getName() + " cannot be redeclared as a class");
    }
    if (!element.isReplaceable()
        && !ModifierTree.isDefault(element)
        && !lastName(element).equals(lastName(replacement))) {
      throw Source.error(Code.MODIFIER, replacement, declaration.getName() + " is not replaceable");
    }
    var result = new Declared(replacement, next, layer.scope(), this);
    result.kept = kept;
    result.addOwn(layer.path());
    return result;
  }

  private static String lastName(Definition element) {
    List<String> parts = element.getClause().getType().getParts();
    return parts.get(parts.size() - 1);
  }

  /**
   * Adds the declaration's own modifications, of which this element takes the share at {@code
   * path}.
   */
  private void addOwn(List<Object> path) {
    Modifier own = Modifier.of(declaration.getModification(), scope);
    if (!path.isEmpty() && !own.isEmpty()) {
      own = new Modifier(List.of(new Layer(own.layers().get(0).tree(), scope, path, null, false)));
    }
    if (element.getConstraint() != null) {
      kept = Modifier.of(element.getConstraint().getModification(), scope).over(kept);
    }
    modifier = own.over(kept);
    if (replaced == null && element.getConstraint() == null) {
      kept = own;
    }
  }

  /**
   * Checks a class against the constraining classes of this declaration and those that it replaces.
   */
  void checkConstraint(ClassRef actual) {
    for (Declared at = this; at != null; at = at.replaced) {
      Constraint written = at.element.getConstraint();
      if (written != null || (at.replaced == null && !at.equals(this))) {
        Subtyping.check(
            actual,
            Lookup.type(
                at.scope, written != null ? written.getBase() : at.element.getClause().getType()),
            declaration);
      }
    }
  }

  /** The inner declaration that stands in for a missing one. */
  Declared asInner() {
    var inner = new Declared(element, declaration, scope, null);
    inner.forcedInner = true;
    return inner;
  }

  Declared original() {
    return replaced == null ? this : replaced.original();
  }

  boolean isInner() {
    return forcedInner
        || (hasNoRole() ? Objects.requireNonNull(replaced).isInner() : element.isInner());
  }

  boolean isOuter() {
    return !forcedInner
        && (hasNoRole() ? Objects.requireNonNull(replaced).isOuter() : element.isOuter());
  }

  private boolean hasNoRole() {
    return replaced != null && !element.isInner() && !element.isOuter();
  }

  /** A type prefix; a redeclaration without it inherits it. */
  @Nullable String prefix(Function<ComponentClause, @Nullable String> which) {
    String own = which.apply(element.getClause());
    return own != null || replaced == null ? own : replaced.prefix(which);
  }

  /** The sizes; a redeclaration without any inherits them. */
  List<ResolvedClass.Size> sizes() {
    List<ResolvedClass.Size> sizes = ResolvedClass.Size.of(declaration.getSubscripts(), scope);
    if (element.getClause().getSubscripts() != null) {
      sizes = new ArrayList<>(sizes);
      sizes.addAll(ResolvedClass.Size.of(element.getClause().getSubscripts(), scope));
    }
    return sizes.isEmpty() && replaced != null ? replaced.sizes() : sizes;
  }

  /** What must agree if the component is inherited twice. */
  String text() {
    ComponentClause clause = element.getClause();
    Stream<@Nullable EObject> parts =
        Stream.of(
            clause.getSubscripts(),
            declaration.getSubscripts(),
            declaration.getModification() == null
                ? null
                : declaration.getModification().getValue());
    return Arrays.asList(
            clause.getConnection(),
            clause.getVariability(),
            clause.getDirection(),
            lastName(element))
        + parts
            .filter(Objects::nonNull)
            .map(Source::text)
            .collect(Collectors.joining())
            .replace(" ", "");
  }
}
