package org.sigmo.modelica.instance;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Value;

/**
 * The text of one class within one instance: an instance has a scope for its class and one for each
 * base class.
 */
public final class Scope {
  private final Instance instance;
  private final @Nullable ClassRef owner;

  /** The names that the class declares or inherits. Once complete, they may be shared. */
  Set<String> names;

  /** The connect-equations that a derived class has removed. */
  private List<Connect> removedConnections = List.of();

  private @Nullable Map<Expression, Value> shared;

  Scope(Instance instance, @Nullable ClassRef owner) {
    this(instance, owner, new HashSet<>());
  }

  Scope(Instance instance, @Nullable ClassRef owner, Set<String> names) {
    this.names = names;
    this.instance = instance;
    this.owner = owner;
  }

  /** The scope around a top-level class, in which only top-level classes are found. */
  static Scope topLevel(ClassRef inside) {
    return new Scope(new Instance(inside, Instance.Mode.PACKAGE, null, null, null), null);
  }

  public Instance instance() {
    return instance;
  }

  public GlobalScope globals() {
    return instance.type().globals();
  }

  /** The class whose text this is; null at the top level. */
  @Nullable ClassRef owner() {
    return owner;
  }

  /** The class whose text this is. */
  public ClassRef type() {
    return Objects.requireNonNull(owner);
  }

  /** Whether the class declares or inherits an element of this name. */
  public boolean declares(String name) {
    return names.contains(present(name));
  }

  /** The name of an inherited element that this text may know by an old one. */
  String present(String name) {
    return owner == null ? name : globals().oldNames().element(instance, name, owner.definition());
  }

  /** Where a node of this text is, within this instance. */
  public Origin origin(EObject node) {
    Origin origin = globals().origin(node);
    return instance.path().isEmpty() ? origin : origin.in(instance.path());
  }

  /** Warns of a rule of the language that a node of this text breaks. */
  public void warnOfRule(EObject node, String message) {
    globals().warn(Diagnostic.warning(Code.RESTRICTION, globals().origin(node), message));
  }

  void remove(Connect clause) {
    removedConnections = Stream.concat(removedConnections.stream(), Stream.of(clause)).toList();
  }

  /** Whether a derived class has removed a connect-equation by {@code break}. */
  public boolean isRemoved(Connect clause) {
    return !removedConnections.isEmpty()
        && removedConnections.stream().anyMatch(removed -> sides(removed).equals(sides(clause)));
  }

  private static Set<String> sides(Connect clause) {
    return Stream.of(clause.getLeft(), clause.getRight())
        .map(side -> Source.text(side).replace(" ", ""))
        .collect(Collectors.toSet());
  }

  /** The value of a modification; kept if many elements take their share of it. */
  Value evaluate(Expression expression, boolean keep) {
    Value value = shared == null ? null : shared.get(expression);
    if (value == null) {
      value = globals().evaluation().evaluate(expression, this);
      if (keep) {
        shared = shared != null ? shared : new HashMap<>();
        shared.put(expression, value);
      }
    }
    return value;
  }
}
