package org.sigmo.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.SourceCache;

/**
 * A top-level class in a folder or file of its own.
 *
 * @param version empty if it states none
 * @param uses the names of the libraries that it needs
 */
public record Library(String name, String version, List<String> uses, Path path) {
  private static final int MAX_DEPTH = 3;

  /** Reads the head of a package folder or .mo file. */
  static Library at(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve("package.mo") : path;
    StoredDefinition content = SourceCache.parse(file, warning -> {});
    if (content.getWithin() != null) {
      throw fault(
          file,
          "this is a part of "
              + content.getWithin().getParts().get(0)
              + "; add that library whole");
    }
    if (content.getClasses().size() != 1) {
      throw fault(
          file,
          "a library's file must hold one class, but this holds " + content.getClasses().size());
    }
    ClassDefinition definition = content.getClasses().get(0).getClassDefinition();
    Annotations annotations = Annotations.of(definition);
    String version = annotations.strings("version").stream().findFirst().orElse("").strip();
    // Both become part of a file's name.
    if (!definition.getName().matches("\\w+") || !version.matches("[\\w .+-]*")) {
      throw fault(file, "the library's name or version cannot be part of a file's name");
    }
    return new Library(definition.getName(), version, annotations.inside("uses").names(), path);
  }

  /**
   * The libraries that a source offers. A library brings those beside it that it uses. Any other
   * folder offers those of the first level that has some.
   */
  static List<Library> offeredBy(Path source, Consumer<Diagnostic> warnings) {
    if (isStored(source)) {
      Library main = at(source);
      Stream<Library> companions =
          main.uses.stream()
              .flatMap(name -> Stream.of(name, name + ".mo"))
              .map(source::resolveSibling)
              .filter(Library::isStored)
              .map(Library::at);
      return Stream.concat(companions, Stream.of(main)).toList();
    }
    List<Path> level = List.of(source);
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      level =
          level.stream()
              .filter(Files::isDirectory)
              .flatMap(folder -> entries(folder).stream())
              .filter(entry -> !Files.isSymbolicLink(entry))
              .toList();
      List<Library> found = readable(level, warnings);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The libraries that lie directly in a folder, or the one that it is. */
  public static List<Library> in(Path folder, Consumer<Diagnostic> warnings) {
    return Files.isDirectory(folder)
        ? readable(isStored(folder) ? List.of(folder) : entries(folder), warnings)
        : List.of();
  }

  private static List<Library> readable(List<Path> paths, Consumer<Diagnostic> warnings) {
    List<Library> found = new ArrayList<>();
    for (Path path : paths) {
      try {
        if (isStored(path)) {
          found.add(at(path));
        }
      } catch (ModelException e) {
        warnings.accept(
            Diagnostic.warning(
                Code.FILE,
                Origin.NONE,
                path.getFileName() + " is left out: " + e.diagnostics().get(0).message()));
      }
    }
    return found;
  }

  private static boolean isStored(Path path) {
    return Files.isRegularFile(
        path.toString().endsWith(".mo") && !Files.isDirectory(path)
            ? path
            : path.resolve("package.mo"));
  }

  /** Without what is hidden, or added by an archiver. */
  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !String.valueOf(entry.getFileName()).matches("\\..*|__MACOSX"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw TextFiles.failure("read", folder, e);
    }
  }

  private static ModelException fault(Path file, String message) {
    return new ModelException(Code.FILE, Origin.of(file.toString()), message);
  }

  /** Its name in a library folder, such as {@code Modelica 4.0.0}. */
  String fileName() {
    return (name + " " + version).strip() + (Files.isDirectory(path) ? "" : ".mo");
  }
}
