package org.sigmo.modelica.instance;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Constraint;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.DerSpecifier;
import org.sigmo.modelica.ast.EnumerationLiteral;
import org.sigmo.modelica.ast.EnumerationSpecifier;
import org.sigmo.modelica.ast.ShortSpecifier;
import org.sigmo.modelica.ast.Specifier;
import org.sigmo.modelica.ast.TypeName;
import org.sigmo.modelica.library.StoredClass;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;

/**
 * A class as lookup finds it: a definition, the scope around it, and the modifications that reach
 * it.
 */
public final class ClassRef implements Member, Type.Owner {
  private final GlobalScope globals;
  private final String name;
  private final @Nullable Scope enclosing;
  private final @Nullable StoredClass stored;
  private @Nullable Definition element;
  private boolean isProtected;

  /** Modifications that override those of the definition. */
  private Modifier modifier = Modifier.NONE;

  /** Modifications that the definition overrides: those of the constraining type. */
  private Modifier defaults = Modifier.NONE;

  /** The class that this one redeclares. */
  private @Nullable ClassRef replaced;

  /** That class if it was not replaceable, so that this one may only name it again. */
  private @Nullable ClassRef repeated;

  private @Nullable ResolvedClass resolved;
  private @Nullable Restriction restriction;
  private @Nullable Instance asPackage;
  private boolean resolving;
  private boolean constraintChecked;

  /** The classes from outside that its text names, as far as they have been looked up. */
  final Map<TypeName, ClassRef> usedTypes = new HashMap<>();

  /** The attributes that it gives to every component which does not modify them. */
  final Map<String, Component.Bound> attributes = new HashMap<>();

  /** Known after its first instance as a component, if it can have one. */
  @Nullable Blueprint blueprint;

  private ClassRef(
      GlobalScope globals, String name, @Nullable Scope enclosing, @Nullable StoredClass stored) {
    this.globals = globals;
    this.name = name;
    this.enclosing = enclosing;
    this.stored = stored;
  }

  static ClassRef predefined(GlobalScope globals, Type type) {
    var ref = new ClassRef(globals, type.name(), null, null);
    ref.resolved = new ResolvedClass(type, ref, List.of(), null);
    return ref;
  }

  /** A class of the compiler's own, which no name finds. */
  public static ClassRef builtIn(GlobalScope globals, Definition element) {
    var ref = new ClassRef(globals, element.getClassDefinition().getName(), null, null);
    ref.element = element;
    return ref;
  }

  static ClassRef stored(GlobalScope globals, StoredClass stored, @Nullable Scope enclosing) {
    return new ClassRef(globals, stored.name(), enclosing, stored);
  }

  static ClassRef local(Definition element, Scope enclosing) {
    var ref =
        new ClassRef(enclosing.globals(), element.getClassDefinition().getName(), enclosing, null);
    ref.element = element;
    if (element.getConstraint() != null) {
      ref.defaults = Modifier.of(element.getConstraint().getModification(), enclosing);
    }
    return ref;
  }

  /**
   * The class that stands here once redeclarations and modifications are applied to this new one.
   */
  ClassRef modified(Modifier modifications, boolean protectedHere) {
    ClassRef current = this;
    if (!modifications.isEmpty()) {
      modifications.checkFinal(name, element().isFinal());
    }
    for (int i = modifications.layers().size() - 1; i >= 0; i--) {
      Layer layer = modifications.layers().get(i);
      if (layer.tree().redeclaration != null) {
        current = current.redeclared(layer.tree().redeclaration, layer.scope());
      } else if (layer.hasValue()) {
        globals.tolerate(
            Code.MODIFIER,
            layer.source(),
            name + " is a class and cannot be given a value",
            "that is ignored");
        continue;
      }
      current.modifier = new Modifier(List.of(layer)).over(current.modifier);
    }
    current.isProtected = protectedHere;
    return current;
  }

  private ClassRef redeclared(Definition replacement, Scope scope) {
    if (replacement.getClassDefinition() == null) {
      throw Source.error(
          Code.MODIFIER, replacement, "the class " + name + " cannot be redeclared as a component");
    }
    ClassRef next = local(replacement, scope);
    if (!element().isReplaceable() && !ModifierTree.isDefault(element())) {
      if (replaced == null
          || !(replacement.getClassDefinition().getSpecifier() instanceof ShortSpecifier)) {
        throw notReplaceable(replacement);
      }
      next.repeated = this;
    }
    next.replaced = this;
    if (!replacement.getClassDefinition().isClassExtends()) {
      Modifier constraint =
          replaced == null
                  && element().getConstraint() == null
                  && definition().getSpecifier() instanceof ShortSpecifier own
              ? Modifier.of(own.getModification(), outside())
              : defaults;
      next.defaults = next.defaults.over(modifier).over(constraint);
    }
    return next;
  }

  private ModelException notReplaceable(Definition replacement) {
    return Source.error(Code.MODIFIER, replacement, name + " is not replaceable");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isProtected() {
    return isProtected;
  }

  /** The name with those of the enclosing classes. */
  public String qualifiedName() {
    return enclosing == null ? name : enclosing.instance().type().qualifiedName() + "." + name;
  }

  /** Whether it is declared within a function, and so may see the values of one call. */
  public boolean isWithinCall() {
    return enclosing != null
        && enclosing.owner() != null
        && (enclosing.instance().mode() == Instance.Mode.CALL
            || enclosing.instance().type().isWithinCall());
  }

  public boolean isPredefined() {
    return element == null && stored == null;
  }

  GlobalScope globals() {
    return globals;
  }

  @Nullable Scope enclosing() {
    return enclosing;
  }

  @Nullable StoredClass storage() {
    return stored;
  }

  @Nullable ClassRef replaced() {
    return replaced;
  }

  Definition element() {
    if (element == null) {
      element = Objects.requireNonNull(stored).definition();
    }
    return element;
  }

  /** The definition; a predefined type has none. */
  public ClassDefinition definition() {
    return element().getClassDefinition();
  }

  public Restriction restriction() {
    if (restriction == null) {
      restriction = isPredefined() ? Restriction.TYPE : Restriction.of(definition());
    }
    return restriction;
  }

  /** Whether it is partial, or short for a class that is. */
  public boolean isPartial() {
    return !isPredefined()
        && (definition().isPartial()
            || (!resolved().body().equals(this) && resolved().body().isPartial()));
  }

  /** The long definition that this one is short for; itself if it is long. */
  public ClassRef body() {
    return resolved().body();
  }

  /**
   * The predefined, enumeration or external type of its elements, or null for a structured class.
   */
  public @Nullable Type primitive() {
    return resolved().primitive();
  }

  /** Whether the class has dimensions of its own. */
  public boolean isArray() {
    return resolved().isArray();
  }

  /** The type of its elements. */
  public Type type() {
    Type primitive = primitive();
    return primitive != null
        ? primitive
        : restriction().isFunction()
            ? Type.FUNCTION
            : new Type(Type.Kind.RECORD, name, List.of(), this);
  }

  /**
   * For a function defined as a partial derivative, the inputs to differentiate by; otherwise none.
   */
  public List<String> partialDerivativeInputs() {
    Specifier specifier = isPredefined() ? null : definition().getSpecifier();
    if (specifier instanceof DerSpecifier derivative) {
      return Stream.concat(
              Lookup.type(outside(), derivative.getBase()).partialDerivativeInputs().stream(),
              derivative.getInputs().stream())
          .toList();
    }
    return specifier instanceof ShortSpecifier link
        ? Lookup.type(outside(), link.getBase()).partialDerivativeInputs()
        : List.of();
  }

  /** Checks this class against the constraining class of what it stands for. */
  void checkConstraint() {
    if (constraintChecked || isPredefined() || stored != null) {
      return;
    }
    constraintChecked = true;
    for (ClassRef at = this; at != null; at = at.replaced) {
      Constraint written = at.element().getConstraint();
      if (written != null) {
        Subtyping.check(this, Lookup.type(at.outside(), written.getBase()), element());
      } else if (at.replaced == null
          && !at.equals(this)
          && at.definition().getSpecifier() instanceof ShortSpecifier link
          && link.getSubscripts() == null
          && resolved().sizes().isEmpty()) {
        Subtyping.check(this, Lookup.type(at.outside(), link.getBase()), element());
      }
    }
  }

  /** The instance in which its classes and constants are looked up. */
  public Instance asPackage() {
    if (asPackage == null) {
      asPackage =
          new Instance(
              this,
              Instance.Mode.PACKAGE,
              enclosing == null ? null : enclosing.instance(),
              null,
              null);
      asPackage.expand(
          definition().getComposition() != null ? asStructured() : resolved(),
          Modifier.NONE,
          List.of());
    }
    return asPackage;
  }

  /** A class or component in it, or a literal of an enumeration; null if there is none. */
  public @Nullable Member member(String memberName) {
    Type primitive =
        !isPredefined()
                && definition().getComposition() != null
                && restriction() != Restriction.TYPE
            ? null
            : primitive();
    if (primitive != null && primitive.literals().contains(memberName)) {
      return new EnumerationValue(primitive, primitive.literals().indexOf(memberName) + 1);
    }
    boolean hasBody =
        primitive == null
            || (!body().isPredefined() && body().definition().getComposition() != null);
    return hasBody ? asPackage().member(memberName) : null;
  }

  ResolvedClass resolved() {
    if (resolved == null) {
      if (resolving) {
        throw Source.error(Code.CYCLE, element(), name + " is defined in terms of itself");
      }
      resolving = true;
      try {
        resolved = resolve();
      } finally {
        resolving = false;
      }
    }
    return resolved;
  }

  /** The class that a short definition names; null for any other. */
  public @Nullable ClassRef shortBase() {
    return definition().getSpecifier() instanceof ShortSpecifier link
        ? Lookup.type(outside(), link.getBase())
        : null;
  }

  /** A string in its annotation, or in that of the nearest class around it; empty without one. */
  public String nearestAnnotation(String entry) {
    List<String> own = Annotations.of(definition()).strings(entry);
    return !own.isEmpty() || enclosing == null
        ? String.join(", ", own)
        : enclosing.type().nearestAnnotation(entry);
  }

  private boolean isSameAs(ClassRef other) {
    return (body().isPredefined() || other.body().isPredefined())
        ? body().equals(other.body())
        : body().definition().equals(other.body().definition());
  }

  /** A long definition, taken as structured. */
  private ResolvedClass asStructured() {
    return new ResolvedClass(null, this, List.of(), null)
        .under(List.of(), modifier.over(defaults), null);
  }

  private ResolvedClass resolve() {
    Specifier specifier = definition().getSpecifier();
    if (specifier instanceof ShortSpecifier link) {
      Scope scope = outside();
      ClassRef base = Lookup.type(scope, link.getBase());
      Expansion.checkRestrictions(this, base, link);
      if (repeated != null && !repeated.isSameAs(base)) {
        throw notReplaceable(element());
      }
      Modifier all = modifier.over(Modifier.of(link.getModification(), scope)).over(defaults);
      return base.resolved()
          .under(ResolvedClass.Size.of(link.getSubscripts(), scope), all, link.getDirection());
    }
    if (specifier instanceof EnumerationSpecifier enumeration) {
      List<String> literals =
          enumeration.getLiterals().stream().map(EnumerationLiteral::getName).toList();
      if (new HashSet<>(literals).size() < literals.size()) {
        throw Source.error(Code.DUPLICATE, enumeration, "the literals of " + name + " must differ");
      }
      if (Stream.of("quantity", "min", "max", "start", "fixed").anyMatch(literals::contains)) {
        throw Source.error(
            Code.DUPLICATE, enumeration, "a literal of " + name + " has the name of an attribute");
      }
      return new ResolvedClass(Type.enumeration(qualifiedName(), literals), this, List.of(), null)
          .under(List.of(), modifier, null);
    }
    if (specifier instanceof DerSpecifier derivative) {
      return Lookup.type(outside(), derivative.getBase()).resolved();
    }
    Restriction restriction = restriction();
    boolean mayBePrimitive =
        restriction == Restriction.TYPE
            || restriction == Restriction.CONNECTOR
            || restriction == Restriction.CLASS;
    ResolvedClass base = mayBePrimitive ? asPackage().primitiveBase() : null;
    if (base == null) {
      return asStructured();
    }
    Type type = Objects.requireNonNull(base.primitive());
    return new ResolvedClass(
        type.kind() == Type.Kind.OBJECT && type.owner() == null
            ? new Type(type.kind(), qualifiedName(), List.of(), this)
            : type,
        this,
        base.levels(),
        base.direction());
  }

  /** The scope in which a short definition's names are looked up. */
  public Scope outside() {
    return enclosing != null ? enclosing : Scope.topLevel(this);
  }
}
