package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;

/** The two forms of exported C, under solvers that are not sigmo's. */
@EnabledOnOs(OS.LINUX)
class SourcesTest {
  private static final Input PENDULUM = Input.of(Fixtures.example("Pendulum.mo"));

  private static Path export(Input input, Export.Form form) {
    return new Sigmo(input)
        .export(Export.c().form(form).to(Fixtures.folder().resolve("c sources")));
  }

  private static Path build(List<String> compiler, Path folder, Path main, String... flags) {
    Tools.run(
        folder.getParent(),
        compiler,
        "-I" + folder,
        main,
        Tools.sources(folder),
        "-o",
        "program",
        List.of(flags),
        "-lm");
    return folder.resolveSibling("program");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SmallSwing", "Amplifier", "BouncingBall"})
  void idaIntegratesTheResidualForm(String name) {
    Prerequisites.require(Files.exists(Path.of("/usr/include/ida/ida.h")), "SUNDIALS");
    Case one = Case.named(name);
    Path folder = Fixtures.folder().resolve("c sources");
    assertEquals(0, Fixtures.cli(one.command("export", "--form", "residual", "-o", folder)).exit());
    Path program =
        build(
            Tools.compiler(),
            folder,
            Fixtures.example("ida/simulate.c"),
            "-I/usr/include/suitesparse",
            "-lsundials_ida",
            "-lsundials_sunlinsolklu");
    List<String> signals =
        one.result().keySet().stream().filter(signal -> !signal.equals("time")).toList();
    one.assertCsv(
        Tools.run(
            program.getParent(),
            program,
            one.times()[one.times().length - 1],
            one.times()[1],
            signals));
  }

  @Test
  void startIsConsistentAndJacobianAgreesWithDifferences() throws IOException {
    Path folder =
        export(
            Fixtures.model(
                """
        model M
          function opaque input Real x; output Real y; external "C" y = erf(x); end opaque;
          Real p(start = 0.4, fixed = true), a(start = 1), b, c(start = 2, fixed = true);
        initial equation
          der(p) = 0.3;
        equation
          der(der(p)) = -p*a - opaque(b);
          a^3 + b = p + c;
          b - a = sin(der(p));
          exp(der(c)) + der(c) = a*b;
        end M;"""),
            Export.Form.RESIDUAL);
    Path program =
        build(Tools.sanitizingCompiler(), folder, Tools.resource("jacobian.c", folder.getParent()));
    double[] found =
        Stream.of(Tools.run(program.getParent(), program).split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertEquals(3, found[0], "p, der(p) and c are differential");
    assertEquals(0, found[1], 1e-10);
    assertEquals(0, found[2], 1e-6);
  }

  @Test
  void explicitFormGivesTheSmallSwing() throws IOException {
    Path folder = export(PENDULUM, Export.Form.ODE);
    Path program =
        build(Tools.compiler(), folder, Tools.resource("midpoint.c", folder.getParent()));
    double[] x =
        Tools.run(program.getParent(), program)
            .lines()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
            .toArray();
    assertArrayEquals(Case.named("SmallSwing").result().get("x"), x, 1e-5);
  }

  @Test
  void exportReplacesItsOwnFilesAndNoOthers() throws IOException {
    Path folder = export(PENDULUM, Export.Form.RESIDUAL);
    Path own = Fixtures.write(folder.resolve("main.c"), "mine");
    new Sigmo(PENDULUM).export(Export.c().to(folder));
    assertTrue(Files.exists(own) && Files.exists(folder.resolve("sigmo_ode.c")));
    assertFalse(Files.exists(folder.resolve("sigmo_residual.c")));
    Path foreign = Fixtures.write(Fixtures.folder().resolve("model.c"), "mine");
    assertThrows(
        ModelException.class, () -> new Sigmo(PENDULUM).export(Export.c().to(foreign.getParent())));
    assertEquals("mine", Files.readString(foreign));
  }
}
