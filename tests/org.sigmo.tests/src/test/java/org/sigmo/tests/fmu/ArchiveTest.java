package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.Machine;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;

/** What an FMU holds, and what sigmo makes of one that it is given. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class ArchiveTest {
  private static final String TANK =
      """
      model M "A tank"
        type Mode = enumeration(closed, open);
        parameter Real area(unit = "m2", min = 0) = 2, h0 = 1;
        parameter Real volume = area*h0;
        final parameter Real g = 9.81;
        parameter Mode mode = Mode.open;
        input Real inflow(unit = "m3/s", displayUnit = "l/min");
        input Boolean alarm;
        Real h(unit = "m", start = h0, fixed = true, nominal = 3), level(unit = "m") = h "The same";
        Real T(unit = "K", displayUnit = "degC", start = 300, fixed = true), c(unit = "kJ/(kg.K)") = 4.2;
        output Real pressure(unit = "Pa", displayUnit = "bar") = 1000*g*h, net = inflow - h;
        output Boolean warning = alarm or T > 350;
      equation
        area*der(h) = if mode == Mode.open then net else 0;
        der(T) = time;
      end M;
      """;

  private static final Input PENDULUM = Input.of(Fixtures.example("Pendulum.mo"));

  private static String role(Unpacked fmu, String name) {
    return Stream.of("causality", "variability", "initial")
        .map(attribute -> fmu.attribute(name, attribute))
        .collect(Collectors.joining(" "))
        .strip();
  }

  private static String number(Unpacked fmu, String name) {
    return Integer.toString(Integer.parseInt(fmu.reference(name)) + (fmu.fmi() == 2 ? 1 : 0));
  }

  private static void assertDepends(Unpacked fmu, String list, String name, String... knowns)
      throws Exception {
    String path =
        fmu.fmi() == 2
            ? "//" + list.replace("ContinuousState", "") + "s/Unknown[@index="
            : "//" + list + "[@valueReference=";
    String expected =
        Stream.of(knowns)
            .map(known -> number(fmu, known))
            .sorted(Comparator.comparing(Integer::valueOf))
            .collect(Collectors.joining(" "));
    assertEquals(expected, fmu.text(path + number(fmu, name) + "]/@dependencies"), name);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void descriptionIsComplete(int fmi) throws Exception {
    Unpacked fmu = Unpacked.of(Fixtures.model(TANK), fmi);
    assertEquals(
        List.of(
            "parameter tunable exact",
            "parameter fixed exact",
            "calculatedParameter tunable calculated",
            "local constant exact",
            "input continuous",
            "input discrete",
            "local continuous calculated",
            "local continuous exact",
            "output discrete calculated",
            "independent continuous"),
        Stream.of("area", "h0", "volume", "g", "inflow", "alarm", "h", "T", "warning", "time")
            .map(name -> role(fmu, name))
            .toList());
    assertEquals(fmu.reference("h"), fmu.reference("level"));
    assertEquals(number(fmu, "h"), fmu.attribute("der(h)", "derivative"));
    assertEquals(
        List.of("0", "3", "2", "2"),
        List.of(
            fmu.attribute("area", "min"),
            fmu.attribute("h", "nominal"),
            fmu.attribute("mode", "start"),
            fmu.text("//Item[@name='open']/@value")));
    assertEquals(
        "1 -1 -2 1e-5",
        fmu.text(
            "concat(//Unit[@name='Pa']/*/@kg, ' ', //Unit[@name='Pa']/*/@m, ' ', //Unit[@name='Pa']/*/@s, ' ', //DisplayUnit[@name='bar']/@factor)"));
    assertEquals(
        "-273.15 60000 1000",
        fmu.text(
            "concat(//*[@name='degC']/@offset, ' ', //*[@name='l/min']/@factor, ' ', //Unit[@name='kJ/(kg.K)']/*/@factor)"));
    assertDepends(fmu, "Output", "pressure", "h");
    assertDepends(fmu, "Output", "net", "h", "inflow");
    assertDepends(fmu, "Output", "warning", "alarm", "T");
    assertDepends(fmu, "ContinuousStateDerivative", "der(T)", "time");
    assertDepends(fmu, "InitialUnknown", "net", "h0", "inflow");
    assertDepends(fmu, "InitialUnknown", "volume", "h0", "area");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void namesAreTextWhereverTheyGo(int fmi) throws Exception {
    String name = "'../*/ <&>\"Größe\", $(x) ??/ %s'";
    String model = "'../-o \"ü\" */'";
    Path file =
        Fixtures.write(
            Fixtures.folder().resolve("a */ \"b\".mo".replace("/", "")),
            """
        model %s "]]> </x> & \\"\\n\\a"
          output Real %s(start = 1, fixed = true, unit = "<&>") "*/ \\\\ 'é'";
        equation
          der(%2$s) = -%2$s;
        end %1$s;"""
                .formatted(model, name));
    Unpacked fmu = Unpacked.of(Input.of(file), fmi);
    assertEquals(model, fmu.text("/*/@modelName"));
    assertEquals("]]> </x> & \"\n ", fmu.text("/*/@description"));
    assertEquals("*/ \\ 'é'", fmu.attribute(name, "description"));
    assertTrue(fmu.text("//CoSimulation/@modelIdentifier").matches("[A-Za-z_]\\w*"));
    Results results =
        new Sigmo(Input.of(fmu.file())).simulate(Simulation.defaults().tolerance(1e-9));
    assertEquals(Math.exp(-1), Fixtures.at(results, name, 1), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void binaryExportsFmiAloneAndSourcesAreCleanC99(int fmi) throws Exception {
    Unpacked fmu = Unpacked.of(PENDULUM, fmi);
    Path binary =
        fmu.folder()
            .resolve("binaries/" + (fmi == 2 ? "linux64" : "x86_64-linux") + "/Pendulum.so");
    List<String> symbols =
        Tools.run(fmu.folder(), Prerequisites.program("nm"), "-D", "--defined-only", "-j", binary)
            .lines()
            .toList();
    assertEquals(fmi == 2 ? 44 : 75, symbols.size(), "as many as the standard has functions");
    assertTrue(
        symbols.stream().allMatch(symbol -> symbol.startsWith("fmi" + fmi)), symbols::toString);
    assertEquals(
        "",
        Tools.run(
            fmu.folder(),
            Tools.compiler(),
            "-std=c99",
            "-pedantic",
            "-Wall",
            "-Wextra",
            "-fsyntax-only",
            Tools.sources(fmu.folder().resolve("sources"))));
    Fixtures.Outcome run =
        Fixtures.cli("simulate", fmu.file(), "--set=v0=2", "--tolerance=1e-9", "--interval=0.5");
    Case.named("SmallSwing").assertCsv(run.out());
  }

  @Test
  void equalInputGivesEqualBytesForBothPlatforms() throws Exception {
    Prerequisites.require(
        CCompiler.findCross(new Machine("x86_64", "windows"), () -> false) != null, "MinGW");
    Export export =
        Export.fmu()
            .platforms(List.of(Export.Platform.WIN64, Export.Platform.LINUX64))
            .sources(false);
    Unpacked first = Unpacked.of(PENDULUM, export, 2);
    Path elsewhere =
        Files.copy(Fixtures.example("Pendulum.mo"), Fixtures.folder().resolve("Pendulum.mo"));
    assertEquals(
        -1, Files.mismatch(first.file(), Unpacked.of(Input.of(elsewhere), export, 2).file()));
    assertFalse(Files.exists(first.folder().resolve("sources")));
    assertEquals("0", first.text("count(//SourceFiles)"));
    String table =
        Tools.run(
            first.folder(),
            Prerequisites.program("x86_64-w64-mingw32-objdump"),
            "-p",
            "binaries/win64/Pendulum.dll");
    assertEquals(
        List.of("KERNEL32.dll", "msvcrt.dll"),
        Pattern.compile("DLL Name: (\\S+)")
            .matcher(table)
            .results()
            .map(found -> found.group(1))
            .toList());
    assertTrue(table.contains("fmi2DoStep") && !table.contains(" sg_"), table);
  }

  private static Fixtures.Outcome runExportedJump(String target) {
    Path model =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            "model M Real u(start = 0, fixed = true), v, i; equation der(u) = i; der(v) = i; u + v = if time < 0.5 then 0 else 1; end M;");
    Path exported = model.resolveSibling(target.equals("fmu") ? "M.fmu" : "Reduced.mo");
    assertEquals(0, Fixtures.cli("export", model, "--to", target, "-o", exported).exit());
    return Fixtures.cli("simulate", exported);
  }

  /** The impulse of i raises u and v alike, and their sum by 1. */
  @Test
  void anFmuComputesAnImpulseAsTheModelDoes() {
    Fixtures.Outcome run = runExportedJump("fmu");
    assertEquals(0, run.exit(), run.err());
    List<String> rows = run.out().lines().toList();
    List<String> names = List.of(rows.get(0).replace("\"", "").split(","));
    String[] last = rows.get(rows.size() - 1).split(",");
    assertEquals(0.5, Double.parseDouble(last[names.indexOf("u")]), 1e-6);
    assertEquals(0.5, Double.parseDouble(last[names.indexOf("v")]), 1e-6);
  }

  @Test
  void reducedModelicaStopsAtAnImpulse() {
    Fixtures.Outcome run = runExportedJump("modelica");
    assertEquals(1, run.exit());
    assertTrue(run.err().contains("the impulse would change a state"), run.err());
  }

  @Test
  void withoutCompilerOnlySourcesCanBeExported() {
    Path file = Fixtures.folder().resolve("M.fmu");
    var sigmo = new Sigmo(PENDULUM.compiler("no-such-compiler"));
    ModelException fault =
        assertThrows(
            ModelException.class, () -> sigmo.export(Export.fmu().sources(false).to(file)));
    assertEquals(Code.NO_COMPILER, fault.diagnostics().get(0).code());
    assertFalse(Files.exists(file));
    assertTrue(
        Fixtures.cli("simulate", sigmo.export(Export.fmu().to(file)))
            .err()
            .contains("no binary for linux64"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--to=fmu --form=residual",
        "--fmi=1",
        "--platform=amiga",
        "--to=c --fmi=3",
        "--to=modelica --no-sources"
      })
  void optionsThatDoNotFitAreTheCallsFault(String options) {
    assertEquals(
        2,
        Fixtures.cli(
                Stream.concat(
                        Stream.of("export", Fixtures.example("Pendulum.mo")),
                        Stream.of(options.split(" ")))
                    .toArray())
            .exit());
  }

  private static String refusal(String description, String otherEntry) throws IOException {
    Path file = Fixtures.folder().resolve("bad.fmu");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("modelDescription.xml"));
      zip.write(description.getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry(otherEntry));
    }
    Fixtures.Outcome run = Fixtures.cli("simulate", file);
    assertEquals(1, run.exit(), run.err());
    return run.err();
  }

  @Test
  void unsafeArchiveIsRefusedBeforeItIsUnpacked() throws IOException {
    String plain =
        "<fmiModelDescription fmiVersion='2.0'><CoSimulation modelIdentifier='M'/></fmiModelDescription>";
    assertTrue(refusal(plain, "resources/../../outside").contains("leads out of it"));
    assertTrue(refusal(plain, "resources\\..\\..\\outside").contains("leads out of it"));
    assertTrue(refusal(plain, "./modelDescription.xml").contains("more than one"));
    assertTrue(refusal(plain.replace("'M'", "'../M'"), "x").contains("not a C identifier"));
    Path own = Fixtures.write(Fixtures.folder().resolve("entity.txt"), "text");
    assertTrue(
        refusal("<!DOCTYPE d [<!ENTITY e SYSTEM '" + own.toUri() + "'>]>" + plain, "x")
            .contains("document type"));
    assertTrue(refusal("<fmiModelDescription", "x").contains("malformed"));
  }
}
