package org.sigmo.tests.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Fixtures.Outcome;

/** Libraries that ship binaries and folders of resources. */
class ExternalCodeTest {
  private static final String LIBRARY =
      """
      package Shipped
        function triple
          input Real x;
          output Real y;
        external "C" annotation(Include = "#include <triple.h>", Library = "triple",
          IncludeDirectory = "modelica://Shipped/headers", LibraryDirectory = "modelica://Shipped/binaries");
        end triple;
        model M Real y = triple(time); end M;
      end Shipped;
      """;

  private static final String SOURCE =
      """
      void ModelicaFormatError(const char *format, ...);
      double triple(double x) {
        if (x > 1.5) ModelicaFormatError("beyond %g", 1.5);
        return 3 * x;
      }
      """;

  private final Path folder = Fixtures.folder();

  private static void run(Path in, String... command) throws Exception {
    assertEquals(
        0, new ProcessBuilder(command).directory(in.toFile()).inheritIO().start().waitFor());
  }

  @Test
  void aPrebuiltLibraryRunsReportsErrorsAndTravelsInTheFmu() throws Exception {
    Path library = Fixtures.write(folder.resolve("Shipped/package.mo"), LIBRARY).getParent();
    Fixtures.write(library.resolve("headers/triple.h"), "double triple(double x);");
    Path binaries = Files.createDirectories(library.resolve("binaries/linux64"));
    Path source = Fixtures.write(folder.resolve("triple.c"), SOURCE);
    run(binaries, "cc", "-shared", "-fPIC", "-o", "libtriple.so", source.toString());
    var sigmo = new Sigmo(Input.of().library(library).model("Shipped.M"));
    assertEquals(3, Fixtures.at(sigmo.simulate(Simulation.defaults()), "y", 1));
    Outcome failed =
        Fixtures.cli("simulate", "--lib", library, "--model", "Shipped.M", "--stop", 2);
    assertTrue(failed.err().contains("beyond 1.5"), failed.err());

    Path fmu = sigmo.export(Export.fmu().to(folder.resolve("M.fmu")));
    Files.delete(binaries.resolve("libtriple.so"));
    assertEquals(3, Fixtures.at(new Sigmo(Input.of(fmu)).simulate(Simulation.defaults()), "y", 1));
    assertTrue(Fixtures.cli("simulate", fmu, "--stop", 2).err().contains("beyond 1.5"));
  }

  /** The source's header is absent, and each archive needs the one after it. */
  @Test
  void staticLibrariesStandInForASourceThatNeedsItsOwnBuild() throws Exception {
    Path library =
        Fixtures.write(
                folder.resolve("Built/package.mo"),
                """
                package Built
                  function twice input Real x; output Real y; external "C" annotation(Library = {"twice", "sum"}); end twice;
                  function next input Real x; output Real y; external "C" annotation(Library = {"next", "halve", "sum"}); end next;
                  model M Real a = twice(time), b = next(a); end M;
                end Built;
                """)
            .getParent();
    Fixtures.write(
        library.resolve("Resources/C-Sources/twice.c"),
        "#include \"configured.h\"\ndouble twice(double x) { return SUM(x, x); }\n");
    Path binaries = Files.createDirectories(library.resolve("Resources/Library/linux64"));
    String sum = "double sum(double, double), halve(double);";
    archive(binaries, "sum", "double sum(double a, double b) { return a + b; }");
    archive(binaries, "halve", "double halve(double a) { return a / 2; }");
    archive(binaries, "twice", sum + "double twice(double x) { return sum(x, x); }");
    archive(binaries, "next", sum + "double next(double x) { return sum(x, halve(1)); }");
    var sigmo = new Sigmo(Input.of().library(library).model("Built.M"));
    assertEquals(2.5, Fixtures.at(sigmo.simulate(Simulation.defaults()), "b", 1));
  }

  private void archive(Path binaries, String name, String source) throws Exception {
    Fixtures.write(folder.resolve(name + ".c"), source);
    run(folder, "cc", "-c", "-fPIC", name + ".c");
    run(folder, "ar", "rc", binaries.resolve("lib" + name + ".a").toString(), name + ".o");
  }

  private Path withDeclarations(String include) {
    Path library = folder.resolve("Declared");
    Fixtures.write(
        library.resolve("package.mo"),
        """
        package Declared
          function third input Real x; output Real y; external "C" annotation(Include = "%s"); end third;
          function split input Real x; output Real y[2]; external "C" split(x, y); end split;
          model M Real a = third(time), b[2] = split(time); end M;
        end Declared;
        """
            .formatted(include));
    Fixtures.write(
        library.resolve("Resources/Include/split.h"),
        "/* double third(double); */ void split(double x, double y[2]);");
    Fixtures.write(
        library.resolve("Resources/C-Sources/both.c"),
        "double third(double x) { return x / 3; }\nvoid split(double x, double y[2]) { y[0] = x, y[1] = -x; }\n");
    return library;
  }

  @Test
  void aHeaderMayDeclareAnotherRoutineThanItsOwn() {
    var sigmo =
        new Sigmo(Input.of().library(withDeclarations("#include <split.h>")).model("Declared.M"));
    Results results = sigmo.simulate(Simulation.defaults());
    assertEquals(1.0 / 3, Fixtures.at(results, "a", 1));
    assertEquals(-1, Fixtures.at(results, "b[2]", 1));
  }

  @Test
  void anUndeclaredResultIsNotTakenForAnInteger() {
    Outcome outcome =
        Fixtures.cli(
            "simulate", "--lib", withDeclarations("#include <float.h>"), "--model", "Declared.M");
    assertNotEquals(0, outcome.exit());
    assertTrue(outcome.err().matches("(?s).*third.*undeclared.*"), outcome.err());
  }

  @Test
  void aLibraryThatIsMissingOrOnlyAPointerIsNamed() throws IOException {
    Path library = Fixtures.write(folder.resolve("Shipped/package.mo"), LIBRARY).getParent();
    Fixtures.write(library.resolve("headers/triple.h"), "double triple(double x);");
    String missing = Fixtures.cli("simulate", "--lib", library, "--model", "Shipped.M").err();
    assertTrue(missing.contains("needs the library triple;"), missing);
    Fixtures.write(library.resolve("binaries/linux64/libtriple.so"), "version git-lfs 1\nsize 9\n");
    String pointer = Fixtures.cli("simulate", "--lib", library, "--model", "Shipped.M").err();
    assertTrue(pointer.contains("only a pointer of Git LFS"), pointer);
  }

  @Test
  void aResourceKeepsItsSlashAndItsFolderTravelsInTheFmu() throws IOException {
    Fixtures.write(
        folder.resolve("ModelicaServices.mo"),
        """
        package ModelicaServices
          package ExternalReferences
            function loadResource input String uri; output String fileReference; end loadResource;
          end ExternalReferences;
        end ModelicaServices;
        """);
    Fixtures.write(
        folder.resolve("Data/package.mo"),
        """
        package Data
          function first
            input String file;
            output Integer code;
          external "C" annotation(Include = "#include <stdio.h>
            static int first(const char *file) { FILE *f = fopen(file, \\"r\\"); return f ? fgetc(f) : -1; }");
          end first;
          model M
            parameter String place = ModelicaServices.ExternalReferences.loadResource("modelica://Data/files/");
            Real y = first(place + (if time < 0.5 then "a" else "b"));
          end M;
        end Data;
        """);
    Fixtures.write(folder.resolve("Data/files/a"), "A");
    Path second = Fixtures.write(folder.resolve("Data/files/b"), "B");
    Path fmu =
        new Sigmo(Input.of().library(folder).model("Data.M"))
            .export(Export.fmu().to(folder.resolve("M.fmu")));
    Files.delete(second);
    assertEquals(
        'B', Fixtures.at(new Sigmo(Input.of(fmu)).simulate(Simulation.defaults()), "y", 1));
  }
}
