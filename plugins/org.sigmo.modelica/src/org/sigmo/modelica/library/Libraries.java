package org.sigmo.modelica.library;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;

/** The top-level classes: those of the given files first, then those of the library folders. */
public final class Libraries {
  /** A class of a given file, and the package that its within clause names. */
  public record Input(List<String> within, StoredClass stored) {}

  private final List<Path> searchPath = new ArrayList<>();
  private final Function<Path, StoredDefinition> parser;
  private final List<Input> inputs = new ArrayList<>();
  private final Map<String, StoredClass> chosen = new HashMap<>();
  private final List<StoredClass> available = new ArrayList<>();

  /**
   * Reads the given files and lists the library folders.
   *
   * @param folders each holds libraries, or is one
   */
  public Libraries(List<Path> files, List<Path> folders, Function<Path, StoredDefinition> parser) {
    this.parser = parser;
    files.forEach(this::addInput);
    folders.forEach(this::addFolder);
  }

  private void addInput(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve("package.mo") : path;
    StoredDefinition content = parser.apply(file);
    Path holder = file.getParent() != null ? file.getParent() : Path.of("");
    boolean isPackage = file.endsWith("package.mo");
    List<String> within = content.getWithin() == null ? List.of() : content.getWithin().getParts();
    for (Definition definition : content.getClasses()) {
      var stored = StoredClass.parsed(definition, file, isPackage ? holder : null, parser);
      if (inputs.stream()
          .anyMatch(
              other -> other.within.equals(within) && other.stored.name().equals(stored.name()))) {
        throw Source.error(
            Code.DUPLICATE, definition, "class " + stored.name() + " is defined twice");
      }
      inputs.add(new Input(within, stored));
      if (within.isEmpty()) {
        chosen.put(stored.name(), stored);
      }
    }
    if (!within.isEmpty()) {
      // The library that the file lies in.
      Path root = holder.resolve("../".repeat(within.size() - (isPackage ? 0 : 1))).normalize();
      if (Files.isRegularFile(root.resolve("package.mo"))) {
        addFolder(root);
      }
    }
  }

  private void addFolder(Path folder) {
    searchPath.add(folder);
    if (!Files.exists(folder)) {
      return;
    }
    StoredClass own = StoredClass.at(folder, parser);
    if (own != null) {
      available.add(own);
      // A library's companions, as ModelicaServices and Complex.mo are Modelica's, lie beside it.
      Path beside = folder.toAbsolutePath().normalize().getParent();
      if (beside != null && Files.isReadable(beside)) {
        available.addAll(StoredClass.list(beside, parser));
      }
    } else if (Files.isDirectory(folder)) {
      available.addAll(StoredClass.list(folder, parser));
    }
  }

  public List<Input> inputs() {
    return inputs;
  }

  public List<Path> searchPath() {
    return searchPath;
  }

  /** The names of all top-level classes. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>(chosen.keySet());
    available.forEach(stored -> names.add(stored.name()));
    return names;
  }

  /**
   * A top-level class. Of several versions, the one that a uses annotation names wins, then the
   * first folder's newest.
   */
  public @Nullable StoredClass find(String name) {
    StoredClass found = chosen.get(name);
    if (found == null) {
      List<StoredClass> versions =
          available.stream().filter(stored -> stored.name().equals(name)).toList();
      if (versions.isEmpty()) {
        return null;
      }
      found = versions.size() == 1 ? versions.get(0) : pick(name, versions);
      chosen.put(name, found);
    }
    return found;
  }

  private StoredClass pick(String name, List<StoredClass> versions) {
    Stream<StoredClass> users =
        Stream.concat(inputs.stream().map(Input::stored), new TreeMap<>(chosen).values().stream());
    List<String> wanted =
        users
            .flatMap(
                user ->
                    Annotations.of(user.definition().getClassDefinition())
                        .inside("uses")
                        .inside(name)
                        .strings("version")
                        .stream())
            .toList();
    for (String version : wanted) {
      for (StoredClass stored : versions) {
        if (StoredClass.compareVersions(stored.version(), StoredClass.plainVersion(version)) == 0) {
          return stored;
        }
      }
    }
    Path first = versions.get(0).location();
    return versions.stream()
        .filter(
            stored ->
                stored.location().equals(first)
                    || Objects.equals(stored.location().getParent(), first.getParent()))
        .max(Comparator.comparing(StoredClass::version, StoredClass::compareVersions))
        .orElseThrow();
  }

  /**
   * The file that a modelica:// or file:// URI or a plain path names, or null if its library is
   * missing.
   */
  public @Nullable Path resolve(String uri) {
    Matcher parts = Pattern.compile("(?i)modelica://?([^/]+)/?(.*)").matcher(uri);
    if (!parts.matches()) {
      return Path.of(uri.replaceFirst("(?i)^file://", "")).toAbsolutePath();
    }
    List<String> names = Literals.split(parts.group(1));
    StoredClass library = find(names.get(0));
    if (library == null) {
      return null;
    }
    String resource = URLDecoder.decode(parts.group(2).replace("+", "%2B"), StandardCharsets.UTF_8);
    return library
        .location()
        .resolve(String.join("/", names.subList(1, names.size())))
        .resolve(resource);
  }
}
