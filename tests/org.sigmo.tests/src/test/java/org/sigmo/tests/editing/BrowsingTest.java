package org.sigmo.tests.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.diagram.figure.Box;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.Catalog;
import org.sigmo.ide.ClassEntry;
import org.sigmo.ide.Completion;
import org.sigmo.ide.Dependents;
import org.sigmo.ide.Documentation;
import org.sigmo.ide.Drawings;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Usage;
import org.sigmo.ide.Workspace;
import org.sigmo.tests.Fixtures;

/**
 * The services that look beyond one file: the catalog, references, documentation and dependents.
 */
class BrowsingTest {
  private final Path folder = Fixtures.folder();
  private final Workspace workspace = new Workspace();
  private final Path spring =
      Fixtures.write(
          folder.resolve("libraries/Lib/Parts/Spring.mo"),
          """
      within Lib.Parts;
      model Spring "Linear and massless"
        parameter Real c = 1 "Stiffness";
        model Hidden end Hidden;
        annotation(Icon(graphics = {Line(points = {{-100, 0}, {100, 0}})}),
          Documentation(info = "<html><p>Hooke&#39;s
            <b>law</b>: f &le; c</p><ul><li>one</li></ul><script>x</script></html>"));
      end Spring;""");

  BrowsingTest() {
    Fixtures.write(
        folder.resolve("libraries/Lib/package.mo"),
        "package Lib type Angle = Real(unit = \"rad\") \"Turn\"; package Examples model Spring end Spring; end Examples; end Lib;");
    Fixtures.write(folder.resolve("libraries/Lib/package.order"), "Parts\nExamples\nAngle\n");
    Fixtures.write(
        folder.resolve("libraries/Lib/Parts/package.mo"),
        "within Lib; package Parts partial model SpringDamper end SpringDamper; end Parts;");
    workspace.setLibraries(List.of(folder.resolve("libraries")));
    workspace.setProjects(List.of(folder.resolve("project")));
  }

  private SourceText source(String name, String text) {
    return new SourceText(Fixtures.write(folder.resolve("project").resolve(name), text), text);
  }

  private static List<String> names(List<ClassEntry> entries) {
    return entries.stream().map(ClassEntry::name).filter(name -> name.startsWith("Lib")).toList();
  }

  @Test
  void theCatalogListsInOrderAndFindsTheComponentFirst() {
    source("deep/Own.mo", "model Own end Own;");
    Catalog catalog = Catalog.of(workspace);
    assertEquals("Own", catalog.members("").get(0).name());
    assertEquals(List.of("Lib.Parts", "Lib.Examples", "Lib.Angle"), names(catalog.members("Lib")));
    assertEquals(
        List.of("Lib.Parts.Spring", "Lib.Examples.Spring", "Lib.Parts.SpringDamper"),
        names(catalog.search("spring")));
    assertEquals(List.of("Lib.Angle"), names(catalog.search("lib turn")));

    ClassEntry entry = catalog.search("lib massless").get(0);
    assertEquals(new Origin(spring.toString(), 2, 1, ""), entry.origin());
    assertEquals(20, Box.around(Drawings.icon(workspace, entry).get(0).span()).width(), 1e-9);
    assertEquals(
        "Hooke's law: f ≤ c\n\n• one\n\nParameters\n• c = 1 \"Stiffness\"",
        Documentation.at(workspace, entry.origin()));
    assertTrue(workspace.isInLibrary(spring));
  }

  @Test
  void aShortNameCompletesToItsFullPath() {
    String text = "model M\n  Sprin\nend M;";
    List<String> inserted =
        Completion.at(workspace, source("M.mo", text), text.indexOf("\nend")).proposals().stream()
            .map(Completion.Proposal::inserted)
            .filter(name -> name.startsWith("Lib"))
            .toList();
    assertEquals(
        Set.of("Lib.Parts.Spring", "Lib.Parts.SpringDamper"), Set.copyOf(inserted.subList(0, 2)));
    assertEquals("Lib.Examples.Spring", inserted.get(2));
  }

  @Test
  void referencesFollowLookupAndNotSpelling() {
    SourceText part =
        source("Part.mo", "model Part\n  parameter Real k = 1;\n  Real x = k;\nend Part;");
    source(
        "User.mo",
        "model User\n  parameter Real k = 2;\n  Part a(k = k);\n  Real y = a.k; // k\nend User;");
    assertEquals(
        List.of("Part.mo:2:18 declared", "Part.mo:3:12", "User.mo:3:10", "User.mo:4:14"),
        Usage.of(workspace, part, part.text().indexOf("k;"), () -> false).stream()
            .map(
                usage ->
                    Path.of(usage.origin().toString()).getFileName()
                        + (usage.isDeclaration() ? " declared" : ""))
            .toList());
  }

  @Test
  void aChangeReachesWhatUsesItThroughOtherFiles() {
    var dependents = new Dependents();
    Stream.of("A end A;", "B extends A; end B;", "C B b(k = 1); end C;", "D end D;")
        .forEach(text -> dependents.put(source(text.charAt(0) + ".mo", "model " + text)));
    assertEquals(4, dependents.takeAffected().size());
    dependents.put(source("A.mo", "model Renamed end Renamed;"));
    assertEquals(
        List.of("A.mo", "B.mo", "C.mo"),
        dependents.takeAffected().stream().map(file -> file.getFileName().toString()).toList());
    assertEquals(Set.of(), dependents.takeAffected());
  }
}
