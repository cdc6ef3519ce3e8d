package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the modules to the dependencies of docs/architecture.md, and their packages to layers. */
class ModulesTest {
  /** The packages that each module may import, besides its own, the JDK's and JSpecify. */
  private static final Map<String, String> ALLOWED =
      Map.ofEntries(
          Map.entry("structure", ""),
          Map.entry("runtime", ""),
          Map.entry("graph", "org.eclipse.emf"),
          Map.entry(
              "modelica", "org.sigmo.graph org.eclipse.emf org.eclipse.xtext org.antlr com.google"),
          Map.entry("analysis", "org.sigmo.graph org.sigmo.structure"),
          Map.entry("matrix", "org.sigmo.graph org.sigmo.structure org.sigmo.analysis"),
          Map.entry(
              "report",
              "org.sigmo.graph org.sigmo.structure org.sigmo.analysis org.sigmo.diagram com.google.gson"),
          Map.entry(
              "export", "org.sigmo.graph org.sigmo.structure org.sigmo.analysis org.sigmo.runtime"),
          Map.entry(
              "simulation",
              "org.sigmo.graph org.sigmo.structure org.sigmo.analysis org.sigmo.export org.javafmi com.sun.jna"),
          Map.entry(
              "api",
              "org.sigmo.graph org.sigmo.structure org.sigmo.modelica org.sigmo.analysis org.sigmo.export org.sigmo.simulation org.sigmo.matrix org.sigmo.report org.sigmo.install org.sigmo.diagram"),
          Map.entry("install", "org.sigmo.graph org.sigmo.modelica org.sigmo.export"),
          Map.entry("diagram", "org.sigmo.graph org.sigmo.modelica org.eclipse.emf"),
          Map.entry("cli", "org.sigmo.api org.sigmo.graph org.sigmo.ide picocli"),
          Map.entry(
              "ide",
              "org.sigmo.api org.sigmo.graph org.sigmo.structure org.sigmo.modelica org.sigmo.diagram org.eclipse.emf org.eclipse.xtext org.eclipse.lsp4j com.google.gson"),
          Map.entry(
              "ui",
              "org.sigmo.api org.sigmo.graph org.sigmo.structure org.sigmo.ide org.sigmo.diagram org.eclipse org.osgi"));

  private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?([\\w.]+);");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern OWN_IMPORT =
      Pattern.compile("(?m)^import (?:static )?(org\\.sigmo[.a-z0-9]*)\\.[A-Z]");

  @Test
  void everyModuleImportsOnlyWhatItMay() throws IOException {
    List<String> strays = new ArrayList<>();
    try (var modules = Files.newDirectoryStream(Fixtures.ROOT.resolve("plugins"), "org.sigmo.*")) {
      for (Path module : modules) {
        String name = module.getFileName().toString();
        String others = ALLOWED.get(name.substring("org.sigmo.".length()));
        assertNotNull(others, name + " has no rule");
        List<String> allowed =
            List.of((name + " java javax org.w3c org.xml org.jspecify " + others).split(" "));
        imports(module).stream()
            .filter(used -> allowed.stream().noneMatch(prefix -> used.startsWith(prefix + ".")))
            .forEach(used -> strays.add(name + " imports " + used));
      }
    }
    assertEquals(List.of(), strays);
  }

  /** Generated code is left out: EMF's interfaces and their implementations name each other. */
  @Test
  void packagesFormNoCycle() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    try (var modules = Files.newDirectoryStream(Fixtures.ROOT.resolve("plugins"), "*sigmo*")) {
      for (Path module : modules) {
        for (String source : sources(module)) {
          Matcher own = PACKAGE.matcher(source);
          assertTrue(own.find(), source);
          Set<String> used = uses.computeIfAbsent(own.group(1), name -> new TreeSet<>());
          OWN_IMPORT.matcher(source).results().forEach(found -> used.add(found.group(1)));
          used.remove(own.group(1));
        }
      }
    }
    assertTrue(uses.get("org.sigmo.cli").contains("org.sigmo.api"));
    List<String> inCycles = new ArrayList<>();
    uses.forEach(
        (user, used) ->
            used.stream()
                .filter(other -> reached(other, uses).contains(user))
                .forEach(other -> inCycles.add(user + " uses " + other)));
    assertEquals(List.of(), inCycles);
  }

  private static Set<String> reached(String start, Map<String, Set<String>> uses) {
    Set<String> reached = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      uses.getOrDefault(open.pop(), Set.of()).stream().filter(reached::add).forEach(open::push);
    }
    return reached;
  }

  /** The texts of a module's hand-written Java files. */
  private static List<String> sources(Path module) throws IOException {
    List<String> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(module.resolve("src"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.add(Files.readString(file));
      }
    }
    return sources;
  }

  private static Set<String> imports(Path module) throws IOException {
    Set<String> imports = new TreeSet<>();
    for (String source : sources(module)) {
      IMPORT.matcher(source).results().forEach(found -> imports.add(found.group(1)));
    }
    assertFalse(imports.isEmpty(), module.toString());
    return imports;
  }
}
