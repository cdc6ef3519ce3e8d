package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the modules to the dependencies of docs/architecture.md. */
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
              "report", "org.sigmo.graph org.sigmo.structure org.sigmo.analysis com.google.gson"),
          Map.entry(
              "export", "org.sigmo.graph org.sigmo.structure org.sigmo.analysis org.sigmo.runtime"),
          Map.entry(
              "simulation",
              "org.sigmo.graph org.sigmo.structure org.sigmo.analysis org.sigmo.export org.javafmi com.sun.jna"),
          Map.entry(
              "api",
              "org.sigmo.graph org.sigmo.structure org.sigmo.modelica org.sigmo.analysis org.sigmo.export org.sigmo.simulation org.sigmo.matrix org.sigmo.report"),
          Map.entry("cli", "org.sigmo.api org.sigmo.graph org.sigmo.ide picocli"),
          Map.entry(
              "ide",
              "org.sigmo.api org.sigmo.graph org.sigmo.structure org.sigmo.modelica org.eclipse.emf org.eclipse.xtext org.eclipse.lsp4j com.google.gson"),
          Map.entry(
              "ui",
              "org.sigmo.api org.sigmo.graph org.sigmo.structure org.sigmo.ide org.eclipse org.osgi"));

  private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?([\\w.]+);");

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

  private static Set<String> imports(Path module) throws IOException {
    Set<String> imports = new TreeSet<>();
    try (Stream<Path> files = Files.walk(module.resolve("src"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        IMPORT
            .matcher(Files.readString(file))
            .results()
            .forEach(found -> imports.add(found.group(1)));
      }
    }
    assertFalse(imports.isEmpty(), module.toString());
    return imports;
  }
}
