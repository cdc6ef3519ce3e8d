package org.sigmo.modelica.instance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Comment;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.library.StoredClass;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.versions.Versions;

/** The top-level scope of one translation, and what its instances share. */
public final class GlobalScope {
  private final Libraries libraries;
  private final Consumer<Diagnostic> warnings;
  private final Evaluation evaluation;
  private final ElementSettings elementSettings = new ElementSettings();
  private final Versions versions;
  private final OldNames oldNames;
  private final Map<String, ClassRef> topLevel = new HashMap<>();
  private final Map<String, ClassRef> predefined = new HashMap<>();
  private final Map<EObject, ModifierTree> trees = new HashMap<>();
  private final Map<EObject, Origin> origins = new HashMap<>();
  private final Map<Comment, String> descriptions = new HashMap<>();
  private final Map<ClassDefinition, ClassElements> bodies = new HashMap<>();
  private int components;

  public GlobalScope(Libraries libraries, Evaluation evaluation, Consumer<Diagnostic> warnings) {
    this.libraries = libraries;
    this.evaluation = evaluation;
    this.warnings = warnings;
    versions = new Versions(libraries, warnings);
    oldNames = new OldNames(this);
    var object = new Type(Type.Kind.OBJECT, "ExternalObject", List.of(), null);
    for (Type type :
        List.of(
            Type.REAL,
            Type.INTEGER,
            Type.BOOLEAN,
            Type.STRING,
            Type.CLOCK,
            Type.STATE_SELECT,
            Type.ASSERTION_LEVEL,
            object)) {
      predefined.put(type.name(), ClassRef.predefined(this, type));
    }
  }

  public Libraries libraries() {
    return libraries;
  }

  public ElementSettings elementSettings() {
    return elementSettings;
  }

  public Versions versions() {
    return versions;
  }

  public OldNames oldNames() {
    return oldNames;
  }

  public void warn(Diagnostic warning) {
    warnings.accept(warning);
  }

  /**
   * Reports a fault that leaves the meaning plain: as an error in a given file, and as a warning in
   * a library.
   */
  void tolerate(Code code, EObject at, String message, String consequence) {
    String top = Source.topLevelName(at);
    if (libraries.find(top) == null
        || libraries.inputs().stream().anyMatch(input -> input.stored().name().equals(top))) {
      throw Source.error(code, at, message);
    }
    warn(Diagnostic.warning(code, origin(at), message + "; " + consequence));
  }

  /** Where a node is written; remembered, since every instance asks. */
  public Origin origin(EObject node) {
    return origins.computeIfAbsent(node, Source::origin);
  }

  String description(Comment comment) {
    return descriptions.computeIfAbsent(comment, key -> Literals.description(key.getDescription()));
  }

  int nextNumber() {
    return components++;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  ModifierTree tree(EObject modification) {
    return trees.computeIfAbsent(modification, ModifierTree::of);
  }

  ClassElements body(ClassDefinition definition) {
    return bodies.computeIfAbsent(definition, ClassElements::new);
  }

  @Nullable ClassRef predefined(String name) {
    return predefined.get(name);
  }

  /** A top-level class, or null. */
  public @Nullable ClassRef topLevel(String name) {
    ClassRef found = topLevel.get(name);
    if (found == null) {
      StoredClass stored = libraries.find(name);
      if (stored == null) {
        return predefined.get(name);
      }
      versions.open(stored);
      found = ClassRef.stored(this, stored, null);
      topLevel.put(name, found);
    }
    return found;
  }

  /** The class of a given file, in the package that its within clause names. */
  public ClassRef classOf(Libraries.Input input) {
    if (input.within().isEmpty()) {
      return Objects.requireNonNull(topLevel(input.stored().name()));
    }
    ClassRef enclosing =
        Lookup.global(
            this, input.within(), Source.origin(input.stored().definition().eContainer()));
    return ClassRef.stored(this, input.stored(), enclosing.asPackage().scope());
  }
}
