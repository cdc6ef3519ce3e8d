package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Value;

/**
 * A class with its modifications applied and its base classes expanded. Its members are worked out
 * when asked for.
 */
public final class Instance {
  private static final int MAX_DEPTH = 256;

  /** What an instance's components stand for. */
  public enum Mode {
    /** Variables of the equation graph. */
    MODEL,
    /** Their values, if they are constants. */
    PACKAGE,
    /** Their values in one call of a function or record constructor. */
    CALL
  }

  private final ClassRef type;
  private final Mode mode;
  private final @Nullable Instance parent;
  private final @Nullable Component component;
  private final String path;
  private final int depth;

  /** Its place among the elements of its component. */
  int index;

  Members members = Members.NONE;
  final List<Scope> scopes = new ArrayList<>(2);
  private @Nullable Scope own;
  @Nullable ResolvedClass primitiveBase;

  Instance(
      ClassRef type,
      Mode mode,
      @Nullable Instance parent,
      @Nullable Component component,
      @Nullable String path) {
    this.type = type;
    this.mode = mode;
    this.parent = parent;
    this.component = component;
    this.path = path == null ? "" : path;
    this.depth = component == null ? 0 : component.owner().depth + 1;
    if (component != null && depth > MAX_DEPTH) {
      throw Source.error(
          Code.LIMIT,
          component.declaration(),
          "components are nested more than "
              + MAX_DEPTH
              + " deep; does "
              + type.name()
              + " contain itself?");
    }
  }

  /**
   * The model to translate, under modifications (each a ClassModification) that override its own.
   */
  public static Instance root(ClassRef type, List<ClassModification> settings) {
    var root = new Instance(type, Mode.MODEL, null, null, "");
    // Settings may name what the model's own text may.
    root.begin(new Scope(root, type.body()));
    Modifier modifier = Modifier.NONE;
    for (ClassModification setting : settings) {
      modifier = Modifier.of(setting, root.scope()).over(modifier);
    }
    root.expand(type.resolved(), modifier, List.of());
    return root;
  }

  /** One call of a function or record constructor. */
  public static Instance call(
      ClassRef type, Map<String, Value> arguments, EObject at, Scope caller) {
    var call = new Instance(type, Mode.CALL, caller.instance(), null, caller.instance().path);
    call.expand(
        type.resolved(),
        Modifier.NONE,
        List.of(),
        name -> arguments.containsKey(name) ? Layer.of(arguments.get(name), at, caller) : null);
    return call;
  }

  void expand(ResolvedClass resolved, Modifier modifier, List<Layer.Index> indices) {
    expand(resolved, modifier, indices, name -> null);
  }

  private void expand(
      ResolvedClass resolved,
      Modifier modifier,
      List<Layer.Index> indices,
      Function<String, @Nullable Layer> arguments) {
    new Expansion(this, arguments).run(resolved.body(), modifier.over(resolved.modifier(indices)));
  }

  public ClassRef type() {
    return type;
  }

  public Mode mode() {
    return mode;
  }

  /** The component that this is an element of; null for the model, a package or a call. */
  public @Nullable Component component() {
    return component;
  }

  public int index() {
    return index;
  }

  /** The dotted name; empty for the model. */
  public String path() {
    return path;
  }

  int depth() {
    return depth;
  }

  @Nullable Instance parent() {
    return parent;
  }

  /** The scope of the class's own text. */
  public Scope scope() {
    return Objects.requireNonNull(own);
  }

  /** Makes a scope the class's own, unless there is one already. Returns the one that is. */
  Scope begin(Scope scope) {
    own = own != null ? own : scope;
    return own;
  }

  /** The scopes of the base classes, then the class's own. */
  public List<Scope> scopes() {
    return scopes;
  }

  @Nullable ResolvedClass primitiveBase() {
    return primitiveBase;
  }

  /** The name of a member that the text at a node may know by an old one. */
  public String present(String name, EObject at) {
    return type.globals().oldNames().element(this, name, at);
  }

  /** A member as it is declared, or null. */
  public @Nullable Member declared(String name) {
    return members.get(name);
  }

  /** A member; for an outer one, the inner one that it stands for. Null if there is none. */
  public @Nullable Member member(String name) {
    Member member = members.get(name);
    return member != null && InnerOuter.isOuter(member) ? InnerOuter.resolve(this, member) : member;
  }

  public Set<String> names() {
    return members.names();
  }

  /** All components in declaration order, outer and conditional ones too. */
  public List<Component> components() {
    List<Component> components = new ArrayList<>(members.size());
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i) instanceof Component found) {
        components.add(found);
      }
    }
    return components;
  }

  /** Adds to an expandable connector a component like another, with the given dimensions. */
  public Component addLike(String name, Component model, List<Dimension> dimensions) {
    Component added = Component.like(this, name, model, dimensions);
    members.put(name, added);
    return added;
  }
}
