package org.sigmo.ide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.library.StoredClass;

/** The classes of some libraries, for browsing and searching. Immutable. */
public final class Catalog {
  private static final Pattern ASIDE =
      Pattern.compile(
          ".*\\.(Examples?|UsersGuide|Icons|Internal|BaseClasses|Utilities)\\..*|(ModelicaTest|ModelicaReference|Obsolete).*");

  private record Scanned(FileTime modified, long size, List<ClassEntry> classes) {}

  /** A saved file is read again only when it has changed. */
  private static final Map<Path, Scanned> FILES = new ConcurrentHashMap<>();

  private final Workspace workspace;
  private final Map<String, ClassEntry> classes = new LinkedHashMap<>();
  private final Map<String, List<ClassEntry>> members = new HashMap<>();

  private Catalog(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Of the workspace's projects, and then of its libraries. */
  public static Catalog of(Workspace workspace) {
    var catalog = new Catalog(workspace);
    Stream.concat(
            workspace.projectFiles().stream()
                .filter(Workspace::isTopLevel)
                .flatMap(
                    file ->
                        Stream.ofNullable(
                            StoredClass.at(Workspace.stored(file), workspace::parse))),
            topLevel(workspace.libraries()))
        .forEach(catalog::add);
    return catalog;
  }

  /** Of what a file can name. */
  static Catalog of(Workspace workspace, Libraries visible) {
    var catalog = new Catalog(workspace);
    topLevel(visible).forEach(catalog::add);
    return catalog;
  }

  private static Stream<StoredClass> topLevel(Libraries libraries) {
    return libraries.names().stream()
        .flatMap(name -> Stream.ofNullable(Resolver.attempt(() -> libraries.find(name))));
  }

  /** A library that has the name of an earlier one is left out. */
  private void add(StoredClass stored) {
    List<ClassEntry> own = scanned(stored.file().toAbsolutePath().normalize());
    if (own.isEmpty() || classes.containsKey(own.get(0).name())) {
      return;
    }
    for (ClassEntry entry : own) {
      if (classes.putIfAbsent(entry.name(), entry) == null) {
        members.computeIfAbsent(entry.owner(), key -> new ArrayList<>()).add(entry);
      }
    }
    Objects.requireNonNullElse(Resolver.attempt(stored::children), Map.<String, StoredClass>of())
        .values()
        .forEach(this::add);
  }

  private List<ClassEntry> scanned(Path file) {
    SourceText open = workspace.opened(file);
    if (open != null) {
      return ClassScanner.classes(open);
    }
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      Scanned known = FILES.get(file);
      if (known == null
          || !known.modified.equals(now.lastModifiedTime())
          || known.size != now.size()) {
        known =
            new Scanned(
                now.lastModifiedTime(), now.size(), ClassScanner.classes(workspace.text(file)));
        FILES.put(file, known);
      }
      return known.classes;
    } catch (IOException | ModelException e) {
      return List.of();
    }
  }

  public Collection<ClassEntry> all() {
    return Collections.unmodifiableCollection(classes.values());
  }

  public boolean hasMembers(ClassEntry entry) {
    return members.containsKey(entry.name());
  }

  /** The classes of a package, as its package.order has them; for the empty name, the top level. */
  public List<ClassEntry> members(String owner) {
    ClassEntry entry = classes.get(owner);
    Path file = Path.of(entry == null ? "" : entry.origin().file());
    boolean isFolder =
        file.endsWith("package.mo") && entry != null && scanned(file).indexOf(entry) == 0;
    String listed =
        isFolder
            ? Resolver.attempt(
                () -> TextFiles.read(file.resolveSibling("package.order"), warning -> {}))
            : null;
    Map<String, Integer> order = new HashMap<>();
    Objects.requireNonNullElse(listed, "")
        .lines()
        .forEach(name -> order.putIfAbsent(name.strip(), order.size()));
    return members.getOrDefault(owner, List.of()).stream()
        .sorted(
            Comparator.comparing(member -> order.getOrDefault(member.simpleName(), order.size())))
        .toList();
  }

  /** The classes whose full names or descriptions hold all the words, the best match first. */
  public List<ClassEntry> search(String words) {
    List<String> wanted = List.of(words.strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
    return ranked(
        entry ->
            wanted.stream()
                .allMatch((entry.name() + " " + entry.text()).toLowerCase(Locale.ROOT)::contains),
        wanted.get(wanted.size() - 1));
  }

  /** The classes in packages whose own names begin so, the best match first. */
  List<ClassEntry> beginning(String prefix) {
    return ranked(
        entry ->
            !entry.owner().isEmpty()
                && entry.simpleName().regionMatches(true, 0, prefix, 0, prefix.length()),
        prefix.toLowerCase(Locale.ROOT));
  }

  /** Components to build with come before examples and helpers. */
  private List<ClassEntry> ranked(Predicate<ClassEntry> test, String word) {
    Map<Integer, List<ClassEntry>> ranks =
        classes.values().stream()
            .filter(test)
            .collect(
                Collectors.groupingBy(
                    entry -> {
                      String name = entry.simpleName().toLowerCase(Locale.ROOT);
                      return 2
                              * (name.equals(word)
                                  ? 0
                                  : name.startsWith(word) ? 1 : name.contains(word) ? 2 : 3)
                          + (ASIDE.matcher(entry.name()).matches() ? 1 : 0);
                    },
                    TreeMap::new,
                    Collectors.toList()));
    return ranks.values().stream().flatMap(List::stream).toList();
  }
}
