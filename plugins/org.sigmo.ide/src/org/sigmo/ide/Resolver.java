package org.sigmo.ide;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.GlobalScope;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.syntax.Clauses;
import org.sigmo.modelica.value.Fault;

/**
 * Finds what the names at one place of a text stand for. The names come from tokens, so they may be
 * half-written; lookup is the instantiator's.
 */
final class Resolver {
  private static final Set<String> MODIFIER_PREFIXES = Set.of("each", "final");
  private final SourceText source;
  private final GlobalScope globals;
  private final @Nullable Scope scope;

  Resolver(SourceText source, GlobalScope globals, int offset) {
    this.source = source;
    this.globals = globals;
    Scope found = null;
    for (Libraries.Input input : globals.libraries().inputs()) {
      if (Span.of(input.stored().definition()).touches(offset)) {
        found = attempt(() -> innermost(globals.classOf(input), offset));
      }
    }
    scope = found;
  }

  /** The result of a lookup, or null where the model is at fault: the analysis reports that. */
  static <T> @Nullable T attempt(Supplier<@Nullable T> lookup) {
    try {
      return lookup.get();
    } catch (ModelException | Fault e) {
      return null;
    }
  }

  private static @Nullable Scope innermost(ClassRef type, int offset) {
    if (type.definition().getComposition() == null) {
      return null;
    }
    Instance instance = type.asPackage();
    for (Element element : Clauses.elements(type.definition())) {
      if (element instanceof Definition definition
          && definition.getClassDefinition() != null
          && Span.of(definition).touches(offset)
          && instance.declared(definition.getClassDefinition().getName())
              instanceof ClassRef inner) {
        Scope found = attempt(() -> innermost(inner, offset));
        return found != null ? found : instance.scope();
      }
    }
    return instance.scope();
  }

  /** The names that are declared, inherited or imported here. */
  Set<String> visible() {
    Scope here = scope;
    Set<String> names = here == null ? null : attempt(() -> Lookup.visible(here));
    return names == null ? Set.of() : names;
  }

  Catalog catalog(Workspace workspace) {
    return Catalog.of(workspace, globals.libraries());
  }

  Set<String> libraries() {
    return globals.libraries().names();
  }

  /** Like lookup, but an outer component stands for itself, as its inner one may be anywhere. */
  static @Nullable Member first(Scope scope, String name) {
    return scope.declares(name)
        ? scope.instance().declared(name)
        : Lookup.first(scope, name, false);
  }

  /** What an identifier stands for here, or null. */
  @Nullable Member first(String name) {
    return attempt(() -> scope == null ? globals.topLevel(name) : first(scope, name));
  }

  /**
   * What the identifier at an index stands for, with those before it in its dotted name; or null.
   */
  @Nullable Member at(int index) {
    Token token = source.token(index);
    if (!token.isName()) {
      return null;
    }
    if (source.token(index - 1).is(".")) {
      return source.token(skipSubscripts(index - 2)).isName()
          ? member(qualifier(index - 1), token.text())
          : attempt(() -> globals.topLevel(token.text()));
    }
    if (source.token(index - 1).is("import") || source.token(index - 1).is("within")) {
      Member library = attempt(() -> globals.topLevel(token.text()));
      if (library != null) {
        return library;
      }
    }
    int next = index + 1;
    while (source.token(next).is(".")) {
      next += 2;
    }
    Member modified =
        source.token(next).is("=") || source.token(next).is("(") ? modified(index - 1) : null;
    Member member = member(modified, token.text());
    // An attribute, such as start, is no component of that name.
    return member != null || (modified != null && source.token(next).is("="))
        ? member
        : first(token.text());
  }

  /** What stands before the dot at an index, or null. */
  @Nullable Member qualifier(int dot) {
    return at(skipSubscripts(dot - 1));
  }

  /**
   * The class or component whose modification or call goes on after the token at an index, or null.
   */
  @Nullable Member modified(int previous) {
    int index = previous;
    while (MODIFIER_PREFIXES.contains(source.token(index).text())) {
      index--;
    }
    if (!source.token(index).is("(") && !source.token(index).is(",")) {
      return null;
    }
    while (!source.token(index).is(";") && source.token(index).nesting() <= 0) {
      index = (source.token(index).nesting() < 0 ? source.partner(index) : index) - 1;
    }
    int name = skipSubscripts(index - 1);
    if (!source.token(index).is("(") || !source.token(name).isName()) {
      return null;
    }
    int type = skipSubscripts(name - 1);
    return source.token(type).isName() ? at(type) : at(name);
  }

  private int skipSubscripts(int index) {
    return source.token(index).is("]") ? source.partner(index) - 1 : index;
  }

  static @Nullable Member member(@Nullable Member owner, String name) {
    return attempt(
        () -> {
          if (owner instanceof ClassRef type) {
            return type.member(name);
          }
          return owner instanceof Component component && !component.isPrimitive()
              ? inside(component).declared(name)
              : null;
        });
  }

  /** The names of the members of a class or component. */
  static Collection<String> names(@Nullable Member owner) {
    Collection<String> names =
        attempt(
            () -> {
              if (owner instanceof ClassRef type) {
                return type.primitive() != null ? type.type().literals() : type.asPackage().names();
              }
              return owner instanceof Component component && !component.isPrimitive()
                  ? inside(component).names()
                  : null;
            });
    return names == null ? List.of() : List.copyOf(names);
  }

  /** An array's size may be unknown here, so its class stands for its elements. */
  private static Instance inside(Component component) {
    return component.rank() == 0 ? component.element(0) : component.classRef().asPackage();
  }
}
