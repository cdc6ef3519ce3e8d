package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Case;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;

/** What an FMU lists and carries, and where its binaries and sources fit. */
@EnabledOnOs(OS.LINUX)
class PackagingTest {
  private static final Input PENDULUM = Input.of(Fixtures.example("Pendulum.mo")).set("v0", "2");

  /**
   * A library with a table as the standard library has one: a file's name goes to a constructor.
   */
  private static final String TABLE =
      """
      model M
        class Table
          extends ExternalObject;
          function constructor
            input String file;
            output Table table;
            external "C" table = ModelicaStandardTables_CombiTimeTable_init(file)
              annotation(SourceDirectory = "modelica://M/Resources/C-Sources");
          end constructor;
          function destructor
            input Table table;
            external "C" ModelicaStandardTables_CombiTimeTable_close(table);
          end destructor;
        end Table;
        function size
          input Table table;
          output Real bytes;
          external "C" bytes = table_size(table)
            annotation(SourceDirectory = "modelica://M/Resources/C-Sources");
        end size;
        impure function next
          input Table table;
          input Real t;
          output Real event;
          external "C" event = ModelicaStandardTables_CombiTimeTable_nextTimeEvent(table, t)
            annotation(SourceDirectory = "modelica://M/Resources/C-Sources");
        end next;
        function interval
          input Table table;
          input Real t;
          output Real number;
          external "C" number = table_interval(table, t)
            annotation(SourceDirectory = "modelica://M/Resources/C-Sources");
        end interval;
        parameter String fileName = "FILE";
        parameter Table table = Table(fileName);
        output Real y = exp(time)*size(table) + log(1 + time)^1.5;
        output Real event(start = 0, fixed = true), x(start = 0, fixed = true);
      equation
        when {initial(), time >= pre(event)} then
          event = next(table, time);
        end when;
        der(x) = interval(table, time);
      end M;""";

  private static final String TABLE_SOURCE =
      """
      #include <stdlib.h>
      #include <sys/stat.h>
      typedef struct { struct stat status; double passed; } Table;
      void *ModelicaStandardTables_CombiTimeTable_init(const char *file) {
        Table *table = calloc(1, sizeof *table);
        stat(file, &table->status);
        return table;
      }
      void ModelicaStandardTables_CombiTimeTable_close(void *table) { free(table); }
      double ModelicaStandardTables_CombiTimeTable_nextTimeEvent(void *table, double t) {
        return (((Table *)table)->passed = (int)t) + 1;
      }
      double table_interval(void *table, double t) { return ((Table *)table)->passed + 0 * t; }
      double table_size(void *table) { return (double)((Table *)table)->status.st_size; }
      """;

  private static Path table(Path folder, String file) throws IOException {
    Files.createDirectories(folder.resolve("Resources/C-Sources"));
    Files.createDirectories(folder.resolve("Resources/Licenses"));
    Fixtures.write(folder.resolve("Resources/C-Sources/table.c"), TABLE_SOURCE);
    Fixtures.write(folder.resolve("Resources/Licenses/LICENSE_table.txt"), "Use it.");
    return Fixtures.write(folder.resolve("M.mo"), TABLE.replace("FILE", file));
  }

  @Test
  void aTableBringsItsFileAndLicenceAndNeedsNoNewGlibc() throws Exception {
    Path folder = Fixtures.folder();
    Path data = Fixtures.write(folder.resolve("data.txt"), "12345");
    Unpacked fmu = Unpacked.of(Input.of(table(folder, data.toString())), 2);
    Files.delete(data);
    assertEquals(
        "Use it.",
        Files.readString(
            fmu.folder().resolve("documentation/licenses/libraries/LICENSE_table.txt")));
    assertEquals("true", fmu.text("//CoSimulation/@canGetAndSetFMUstate"));
    assertEquals(
        5 * Math.E + Math.pow(Math.log(2), 1.5),
        Fixtures.at(new Sigmo(Input.of(fmu.file())).simulate(Simulation.defaults()), "y", 1),
        1e-12);
    String symbols =
        Tools.run(
            folder,
            Prerequisites.program("objdump"),
            "-T",
            fmu.folder().resolve("binaries/linux64/M.so"));
    assertTrue(symbols.contains(" exp"), symbols);
    assertEquals(
        List.of(),
        symbols.lines().filter(line -> line.matches(".*GLIBC_2\\.(1[89]|[2-9]\\d).*")).toList());
    Fixtures.Outcome lost =
        Fixtures.cli("export", folder.resolve("M.mo"), "--to", "c", "-o", folder.resolve("c"));
    assertTrue(lost.err().contains("data.txt is not found, so it is not packed"), lost.err());
  }

  @Test
  void aRestoredStateTakesATimeTableBack() throws Exception {
    Path folder = Fixtures.folder();
    Path data = Fixtures.write(folder.resolve("data.txt"), "1");
    var probe = new Probe(Unpacked.of(Input.of(table(folder, data.toString())), 3));
    assertArrayEquals(
        new double[] {1 + 2 + 3 * 0.75, 1 + 2 + 3 * 0.75},
        new double[] {
          probe
              .values(
                  "new cs; enter; exit; step 0 3.5; save; write state; step 3.5 3; restore; step 3.5 0.25; ?get @x")[
              0],
          probe.values("new cs; read state; restore; step 3.5 0.25; ?get @x")[0]
        },
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void hidingLeavesTheInterface(int fmi) throws Exception {
    Input model =
        Fixtures.model(
            """
            model M
              model Part
                parameter Real secretRate = 2;
                Real secretState(start = 1, fixed = true) "a secret";
              end Part;
              parameter Real gain = 3;
              Part part;
              input Real u;
              output Real y = if part.secretState > 0.01 then gain*part.secretState else 0;
            equation
              der(part.secretState) = u - part.secretRate*part.secretState;
            end M;""");
    Unpacked fmu = Unpacked.of(model, Export.fmu().hide(true).author("A & B"), fmi);
    String description = Files.readString(fmu.folder().resolve("modelDescription.xml"));
    assertFalse(description.contains("secret") || description.contains("part"), description);
    assertEquals("A & B", fmu.text("/*/@author"));
    assertTrue(fmu.depends(false, "y", "'$state'[1]"));
    Results results =
        new Sigmo(Input.of(fmu.file()).set("gain", "5")).simulate(Simulation.defaults());
    assertEquals(List.of("u", "y"), List.copyOf(results.names()));
    assertEquals(5 * Math.exp(-2), Fixtures.at(results, "y", 1), 1e-5);
  }

  @Test
  void twoSourceFmusLinkIntoOneProgram() throws Exception {
    Path folder = Fixtures.folder();
    Tools.resource("pair.c", folder);
    List<Object> objects = new ArrayList<>();
    List<String> tokens = new ArrayList<>();
    for (String name : List.of("A", "B")) {
      Unpacked fmu =
          Unpacked.of(
              Fixtures.model(
                      "model M end M; model %s Real x(start = 1, fixed = true); equation der(x) = %d*x; end %1$s;"
                          .formatted(name, name.equals("A") ? -1 : -2))
                  .model(name),
              2);
      Path sources = fmu.folder().resolve("sources");
      Fixtures.write(sources.resolve("fmi2Functions.h"), headerLikeTheStandards(sources));
      objects.add(Tools.sources(sources));
      tokens.add(fmu.token());
    }
    Tools.run(
        folder, Tools.compiler(), "pair.c", objects.get(0), objects.get(1), "-o", "pair", "-lm");
    assertArrayEquals(
        new double[] {Math.exp(-1), Math.exp(-2)},
        Tools.run(folder, folder.resolve("pair"), tokens)
            .lines()
            .mapToDouble(Double::parseDouble)
            .toArray(),
        1e-5);
  }

  /** It puts FMI2_FUNCTION_PREFIX before the name of each function. */
  private static String headerLikeTheStandards(Path sources) throws IOException {
    Stream<String> written =
        Pattern.compile("(fmi2[A-Z]\\w+)\\((void|const)")
            .matcher(Files.readString(sources.resolve("sigmo_fmi2.c")))
            .results()
            .map(found -> found.group(1));
    Stream<String> pasted =
        Stream.of("Real", "Integer", "Boolean", "String")
            .flatMap(
                type -> Stream.of("fmi2Get" + type, "fmi2Set" + type, "fmi2Get" + type + "Status"));
    return Stream.of(written, pasted, Stream.of("fmi2GetStatus"))
        .flatMap(names -> names)
        .distinct()
        .map(name -> "#define %s NAMED(FMI2_FUNCTION_PREFIX, %1$s)\n".formatted(name))
        .collect(
            Collectors.joining(
                "",
                "#include \"sigmo_fmi_types.h\"\n#undef SG_EXPORT\n#define FMI2_Export\n#define JOINED(a, b) a##b\n#define NAMED(a, b) JOINED(a, b)\n",
                ""));
  }

  @Test
  void theArmBinaryGivesThePendulumsReference() throws Exception {
    String compiler = Prerequisites.program("aarch64-linux-gnu-gcc");
    String emulator = Prerequisites.program("qemu-aarch64");
    Unpacked fmu =
        Unpacked.of(PENDULUM, Export.fmu().platforms(List.of(Export.Platform.LINUX_AARCH64)), 3);
    Path folder = fmu.folder().resolve("binaries/aarch64-linux");
    Tools.run(
        folder,
        compiler,
        "-w",
        "-DFMI=3",
        Tools.resource("probe.c", folder),
        "./Pendulum.so",
        "-lm",
        "-o",
        "probe");
    double[] times = Case.named("SmallSwing").times();
    var script = new StringBuilder("new cs\nenter\nexit\n");
    for (int i = 0; i < times.length; i++) {
      double from = times[Math.max(0, i - 1)];
      script.append(
          "step " + from + " " + (times[i] - from) + "\nget " + fmu.reference("x") + "\n");
    }
    Fixtures.write(folder.resolve("script"), script.toString());
    List<String> lines =
        Tools.run(
                folder,
                emulator,
                "-L",
                "/usr/aarch64-linux-gnu",
                "./probe",
                fmu.token(),
                ".",
                "script")
            .lines()
            .toList();
    assertArrayEquals(
        Case.named("SmallSwing").result().get("x"),
        IntStream.range(0, times.length)
            .mapToDouble(i -> Double.parseDouble(lines.get(4 + 2 * i).split(" ")[1]))
            .toArray(),
        1e-6);
    assertThrows(
        ModelException.class,
        () ->
            Unpacked.of(
                PENDULUM, Export.fmu().platforms(List.of(Export.Platform.LINUX_AARCH64)), 2));
  }

  @Test
  void percentAndTurnsPerMinuteAreShown() throws Exception {
    Unpacked fmu =
        Unpacked.of(
            Fixtures.model(
                """
                model M
                  Real part(unit = "1", displayUnit = "%") = time;
                  Real w(unit = "rad/s", displayUnit = "1/min") = time;
                  Real f(unit = "Hz", displayUnit = "1/min") = time;
                end M;"""),
            3);
    double[] factors = new double[3];
    List<String> units = List.of("1", "rad/s", "Hz");
    for (int i = 0; i < 3; i++) {
      factors[i] =
          Double.parseDouble(fmu.text("//Unit[@name='" + units.get(i) + "']/DisplayUnit/@factor"));
    }
    assertArrayEquals(new double[] {100, 30 / Math.PI, 60}, factors, 1e-12);
  }
}
