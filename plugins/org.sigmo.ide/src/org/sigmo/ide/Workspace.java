package org.sigmo.ide;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Input;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.ExternalCode;
import org.sigmo.modelica.instance.GlobalScope;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.syntax.EditedSources;
import org.sigmo.modelica.syntax.SourceCache;

/**
 * The texts that are open in editors, and the settings for translating them. Safe for several
 * threads.
 */
public final class Workspace {
  private static final int MAX_DEPTH = 16;

  private final Map<Path, SourceText> open = new ConcurrentHashMap<>();
  private volatile List<Path> libraries = List.of();
  private volatile List<Path> projects = List.of();

  public void setLibraries(List<Path> folders) {
    libraries = absolute(folders);
  }

  /** The folders whose files are browsed and searched. Lookup does not depend on them. */
  public void setProjects(List<Path> folders) {
    projects = absolute(folders);
  }

  private static List<Path> absolute(List<Path> folders) {
    return folders.stream().map(folder -> folder.toAbsolutePath().normalize()).toList();
  }

  /** From now on the text stands for its file. */
  public void put(SourceText source) {
    open.put(source.file(), source);
  }

  public void close(Path file) {
    open.remove(file);
  }

  /** The text that stands for a file, or null. */
  public @Nullable SourceText opened(Path file) {
    return open.get(file.toAbsolutePath().normalize());
  }

  /** A file's open text, or else what is saved. */
  SourceText text(Path file) {
    SourceText edited = opened(file);
    return edited != null ? edited : new SourceText(file, TextFiles.read(file, warning -> {}));
  }

  /** The input for a file's models, with every open text in place of what is saved. */
  public Input input(SourceText source) {
    return input(source.file()).text(source.file(), source.text());
  }

  /** Likewise, for a file that need not be open. */
  public Input input(Path file) {
    Input input = Input.of(file);
    // Outside a package, the files beside this one are its nearest library.
    Path folder = file.getParent();
    if (folder != null
        && Files.isDirectory(folder)
        && !Files.exists(file.resolveSibling("package.mo"))) {
      input = input.library(folder);
    }
    for (Path library : libraries) {
      input = input.library(library);
    }
    for (SourceText other : open.values()) {
      input = input.text(other.file(), other.text());
    }
    return input;
  }

  List<Path> libraryPath(Path file) {
    return input(file).libraryPath();
  }

  /** The library folders that exist. */
  private List<Path> libraryPath() {
    return absolute(
        Stream.concat(libraries.stream(), Input.of().libraryPath().stream())
            .filter(Files::isDirectory)
            .toList());
  }

  /** Whether a file lies in one of the library folders. */
  public boolean isInLibrary(Path file) {
    return libraryPath().stream().anyMatch(file.toAbsolutePath().normalize()::startsWith);
  }

  Libraries libraries() {
    return new Libraries(List.of(), libraryPath(), this::parse);
  }

  Map<Path, String> texts(SourceText source) {
    Map<Path, String> texts = new HashMap<>();
    open.forEach((file, other) -> texts.put(file, other.text()));
    texts.put(source.file(), source.text());
    return texts;
  }

  StoredDefinition parse(Path file) {
    return parse(file, false);
  }

  /** With the drawings and the documentation. */
  StoredDefinition parseWhole(Path file) {
    return parse(file, true);
  }

  private StoredDefinition parse(Path file, boolean isWhole) {
    SourceText edited = opened(file);
    return edited != null
        ? EditedSources.parse(file, edited.text())
        : SourceCache.parse(file, isWhole, warning -> {});
  }

  /** The classes as a file sees them, given its tree. */
  GlobalScope globals(SourceText source, StoredDefinition tree) {
    var found =
        new Libraries(
            List.of(source.file()),
            libraryPath(source.file()),
            file -> file.toAbsolutePath().normalize().equals(source.file()) ? tree : parse(file));
    return new GlobalScope(found, new Context(() -> false, ExternalCode.NONE), warning -> {});
  }

  /** The file, or for a package.mo its folder. */
  static Path stored(Path file) {
    return file.endsWith("package.mo") ? Objects.requireNonNullElse(file.getParent(), file) : file;
  }

  static boolean isTopLevel(Path file) {
    return !Files.exists(stored(file).resolveSibling("package.mo"));
  }

  List<Path> projectFiles() {
    return projects.stream().flatMap(folder -> files(folder, MAX_DEPTH).stream()).toList();
  }

  /** The files that may name a file's classes. */
  Set<Path> filesAround(Path file) {
    Path top = stored(file);
    while (top.getParent() != null && Files.exists(top.resolveSibling("package.mo"))) {
      top = top.getParent();
    }
    Set<Path> files = new TreeSet<>(projectFiles());
    files.addAll(top.equals(file) ? files(file.resolveSibling("."), 1) : files(top, MAX_DEPTH));
    files.addAll(open.keySet());
    files.add(file);
    return files;
  }

  /** Hidden and unreadable folders are left out. */
  private static List<Path> files(Path folder, int depth) {
    List<Path> files = new ArrayList<>();
    File[] entries =
        depth == 0 ? null : folder.toFile().listFiles(entry -> !entry.getName().startsWith("."));
    for (File entry : Stream.ofNullable(entries).flatMap(Stream::of).sorted().toList()) {
      if (entry.isDirectory() && !Files.isSymbolicLink(entry.toPath())) {
        files.addAll(files(entry.toPath(), depth - 1));
      } else if (entry.getName().endsWith(".mo")) {
        files.add(entry.toPath().normalize());
      }
    }
    return files;
  }
}
