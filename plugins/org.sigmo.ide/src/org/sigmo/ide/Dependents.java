package org.sigmo.ide;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Tells which files a change may break: those that hold the name of one of its classes, and so on
 * from these. A package.mo also reaches all that lies below it.
 */
public final class Dependents {
  private record Names(Set<String> defined, Set<String> used) {}

  private final Map<Path, Names> files = new HashMap<>();
  private final Set<Path> changed = new HashSet<>();
  private final Set<String> changedNames = new HashSet<>();

  /** A file has a new text. */
  public void put(SourceText source) {
    remove(source.file());

    Set<String> defined =
        ClassScanner.classes(source).stream()
            .map(ClassEntry::simpleName)
            .collect(Collectors.toSet());
    files.put(
        source.file(),
        new Names(
            defined,
            source.tokens().stream()
                .filter(Token::isName)
                .map(Token::text)
                .collect(Collectors.toSet())));
  }

  /** A file is gone. */
  public void remove(Path file) {
    Names old = files.remove(file);
    changed.add(file);
    if (old != null) {
      changedNames.addAll(old.defined);
    }
  }

  /** The files that the changes since the last call may have broken or mended. */
  public Set<Path> takeAffected() {
    Map<String, List<Path>> users = new HashMap<>();
    files.forEach(
        (file, names) ->
            names.used.forEach(
                name -> users.computeIfAbsent(name, key -> new ArrayList<>()).add(file)));
    Deque<Path> next = new ArrayDeque<>(changed);
    changedNames.forEach(name -> next.addAll(users.getOrDefault(name, List.of())));
    for (Path file : changed) {
      if (file.endsWith("package.mo")) {
        files.keySet().stream()
            .filter(other -> other.startsWith(file.getParent()))
            .forEach(next::add);
      }
    }
    Set<Path> affected = new TreeSet<>();
    while (!next.isEmpty()) {
      Path file = next.remove();
      Names names = files.get(file);
      if (names != null && affected.add(file)) {
        names.defined.forEach(
            name -> next.addAll(Objects.requireNonNullElse(users.remove(name), List.of())));
      }
    }
    changed.clear();
    changedNames.clear();
    return affected;
  }
}
