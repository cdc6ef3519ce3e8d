package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Deselection;
import org.sigmo.modelica.ast.Extends;
import org.sigmo.modelica.ast.ShortSpecifier;
import org.sigmo.modelica.library.StoredClass;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;

/** Fills an instance with the members of its class and, recursively, of the base classes. */
final class Expansion {
  private final Instance instance;
  private final Function<String, @Nullable Layer> arguments;
  private final List<ClassDefinition> inProgress = new ArrayList<>();

  /** The modified names that a conversion has replaced. */
  private final Set<String> converted = new HashSet<>(0);

  /** Whether the class has so far been fit for a {@link Blueprint}. */
  private boolean isPlain = true;

  Expansion(Instance instance, Function<String, @Nullable Layer> arguments) {
    this.instance = instance;
    this.arguments = arguments;
  }

  void run(ClassRef type, Modifier modifier) {
    fill(type, modifier);
    if (instance.primitiveBase != null) {
      if (!instance.components().isEmpty()) {
        throw Source.error(
            Code.RESTRICTION,
            type.definition(),
            type.name() + " extends a simple type, so it may have no components");
      }
      return;
    }
    modifier.forEachName(
        (name, at) -> {
          if (!instance.members.containsKey(name) && !converted.contains(name)) {
            throw Lookup.missing(name, instance, at);
          }
        });
    Component component = instance.component();
    if (component != null) {
      component
          .declared()
          .modifier
          .forEachName(
              (name, at) -> {
                Member member = instance.members.get(name);
                if (member != null && member.isProtected() && !converted.contains(name)) {
                  type.globals()
                      .tolerate(
                          Code.ACCESS,
                          at,
                          name + " is protected and cannot be modified from outside",
                          "the modifier is applied all the same");
                }
              });
    }
  }

  private void fill(ClassRef type, Modifier modifier) {
    isPlain = instance.component() != null && !type.globals().versions().converts();
    if (isPlain && type.blueprint != null) {
      type.blueprint.fill(instance, modifier);
      return;
    }
    instance.members = new Members();
    var part = new Blueprint.Part(type);
    expand(type, modifier, false, part);
    if (isPlain) {
      type.blueprint = new Blueprint(part, instance.members);
    }
  }

  private Scope expand(ClassRef type, Modifier written, boolean allProtected, Blueprint.Part part) {
    Modifier modifier = type.globals().oldNames().converted(type, written, converted);
    ClassDefinition definition = type.definition();
    if (inProgress.contains(definition)) {
      throw Source.error(Code.CYCLE, definition, type.name() + " extends itself");
    }
    inProgress.add(definition);
    ClassElements body = type.globals().body(definition);
    Scope scope =
        inProgress.size() == 1
            ? instance.begin(new Scope(instance, type))
            : new Scope(instance, type);
    // Classes come first, since the names of base classes may start with them.
    addClasses(scope, body, modifier, allProtected);
    Modifier inherited =
        body.redeclarations.children.isEmpty()
            ? modifier
            : modifier.over(new Modifier(List.of(new Layer(body.redeclarations, scope))));
    isPlain &=
        scope.names.isEmpty()
            && body.redeclarations.children.isEmpty()
            && !definition.isClassExtends();
    Set<String> fromBases = new HashSet<>();
    if (definition.isClassExtends()) {
      if (type.replaced() == null) {
        throw Source.error(
            Code.UNKNOWN_NAME,
            definition,
            "there is no inherited class " + type.name() + " to extend");
      }
      inherit(
          scope,
          type.replaced(),
          definition.getModification(),
          inherited,
          allProtected,
          fromBases,
          part);
    }
    for (ClassElements.Item item : body.items) {
      boolean isProtected = allProtected || item.isProtected();
      if (item.element() instanceof Extends clause) {
        ClassRef base = Lookup.base(scope, clause.getBase(), fromBases);
        checkRestrictions(type, base, clause);
        inherit(scope, base, clause.getModification(), inherited, isProtected, fromBases, part);
      } else if (item.element() instanceof Definition element && element.getClause() != null) {
        for (Declaration declaration : element.getClause().getDeclarations()) {
          addComponent(scope, element, declaration, modifier, isProtected);
          part.addComponent(element, declaration, isProtected);
        }
      }
    }
    body.redeclarations.children.forEach(
        (name, tree) -> {
          if (!fromBases.contains(name)) {
            throw Source.error(
                Code.UNKNOWN_NAME,
                tree.source,
                "there is no inherited element " + name + " to redeclare");
          }
        });
    scope.names = scope.names.isEmpty() ? Set.of() : body.shared(scope.names);
    inProgress.remove(inProgress.size() - 1);
    // A class that is inherited along two paths gives its equations once.
    boolean isNew = true;
    for (Scope other : instance.scopes) {
      isNew &= !other.type().definition().equals(definition);
    }
    if (isNew) {
      instance.scopes.add(scope);
    }
    part.finish(scope.names, isNew);
    return scope;
  }

  private void addClasses(
      Scope scope, ClassElements body, Modifier modifier, boolean allProtected) {
    for (ClassElements.Item item : body.items) {
      if (item.element() instanceof Definition element && element.getClassDefinition() != null) {
        ClassRef local = ClassRef.local(element, scope);
        add(
            scope,
            local.modified(
                modifier.member(local.name(), false), allProtected || item.isProtected()));
      }
    }
    StoredClass storage = scope.type().storage();
    if (storage != null) {
      for (StoredClass child : storage.children().values()) {
        add(
            scope,
            ClassRef.stored(scope.globals(), child, scope)
                .modified(modifier.member(child.name(), false), allProtected));
      }
    }
  }

  private void addComponent(
      Scope scope,
      Definition element,
      Declaration declaration,
      Modifier modifier,
      boolean isProtected) {
    Modifier own = modifier.member(declaration.getName(), true);
    Layer argument = arguments.apply(declaration.getName());
    if (argument != null) {
      own = new Modifier(List.of(argument)).over(own);
    }
    add(scope, new Component(instance, Declared.of(element, declaration, scope, own), isProtected));
  }

  private void add(Scope scope, Member member) {
    scope.names.add(member.name());
    Member earlier = instance.members.get(member.name());
    if (earlier == null) {
      instance.members.put(member.name(), member);
      return;
    }
    isPlain = false;
    if (!text(earlier).equals(text(member))) {
      if (earlier instanceof ClassRef
          && member instanceof ClassRef hidden
          && !scope.type().equals(instance.type())
          && isBare(hidden.definition())) {
        scope
            .globals()
            .warn(
                Diagnostic.warning(
                    Code.DUPLICATE,
                    Source.origin(hidden.element()),
                    instance.type().name()
                        + " has another "
                        + member.name()
                        + " than this inherited one; as this declares nothing, it is hidden"));
        return;
      }
      EObject at =
          member instanceof Component component
              ? component.declaration()
              : ((ClassRef) member).element();
      throw Source.error(
          Code.DUPLICATE,
          at,
          member.name()
              + " is declared twice, and differently, in "
              + instance.type().name()
              + " and its base classes");
    }
  }

  private static String text(Member member) {
    if (member instanceof Component component) {
      return component.declared().text();
    }
    ClassDefinition definition = ((ClassRef) member).definition();
    if (definition.getSpecifier() instanceof ShortSpecifier link) {
      List<String> base = link.getBase().getParts();
      return base.get(base.size() - 1)
          + (link.getModification() == null ? "" : Source.text(link.getModification()));
    }
    return Source.text(definition);
  }

  private void inherit(
      Scope scope,
      ClassRef base,
      @Nullable ClassModification modification,
      Modifier outer,
      boolean isProtected,
      Set<String> fromBases,
      Blueprint.Part derived) {
    Modifier own = Modifier.of(modification, scope);
    ResolvedClass resolved = base.resolved();
    if (resolved.primitive() != null) {
      isPlain = false;
      instance.primitiveBase = resolved.under(List.of(), outer.over(own), null);
      if (base.body().isPredefined() || base.body().definition().getComposition() == null) {
        return;
      }
    } else if (resolved.isArray()) {
      if (scope.globals().body(scope.type().definition()).items.size() > 1) {
        throw Source.error(
            Code.RESTRICTION,
            scope.type().definition(),
            "a class that extends an array class may hold nothing else");
      }
      throw Source.unsupported(scope.type().definition(), "extending an array class");
    }
    ResolvedClass primitiveBase = instance.primitiveBase;
    int earlierScopes = instance.scopes.size();
    Modifier ofType = resolved.modifier(List.of());
    Modifier inner = own.over(ofType);
    var part = new Blueprint.Part(resolved.body());
    derived.addBase(modification, ofType, part);
    Scope inherited = expand(resolved.body(), outer.over(inner), isProtected, part);
    if (resolved.primitive() != null) {
      instance.primitiveBase = primitiveBase;
    } else {
      inner.forEachName(
          (name, at) -> {
            if (!inherited.names.contains(name) && !converted.contains(name)) {
              throw Source.error(
                  Code.UNKNOWN_NAME,
                  at,
                  base.name()
                      + " has no element "
                      + name
                      + Lookup.suggestion(name, inherited.names));
            }
          });
    }
    scope.names.addAll(inherited.names);
    fromBases.addAll(inherited.names);
    for (Layer layer : own.layers()) {
      layer.tree().deselections.forEach(removal -> deselect(removal, inherited, earlierScopes));
    }
  }

  private void deselect(Deselection removal, Scope inherited, int earlierScopes) {
    isPlain = false;
    if (removal.getConnection() != null) {
      instance
          .scopes
          .subList(earlierScopes, instance.scopes.size())
          .forEach(base -> base.remove(removal.getConnection()));
    } else if (inherited.names.contains(removal.getName())
        && instance.members.get(removal.getName()) instanceof Component component) {
      component.remove();
    } else {
      throw Source.error(
          Code.UNKNOWN_NAME,
          removal,
          "there is no inherited component " + removal.getName() + " to remove");
    }
  }

  static void checkRestrictions(ClassRef derived, ClassRef base, EObject at) {
    if (derived.restriction().mayExtend(base.restriction())) {
      return;
    }
    String message =
        derived.restriction()
            + " "
            + derived.name()
            + " cannot be derived from "
            + base.restriction()
            + " "
            + base.name();
    if (!isIcon(base)) {
      throw Source.error(Code.RESTRICTION, at, message);
    }
    derived
        .globals()
        .warn(
            Diagnostic.warning(
                Code.RESTRICTION,
                Source.origin(at),
                message + "; as that is only an icon, it does no harm"));
  }

  /** Whether a class's own text has at most annotations, base classes and other such classes. */
  private static boolean isBare(ClassDefinition definition) {
    Composition body = definition.getComposition();
    return body != null
        && body.getElements().stream()
            .allMatch(
                element ->
                    !(element instanceof Definition inner)
                        || (inner.getClassDefinition() != null
                            && isBare(inner.getClassDefinition())))
        && body.getSections().stream()
            .allMatch(
                section -> section.eContents().stream().allMatch(Annotation.class::isInstance));
  }

  /** Whether a class has a drawing, and neither elements nor equations. */
  private static boolean isIcon(ClassRef type) {
    if (type.primitive() != null) {
      return false;
    }
    Instance empty = type.asPackage();
    return empty.names().isEmpty()
        && empty.scopes.stream()
            .allMatch(
                scope ->
                    scope.type().definition().getComposition().getSections().stream()
                        .allMatch(
                            section ->
                                section.eContents().stream()
                                    .allMatch(Annotation.class::isInstance)))
        && empty.scopes.stream()
            .anyMatch(scope -> !Annotations.of(scope.type().definition()).all("Icon").isEmpty());
  }
}
