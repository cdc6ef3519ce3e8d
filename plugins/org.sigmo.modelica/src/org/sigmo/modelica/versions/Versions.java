package org.sigmo.modelica.versions;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.StringLiteral;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.library.StoredClass;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;

/**
 * Compares the versions that top-level classes ask for with those found (section 18.8 of the
 * specification).
 */
public final class Versions {
  /** An entry from(...) of a conversion annotation. */
  private record Step(List<String> versions, Annotations entry) {}

  private final Libraries libraries;
  private final Consumer<Diagnostic> messages;
  private final Map<String, Conversion> conversions = new HashMap<>();
  private final Map<String, Diagnostic> unmet = new LinkedHashMap<>();
  private boolean converts;

  public Versions(Libraries libraries, Consumer<Diagnostic> messages) {
    this.libraries = libraries;
    this.messages = messages;
  }

  /** Reads the uses annotation of a top-level class, before anything in it is looked up. */
  public void open(StoredClass user) {
    if (conversions.containsKey(user.name())) {
      return;
    }
    var conversion = new Conversion();
    conversions.put(user.name(), conversion);
    Annotations uses = annotations(user).inside("uses");
    for (String name : uses.names()) {
      StoredClass library = libraries.find(name);
      for (String wanted : uses.inside(name).strings("version")) {
        if (library != null) {
          compare(user, library, StoredClass.plainVersion(wanted), conversion);
        }
      }
    }
    converts |= !conversion.isEmpty();
  }

  private static Annotations annotations(StoredClass stored) {
    return Annotations.of(stored.definition().getClassDefinition());
  }

  private void compare(
      StoredClass user, StoredClass library, String wanted, Conversion conversion) {
    String found = library.version();
    Annotations known = annotations(library).inside("conversion");
    if (found.isEmpty() || StoredClass.compareVersions(found, wanted) == 0) {
      return;
    }
    List<Step> steps =
        known.all("from").stream()
            .map(Annotations::inside)
            .map(entry -> new Step(entry.strings("version"), entry))
            .filter(
                step ->
                    step.versions.stream()
                        .anyMatch(one -> StoredClass.compareVersions(one, wanted) >= 0))
            .sorted(
                Comparator.comparing(step -> step.versions.get(0), StoredClass::compareVersions))
            .toList();
    Origin origin = Source.origin(user.definition());
    String both =
        user.name()
            + " asks for "
            + library.name()
            + " "
            + wanted
            + ", but "
            + library.location()
            + " has "
            + found;
    List<String> scripts =
        steps.stream().flatMap(step -> Stream.ofNullable(script(step, library))).toList();
    if (steps.stream().anyMatch(step -> step.versions.contains(wanted))
        && scripts.size() == steps.size()) {
      conversion.add(scripts.stream().map(ConversionScript::parse).toList());
      messages.accept(
          Diagnostic.note(
              Code.VERSION, origin, both + "; its conversion rules are applied in memory"));
    } else if (known.all("noneFromVersion").stream()
        .noneMatch(
            one ->
                one.getValue() instanceof StringLiteral text
                    && Literals.string(text.getText()).equals(wanted))) {
      unmet.putIfAbsent(
          library.name(),
          Diagnostic.warning(Code.VERSION, origin, both)
              .withHint(
                  "name a folder with "
                      + library.name()
                      + " "
                      + wanted
                      + " in --lib or MODELICAPATH"));
    }
  }

  /** The text of a step's rules; null if its file is missing. */
  private @Nullable String script(Step step, StoredClass library) {
    Expression inline = step.entry.value("change");
    for (String uri : step.entry.strings("script")) {
      Path file = uri.contains(":") ? libraries.resolve(uri) : library.location().resolve(uri);
      if (file != null && Files.isRegularFile(file)) {
        return TextFiles.read(file, messages);
      }
    }
    return inline == null ? null : Source.text(inline);
  }

  /** Whether any text needs converting. */
  public boolean converts() {
    return converts;
  }

  /** The rules for the text that a node is part of. */
  public Conversion of(EObject node) {
    return converts
        ? conversions.getOrDefault(Source.topLevelName(node), Conversion.NONE)
        : Conversion.NONE;
  }

  /** Warns of each library whose version is not the one asked for. */
  public void warn() {
    unmet.values().forEach(messages);
  }

  /**
   * The same failure; but where a version is not met, the elements that are missing become one
   * error that says so.
   */
  public ModelException explained(ModelException failure) {
    Map<Boolean, List<Diagnostic>> isMissing =
        failure.diagnostics().stream()
            .collect(
                Collectors.partitioningBy(
                    error ->
                        error.code() == Code.UNKNOWN_NAME
                            && error.message().contains(" has no element ")));
    List<Diagnostic> missing = isMissing.getOrDefault(true, List.of());
    if (unmet.isEmpty() || missing.isEmpty()) {
      warn();
      return failure;
    }
    String message =
        missing.get(0).message().replaceFirst("; did you mean .*", "")
            + unmet.values().stream()
                .map(one -> "; " + one.message())
                .collect(Collectors.joining());
    Diagnostic error =
        Diagnostic.error(Code.VERSION, missing.get(0).origin(), message)
            .withHint(unmet.values().iterator().next().hint());
    return new ModelException(
        Stream.concat(Stream.of(error), isMissing.getOrDefault(false, List.of()).stream())
            .toList());
  }
}
