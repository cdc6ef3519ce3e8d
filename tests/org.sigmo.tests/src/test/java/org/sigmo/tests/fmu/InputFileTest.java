package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.export.c.Machine;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Fixtures;

/** Inputs from CSV, for a model and for its FMUs. */
class InputFileTest {
  private static final String MODEL =
      """
      model M
        input Real u, w[1, 2];
        input Boolean on;
        input Integer gear;
        parameter Integer big = 1;
        output Real x(start = 0, fixed = true), slope = der(w[1, 2]), shown = big;
        output Integer presses(start = 0, fixed = true);
      equation
        der(x) = gear*u;
        when on then presses = pre(presses) + 1; end when;
      end M;""";

  private static final String SPREADSHEET =
      """
      \uFEFFTest rig, run 7;;;;;;
      ;;;;;;
      Time;U;"w[1,1]";w[1,2];ON;gear;
      0;0;0;0;FALSE;1;
      ;;;;;;
      0,25;1;0;0,5;TRUE;1;

      0,55;1;0;0,5;false;2;
      0,55;-2,0;0;0,5;false;2;
      0,8;-2;0;0;1;2;
      """
          .replace("\n", "\r\n");

  private static Path csv(String text) {
    return Fixtures.write(Fixtures.folder().resolve("in.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3})
  void aSpreadsheetDrivesTheModelAndItsFmus(int fmi) throws Exception {
    Input input = Fixtures.model(MODEL);
    Results results =
        new Sigmo(
                (fmi == 0 ? input : Input.of(Unpacked.of(input, fmi).file()))
                    .set("big", "2000000000"))
            .simulate(Simulation.defaults().interval(0.1).input(csv(SPREADSHEET)));
    assertEquals(0.02, Fixtures.at(results, "x", 0.1), 1e-7);
    assertEquals(0.125 + 0.3 - 4 * 0.45, Fixtures.at(results, "x", 1), 1e-7);
    assertEquals(2, Fixtures.at(results, "slope", 0.1), 1e-12);
    assertEquals(-2, Fixtures.at(results, "slope", 0.7), 1e-12);
    assertEquals(2, Fixtures.at(results, "presses", 1));
    assertEquals(2e9, Fixtures.at(results, "shown", 1));
    assertArrayEquals(
        new double[] {1, -2},
        IntStream.range(0, results.times().length)
            .filter(row -> results.times()[row] == 0.55)
            .mapToDouble(row -> results.values("u")[row])
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u,on/0,1                  | 1 | no row names the columns
          title/time,speed/0,1      | 2 | speed is no input; those are u
          time,ab/0,1               | 1 | could be any of
          time,u,U/0,1,1            | 1 | two columns for u
          time,u                    | 1 | no row of values
          time,u/0,1//0.5,x         | 4 | x of u is not a number
          time,u/0,1/0.5,           | 3 | u is missing
          time,u/0,1/0,5,1,5        | 3 | separate by semicolons
          time,u/1,1/0,1            | 3 | the time goes back
          time;u/0,5;1/1;1.000      | 3 | another decimal sign
          time,on/0,2               | 2 | must be true, false
          time,n/0,1.5              | 2 | must be a whole number
          time,u/0,0/1,0/1,1        | 4 | u jumps, but the model needs its derivative
          """)
  void aFaultIsNamedWithItsLine(String text, int line, String cause) {
    var sigmo =
        new Sigmo(
            Fixtures.model(
                "model M input Real u, Ab, aB; input Boolean on; input Integer n; Real y = der(u); end M;"));
    Simulation simulation = Simulation.defaults().input(csv(text.replace('/', '\n')));
    var fault =
        assertThrows(ModelException.class, () -> sigmo.simulate(simulation)).diagnostics().get(0);
    assertTrue(fault.message().contains(cause), fault.message());
    assertEquals(line, fault.origin().line());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anotherToolsFmuMayHaveArrays() throws Exception {
    Path folder = Fixtures.folder();
    Tools.run(
        folder,
        Tools.compiler(),
        "-shared",
        "-fPIC",
        Tools.resource("arrays.c", folder),
        "-o",
        "A.so");
    Path fmu = folder.resolve("A.fmu");
    try (var zip = new ZipOutputStream(Files.newOutputStream(fmu))) {
      zip.putNextEntry(new ZipEntry("modelDescription.xml"));
      Files.copy(Tools.resource("arrays.xml", folder), zip);
      zip.putNextEntry(new ZipEntry("binaries/" + Machine.host().folder(3) + "/A.so"));
      Files.copy(folder.resolve("A.so"), zip);
    }
    Results results =
        new Sigmo(Input.of(fmu).set("gain", "{1, 10, 100}").set("n", "3"))
            .simulate(Simulation.defaults().input(csv("time,u[1],u[2]\n0,2,3\n")));
    assertEquals(20, Fixtures.at(results, "y[1,2]", 1), 1e-9);
    assertEquals(300, Fixtures.at(results, "y[2,3]", 1), 1e-9);
    assertEquals(1, Fixtures.at(results, "clock", 1), 1e-9);
  }
}
