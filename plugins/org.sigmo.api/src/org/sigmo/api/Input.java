package org.sigmo.api;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** What to translate. Immutable: each method gives a changed copy. */
public final class Input {
  final List<Path> files;
  final List<Path> libraries = new ArrayList<>();
  final Map<String, String> settings = new LinkedHashMap<>();
  final Map<Path, String> texts = new LinkedHashMap<>();
  @Nullable String model;
  @Nullable String compiler;
  boolean simplify = true;

  private Input(List<Path> files) {
    this.files = List.copyOf(files);
  }

  /**
   * Modelica files and package folders; or one saved graph (.xmi), signature matrix (.mtx) or FMU.
   */
  public static Input of(List<Path> files) {
    return new Input(files);
  }

  public static Input of(Path... files) {
    return new Input(List.of(files));
  }

  private Input with(Consumer<Input> change) {
    var copy = new Input(files);
    copy.libraries.addAll(libraries);
    copy.settings.putAll(settings);
    copy.texts.putAll(texts);
    copy.model = model;
    copy.compiler = compiler;
    copy.simplify = simplify;
    change.accept(copy);
    return copy;
  }

  /** The model's full name. It may be left out where the files hold one model. */
  public Input model(String name) {
    return with(copy -> copy.model = name);
  }

  /**
   * Adds a folder that holds libraries, or is one. MODELICAPATH, the {@link LibraryFolder#standard
   * installed libraries} and ~/.openmodelica/libraries are searched after these.
   */
  public Input library(Path folder) {
    return with(copy -> copy.libraries.add(folder));
  }

  /**
   * Gives a parameter, or anything else that can be modified, the value of a Modelica expression.
   */
  public Input set(String name, String value) {
    return with(copy -> copy.settings.put(name, value));
  }

  /**
   * Takes a text for the content of a given Modelica file or a library's, as an editor holds it
   * before saving.
   */
  public Input text(Path file, String content) {
    return with(copy -> copy.texts.put(file.toAbsolutePath().normalize(), content));
  }

  /** Whether aliases and constants are eliminated before the analysis; they are by default. */
  public Input simplify(boolean enabled) {
    return with(copy -> copy.simplify = enabled);
  }

  /** The C compiler's name or path; by default CC, or the first of cc, gcc and clang. */
  public Input compiler(String command) {
    return with(copy -> copy.compiler = command);
  }

  /** Whether the input is one file with this extension. */
  boolean is(String extension) {
    boolean any =
        files.stream()
            .anyMatch(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(extension));
    if (any && files.size() > 1) {
      throw new ModelException(
          Code.FILE,
          Origin.of(files.get(1).toString()),
          "a " + extension + " file must be the only input");
    }
    return any;
  }

  /** The folders in which libraries are looked for, in order. */
  public List<Path> libraryPath() {
    List<Path> path = new ArrayList<>(libraries);
    for (Path folder : libraries) {
      if (!Files.exists(folder)) {
        throw new ModelException(
            Code.FILE, Origin.of(folder.toString()), "there is no such library folder");
      }
    }
    Stream.of(
            Objects.requireNonNullElse(System.getenv("MODELICAPATH"), "")
                .split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(Path::of)
        .forEach(path::add);
    path.add(LibraryFolder.standard().path());
    path.add(Path.of(System.getProperty("user.home"), ".openmodelica", "libraries"));
    return path;
  }
}
