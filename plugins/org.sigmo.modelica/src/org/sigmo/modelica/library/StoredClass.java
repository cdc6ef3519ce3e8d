package org.sigmo.modelica.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.syntax.Annotations;

/** A class that has a file or folder of its own. The file is parsed when it is first needed. */
public final class StoredClass {
  private static final int VERSION_NUMBERS = 4;

  private final String name;
  private final Path file;
  private final @Nullable Path folder;
  private final Function<Path, StoredDefinition> parser;
  private @Nullable Definition definition;
  private @Nullable Map<String, StoredClass> children;

  private StoredClass(
      String name, Path file, @Nullable Path folder, Function<Path, StoredDefinition> parser) {
    this.name = name;
    this.file = file;
    this.folder = folder;
    this.parser = parser;
  }

  /** The class in a package folder or .mo file, or null if the path is neither. */
  public static @Nullable StoredClass at(Path path, Function<Path, StoredDefinition> parser) {
    String fileName = String.valueOf(path.toAbsolutePath().normalize().getFileName());
    if (fileName.endsWith(".mo") && !Files.isDirectory(path)) {
      String name = withoutVersion(fileName.substring(0, fileName.length() - 3));
      return name.equals("package") ? null : new StoredClass(name, path, null, parser);
    }
    Path file = path.resolve("package.mo");
    return Files.isRegularFile(file)
        ? new StoredClass(withoutVersion(fileName), file, path, parser)
        : null;
  }

  /** One of the classes of a file that is already parsed. */
  static StoredClass parsed(
      Definition definition,
      Path file,
      @Nullable Path folder,
      Function<Path, StoredDefinition> parser) {
    var stored = new StoredClass(definition.getClassDefinition().getName(), file, folder, parser);
    stored.definition = definition;
    return stored;
  }

  private static String withoutVersion(String fileName) {
    int space = fileName.indexOf(' ');
    return space < 0 ? fileName : fileName.substring(0, space);
  }

  public String name() {
    return name;
  }

  public Path file() {
    return file;
  }

  /** The folder that holds the class's file. */
  public Path location() {
    return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
  }

  /**
   * The version in the name of the file or folder, else in the annotation, else the empty string.
   */
  public String version() {
    String fileName =
        String.valueOf((folder != null ? location() : file).getFileName())
            .replaceFirst("\\.mo$", "");
    String named = fileName.substring(fileName.indexOf(' ') + 1);
    return plainVersion(
        fileName.contains(" ") && named.matches("\\d.*")
            ? named
            : String.join(
                "", Annotations.of(definition().getClassDefinition()).strings("version")));
  }

  /** Without what follows the numbers, as "+maint" or " Beta 1". */
  public static String plainVersion(String version) {
    return version.replaceFirst("(?<=\\d)[ +-].*", "");
  }

  /** By their numbers; missing ones are zero. */
  public static int compareVersions(String first, String second) {
    return Arrays.compare(numbers(first), numbers(second));
  }

  private static int[] numbers(String version) {
    return Arrays.copyOf(
        Pattern.compile("\\d{1,9}")
            .matcher(version)
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()))
            .toArray(),
        VERSION_NUMBERS);
  }

  public synchronized Definition definition() {
    if (definition == null) {
      List<Definition> classes = parser.apply(file).getClasses();
      if (classes.size() != 1 || !classes.get(0).getClassDefinition().getName().equals(name)) {
        throw new ModelException(
            Code.FILE,
            Origin.of(file.toString()),
            "in a library this file must hold class " + name + " alone");
      }
      definition = classes.get(0);
    }
    return definition;
  }

  /** The classes stored in this package's folder, by name. */
  public synchronized Map<String, StoredClass> children() {
    if (children == null) {
      children = new TreeMap<>();
      if (folder != null) {
        for (StoredClass child : list(folder, parser)) {
          children.put(child.name, child);
        }
      }
    }
    return children;
  }

  /** The classes stored in a folder, in the order of their paths. */
  static List<StoredClass> list(Path folder, Function<Path, StoredDefinition> parser) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().flatMap(entry -> Stream.ofNullable(at(entry, parser))).toList();
    } catch (IOException e) {
      throw TextFiles.failure("read", folder, e);
    }
  }
}
