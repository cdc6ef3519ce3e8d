package org.sigmo.modelica.instance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.text.Spelling;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Import;
import org.sigmo.modelica.ast.TypeName;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;

/** Name lookup (chapter 5 of the specification). */
public final class Lookup {
  private Lookup() {}

  /** What the first identifier of a name stands for, or null. */
  public static @Nullable Member first(Scope start, String name, boolean global) {
    GlobalScope globals = start.globals();
    if (global) {
      return globals.topLevel(name);
    }
    for (Scope scope = start;
        scope != null && scope.owner() != null;
        scope = scope.type().enclosing()) {
      ClassDefinition definition = scope.type().definition();
      String present = scope.present(name);
      if (scope.names.contains(present)) {
        return scope.instance().member(present);
      }
      Member imported = imported(scope, globals.body(definition).imports, name);
      if (imported != null) {
        return imported;
      }
      if (definition.isEncapsulated()) {
        return globals.predefined(name);
      }
    }
    return globals.topLevel(name);
  }

  /** The names that are declared, inherited or imported around a scope, the nearest first. */
  public static Set<String> visible(Scope start) {
    Set<String> names = new LinkedHashSet<>();
    for (Scope scope = start;
        scope != null && scope.owner() != null;
        scope = scope.type().enclosing()) {
      names.addAll(new TreeSet<>(scope.names));
      for (Import clause : start.globals().body(scope.type().definition()).imports) {
        names.addAll(
            clause.isWildcard()
                ? importedPackage(scope, clause.getPath().getParts(), clause).asPackage().names()
                : importedNames(clause));
      }
    }
    return names;
  }

  /** The names that an import clause lists. */
  static List<String> importedNames(Import clause) {
    List<String> path = clause.getPath().getParts();
    if (clause.isWildcard() || !clause.getNames().isEmpty()) {
      return clause.getNames();
    }
    return List.of(clause.getAlias() != null ? clause.getAlias() : path.get(path.size() - 1));
  }

  private static @Nullable Member imported(Scope scope, List<Import> imports, String name) {
    for (Import clause : imports) {
      if (importedNames(clause).contains(name)) {
        List<String> path = new ArrayList<>(clause.getPath().getParts());
        if (!clause.getNames().isEmpty()) {
          path.add(name);
        }
        if (path.size() > 1) {
          importedPackage(scope, path.subList(0, path.size() - 1), clause);
        }
        return path(scope, path, true, clause);
      }
    }
    Member found = null;
    for (Import clause : imports) {
      Member member =
          clause.isWildcard()
              ? scope
                  .globals()
                  .oldNames()
                  .member(importedPackage(scope, clause.getPath().getParts(), clause), name, clause)
              : null;
      if (member != null && !member.isProtected()) {
        if (found != null && !found.equals(member)) {
          throw Source.error(
              Code.DUPLICATE, clause, name + " is found in more than one imported package");
        }
        found = member;
      }
    }
    return found;
  }

  private static ClassRef importedPackage(Scope scope, List<String> path, Import clause) {
    if (path(scope, path, true, clause) instanceof ClassRef type
        && (type.restriction() == Restriction.PACKAGE
            || type.restriction() == Restriction.OPERATOR_RECORD
            || type.restriction() == Restriction.OPERATOR
            || type.type().kind() == Type.Kind.ENUMERATION)) {
      return type;
    }
    throw Source.error(
        Code.RESTRICTION,
        clause,
        "cannot import from " + String.join(".", path) + ", which is not a package");
  }

  /** What a name stands for whose prefixes are all classes. */
  public static Member path(Scope scope, List<String> names, boolean global, EObject at) {
    Member member = first(scope, names.get(0), global);
    if (member == null) {
      throw unknown(scope, names, at);
    }
    for (String name : names.subList(1, names.size())) {
      if (!(member instanceof ClassRef type)) {
        throw Source.error(
            Code.UNKNOWN_NAME,
            at,
            member.name() + " is not a class, so " + name + " cannot be looked up in it");
      }
      member = inClass(type, name, at);
    }
    return member;
  }

  /** A member of a class, named from outside. */
  public static Member inClass(ClassRef type, String name, EObject at) {
    Member member = type.globals().oldNames().member(type, name, at);
    if (member == null) {
      throw type.primitive() != null
          ? Source.error(
              Code.UNKNOWN_NAME,
              at,
              type.name() + " has no element " + name + suggestion(name, type.type().literals()))
          : missing(name, type.asPackage(), at);
    }
    if (member.isProtected()) {
      throw Source.error(Code.ACCESS, at, name + " is protected in " + type.name());
    }
    return member;
  }

  /** The class that a type specifier names. */
  public static ClassRef type(Scope scope, TypeName name) {
    // A name that the class does not declare means the same in all its instances.
    ClassRef user = scope.names.contains(name.getParts().get(0)) ? null : scope.owner();
    ClassRef known = user == null ? null : user.usedTypes.get(name);
    if (known != null) {
      return known;
    }
    if (path(scope, name.getParts(), name.isGlobal(), name) instanceof ClassRef type) {
      if (user != null) {
        user.usedTypes.put(name, type);
      }
      return type;
    }
    throw Source.error(Code.TYPE, name, Source.text(name) + " is not a class");
  }

  /** The class that an extends clause names; inherited elements do not count. */
  static ClassRef base(Scope scope, TypeName name, Set<String> inherited) {
    String first = name.getParts().get(0);
    if (!name.isGlobal() && inherited.contains(first)) {
      scope.names.remove(first);
      try {
        return type(scope, name);
      } finally {
        scope.names.add(first);
      }
    }
    return type(scope, name);
  }

  /** A class by its full name. */
  public static ClassRef global(GlobalScope globals, List<String> names, Origin origin) {
    ClassRef type = globals.topLevel(names.get(0));
    if (type == null) {
      throw missingLibrary(globals, names.get(0), origin);
    }
    return inside(type, names.subList(1, names.size()), origin);
  }

  /** A class by its name within another. */
  public static ClassRef inside(ClassRef outer, List<String> names, Origin origin) {
    ClassRef type = outer;
    for (String name : names) {
      if (!(type.member(name) instanceof ClassRef inner)) {
        Set<String> known = type.primitive() == null ? type.asPackage().names() : Set.of();
        throw new ModelException(
            Code.NO_MODEL,
            origin,
            type.qualifiedName() + " has no class " + name + suggestion(name, known));
      }
      type = inner;
    }
    return type;
  }

  /** The error for a name whose first identifier is not found. */
  public static ModelException unknown(Scope start, List<String> names, EObject at) {
    String name = names.get(0);
    Set<String> visible =
        new TreeSet<>(List.of("Real", "Integer", "Boolean", "String", "Clock", "time"));
    visible.addAll(start.globals().libraries().names());
    boolean isUsed =
        name.equals("Modelica") || name.equals("ModelicaServices") || at instanceof Import;
    for (Scope scope = start;
        scope != null && scope.owner() != null;
        scope = scope.type().enclosing()) {
      visible.addAll(scope.names);
      isUsed |= !Annotations.of(scope.type().definition()).inside("uses").all(name).isEmpty();
    }
    return isUsed && !visible.contains(name)
        ? missingLibrary(start.globals(), name, Source.origin(at))
        : Source.error(Code.UNKNOWN_NAME, at, "unknown name " + name + suggestion(name, visible));
  }

  /** The error for a member that an instance lacks. */
  public static ModelException missing(String name, Instance instance, EObject at) {
    return Source.error(
        Code.UNKNOWN_NAME,
        at,
        instance.type().name() + " has no element " + name + suggestion(name, instance.names()));
  }

  private static ModelException missingLibrary(GlobalScope globals, String name, Origin origin) {
    String folders =
        globals.libraries().searchPath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(", "));
    String install =
        Set.of("Modelica", "ModelicaServices", "Complex").contains(name)
            ? "the standard library with 'sigmo library add Modelica'"
            : "it with 'sigmo library add FOLDER|ZIP|GIT-URL'";
    return new ModelException(
        Diagnostic.error(
                Code.MISSING_LIBRARY,
                origin,
                "cannot find "
                    + name
                    + " in the given files"
                    + (folders.isEmpty() ? "" : " or in " + folders)
                    + suggestion(name, globals.libraries().names()))
            .withHint("install " + install + ", or name its folder with --lib or in MODELICAPATH"));
  }

  /** The end of a message that offers a similar name, if there is one. */
  public static String suggestion(String name, Collection<String> known) {
    return Spelling.nearest(name, known)
        .map(similar -> "; did you mean " + similar + "?")
        .orElse("");
  }
}
