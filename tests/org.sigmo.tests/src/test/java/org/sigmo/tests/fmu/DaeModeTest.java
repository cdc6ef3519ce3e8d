package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.export.c.Machine;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The DAE mode of fmi-ls-dae. */
@EnabledOnOs(OS.LINUX)
class DaeModeTest {
  private static final Export EXPORT = Export.fmu().fmi(3).form(Export.Form.RESIDUAL);

  /** An attribute of each element of a name in the manifest. */
  private static List<String> manifest(Unpacked fmu, String element, String attribute)
      throws Exception {
    NodeList all =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(
                fmu.folder()
                    .resolve("extra/org.fmi-standard.fmi-ls-dae/fmi-ls-manifest.xml")
                    .toFile())
            .getElementsByTagName(element);
    return IntStream.range(0, all.getLength())
        .mapToObj(i -> ((Element) all.item(i)).getAttribute(attribute))
        .toList();
  }

  private static List<String> references(Unpacked fmu, String element) throws Exception {
    return manifest(fmu, element, "valueReference");
  }

  @Test
  void idaIntegratesTheAmplifier() throws Exception {
    Prerequisites.require(Files.exists(Path.of("/usr/include/ida/ida.h")), "SUNDIALS");
    Case amplifier = Case.named("Amplifier");
    Unpacked fmu =
        Unpacked.of(Input.of(Fixtures.example("Amplifier.mo")).model("Amplifier"), EXPORT, 3);
    Path folder = fmu.folder().resolve("binaries/" + Machine.host().folder(3));
    Tools.run(
        folder,
        Tools.compiler(),
        "-w",
        Tools.resource("dae.c", folder),
        "./Amplifier.so",
        "-lsundials_ida",
        "-lm",
        "-o",
        "dae");
    List<String> signals =
        amplifier.result().keySet().stream().filter(signal -> !signal.equals("time")).toList();
    List<String> algebraics = references(fmu, "AlgebraicVariable");
    assertFalse(algebraics.isEmpty());
    amplifier.assertCsv(
        "time,"
            + String.join(",", signals)
            + "\n"
            + Tools.run(
                folder,
                folder.resolve("dae"),
                fmu.token(),
                amplifier.times()[amplifier.times().length - 1],
                amplifier.times()[1],
                references(fmu, "EnableDAEParameter"),
                references(fmu, "ContinuousStateDerivative").size(),
                algebraics.size(),
                algebraics,
                references(fmu, "Residual"),
                signals.stream().map(fmu::reference).toList()));
  }

  @Test
  void theImporterGivesTheLoopsUnknownsOnlyInThatMode() throws Exception {
    Input model =
        Fixtures.model(
            "model M Real x(start = 2, fixed = true), a(start = 0.5); output Real y = 3*a; equation der(x) = -a; a^3 + a = x; end M;");
    var probe = new Probe(Unpacked.of(model, EXPORT, 3));
    Unpacked fmu = probe.fmu();
    assertEquals(List.of(fmu.reference("a")), references(fmu, "AlgebraicVariable"));
    assertEquals(List.of(fmu.reference("a")), manifest(fmu, "Output", "dependencies"));
    assertEquals(
        List.of(fmu.reference("x") + " " + fmu.reference("a")),
        manifest(fmu, "Residual", "dependencies"));
    assertTrue(fmu.depends(false, "y", "x"));
    String start = "enter; exit; update; continuous;";
    List<Probe.Answer> plain =
        probe.run("new me; ?set-boolean @'$daeMode' 1;" + start + "?set @a 2; ?get @y");
    plain.get(0).assertFailed("configuration mode only");
    plain.get(1).assertFailed("cannot be set");
    assertEquals(3, plain.get(2).value(), 1e-9);
    assertArrayEquals(
        new double[] {8 + 2 - 2, -2, 6, 3 * 4 + 1, 1},
        probe.values(
            "new me; configure; set-boolean @'$daeMode' 1; configured;"
                + start
                + "set @a 2; ?get @'$residual'[1]; ?rates 1; ?get @y; ?derivative @'$residual'[1] @a;"
                + "event; update; ?get @a"),
        1e-7);
  }
}
