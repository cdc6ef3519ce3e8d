package org.sigmo.modelica.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;

/**
 * What the {@link Expansion} of a class has found and checked, for its later instances. It serves
 * the classes that declare and inherit components alone, since no modification can change which
 * members those have.
 */
final class Blueprint {
  private sealed interface Item {}

  private record Own(Definition element, Declaration declaration, boolean isProtected)
      implements Item {}

  /** {@code ofType} is what the short definitions on the way to the base class add. */
  private record Base(@Nullable ClassModification written, Modifier ofType, Part part)
      implements Item {}

  /** The text of the class, or of one base class. */
  static final class Part {
    private final ClassRef type;
    private final List<Item> items = new ArrayList<>();
    private Set<String> names = Set.of();
    private boolean givesEquations;

    Part(ClassRef type) {
      this.type = type;
    }

    void addComponent(Definition element, Declaration declaration, boolean isProtected) {
      items.add(new Own(element, declaration, isProtected));
    }

    void addBase(@Nullable ClassModification written, Modifier ofType, Part part) {
      items.add(new Base(written, ofType, part));
    }

    void finish(Set<String> declared, boolean isAmongScopes) {
      names = declared;
      givesEquations = isAmongScopes;
    }
  }

  private final Part root;
  private final Members model;

  Blueprint(Part root, Members members) {
    this.root = root;
    model = new Members(members, new Member[0]);
  }

  void fill(Instance instance, Modifier modifier) {
    var members = new Member[model.size()];
    fill(root, instance.begin(new Scope(instance, root.type, root.names)), modifier, members, 0);
    instance.members = new Members(model, members);
  }

  /** Makes the members from one place on, and returns the next. */
  private static int fill(Part part, Scope scope, Modifier modifier, Member[] members, int first) {
    Instance instance = scope.instance();
    int next = first;
    for (int i = 0; i < part.items.size(); i++) {
      if (part.items.get(i) instanceof Own own) {
        Modifier reaching = modifier.member(own.declaration.getName(), true);
        members[next++] =
            new Component(
                instance,
                Declared.of(own.element, own.declaration, scope, reaching),
                own.isProtected);
      } else if (part.items.get(i) instanceof Base base) {
        next =
            fill(
                base.part,
                new Scope(instance, base.part.type, base.part.names),
                modifier.over(Modifier.of(base.written, scope).over(base.ofType)),
                members,
                next);
      }
    }
    if (part.givesEquations) {
      instance.scopes.add(scope);
    }
    return next;
  }
}
