package org.sigmo.tests.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.runtime.RuntimeFiles;
import org.sigmo.tests.Fixtures;

/** The runtime's files use only their own layer and those below, and not each other in a circle. */
class LayersTest {
  /** A definition starts in the first column; the runtime's shared names start with sg_. */
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?m)^(?!static|typedef|extern)\\w[\\w *]*?\\b(sg_\\w+)(?:\\([^;{]*\\) \\{| =)");

  private static final Pattern USE = Pattern.compile("\\b(sg_\\w+)|#include \"(.+)\"");
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");

  /** For each file, those whose definitions or text it uses. */
  private static Map<Path, Set<Path>> uses() throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve("plugins/org.sigmo.runtime/c"))) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.[ch]")).toList()) {
        texts.put(file, COMMENT.matcher(Files.readString(file)).replaceAll(""));
      }
    }
    Map<String, Set<Path>> homes = new HashMap<>();
    texts.forEach(
        (file, text) ->
            Stream.concat(
                    Stream.of(file.getFileName().toString()),
                    DEFINITION.matcher(text).results().map(found -> found.group(1)))
                .forEach(name -> homes.computeIfAbsent(name, key -> new TreeSet<>()).add(file)));
    assertTrue(
        homes.keySet().containsAll(List.of("sg_solve", "sg_bdf", "sg_fmu_new")),
        homes.keySet().toString());
    Map<Path, Set<Path>> uses = new TreeMap<>();
    texts.forEach(
        (file, text) -> {
          Set<Path> used = uses.computeIfAbsent(file, key -> new TreeSet<>());
          for (MatchResult use : USE.matcher(text).results().toList()) {
            // A header only declares the names in it.
            if (use.group(2) != null || file.toString().endsWith(".c")) {
              Set<Path> home =
                  homes.getOrDefault(use.group(use.group(2) != null ? 2 : 1), Set.of());
              used.addAll(home.contains(file) ? Set.of() : home);
            }
          }
        });
    return uses;
  }

  private static int layer(Path file) {
    return RuntimeFiles.LAYERS.indexOf(file.getParent().getFileName().toString());
  }

  @Test
  void noFileUsesAHigherLayer() throws IOException {
    List<String> strays = new ArrayList<>();
    uses()
        .forEach(
            (file, used) ->
                used.stream()
                    .filter(other -> layer(other) > layer(file) || layer(other) < 0)
                    .forEach(
                        other -> strays.add(file.getFileName() + " uses " + other.getFileName())));
    assertEquals(List.of(), strays);
  }

  @Test
  void noFilesUseEachOtherInACircle() throws IOException {
    Map<Path, Set<Path>> left = uses();
    for (int before = -1; left.size() != before; ) {
      before = left.size();
      left.entrySet()
          .removeIf(
              file ->
                  file.getValue().stream().noneMatch(left::containsKey)
                      || left.values().stream().noneMatch(used -> used.contains(file.getKey())));
    }
    assertEquals(List.of(), left.keySet().stream().map(Path::getFileName).toList());
  }
}
