package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigmo.tests.Fixtures;

/** However a file is saved, and in whatever locale it is read, it gives the clean file's result. */
class EncodingTest {
  private static final String MODEL =
      """
      model M "Größe in €"
        // à 20 °C
        parameter Integer I = 2;
        Real x(start = 1.5, fixed = true) "µm", y;
      equation
        der(x) = -I*y;
        y^3 + y = 0.25*x;
      end M;
      """;
  private static final String MATRIX =
      """
      %%MatrixMarket MATRIX COORDINATE INTEGER general
      % à 20 °C
      2 2 3
      1 1 1
      1 2 0
      2 1 0
      """;

  private static byte[] saved(String text, String way) {
    return switch (way) {
      case "UTF-8", "UTF-16LE", "UTF-16BE" -> ("\uFEFF" + text).getBytes(Charset.forName(way));
      case "windows-1252" -> text.replace("\n", "\r\n").getBytes(Charset.forName(way));
      case "CRLF" -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
      case "CR" -> text.replace('\n', '\r').getBytes(StandardCharsets.UTF_8);
      case "tabs" ->
          text.replaceAll("(?m)^  |(?<=\\d) (?=\\d)", "\t").getBytes(StandardCharsets.UTF_8);
      default -> text.strip().getBytes(StandardCharsets.UTF_8);
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16LE",
        "UTF-16BE",
        "windows-1252",
        "CRLF",
        "CR",
        "tabs",
        "no final newline"
      })
  void aFileAsItIsSaved(String way) throws IOException {
    compare("flatten", "M.mo", MODEL, way);
    compare("analyze", "m.mtx", MATRIX, way);
    Path broken =
        Files.write(Fixtures.folder().resolve("M.mo"), saved(MODEL.replace("-I*y", "-J*y"), way));
    assertTrue(
        Fixtures.cli("analyze", broken)
            .err()
            .matches("(?s).*M.mo:6:1[23]: error.*6 \\| \\s+der\\(x\\) = -J\\*y;\\R.*"));
  }

  private static void compare(String command, String name, String text, String way)
      throws IOException {
    Path file = Fixtures.write(Fixtures.folder().resolve("my models").resolve(name), text);
    Fixtures.Outcome clean = Fixtures.cli(command, file);
    Fixtures.Outcome other = Fixtures.cli(command, Files.write(file, saved(text, way)));
    assertEquals(0, other.exit(), other.err());
    assertEquals(clean.out(), other.out());
    assertEquals(
        way.equals("windows-1252"), other.err().contains("warning[encoding]"), other.err());
  }

  @Test
  void turkishWithItsDecimalCommaAndDotlessI() throws IOException, InterruptedException {
    Path folder = Fixtures.folder();
    Fixtures.write(folder.resolve("M.mo"), MODEL);
    Fixtures.write(folder.resolve("m.MTX"), MATRIX);
    List<String> commands =
        List.of(
            "analyze\tM.mo",
            "analyze\tm.MTX",
            "flatten\tM.mo\t-o=M.XMI",
            "simulate\tM.XMI\t--interval=0.25\t--set=I=3",
            "simulate\tM.mo\t--interval=0.25\t--method=taylor",
            "export\tM.mo\t--to=MODELICA\t--form=RESIDUAL\t-o=R.mo",
            "flatten\tR.mo",
            "analyze\tM.mo\t--set=I=i");
    String english = Jvm.run(List.of("-Duser.language=en"), folder, commands);
    assertEquals(commands.size() - 1, english.lines().filter("exit 0"::equals).count(), english);
    assertEquals(
        english, Jvm.run(List.of("-Duser.language=tr", "-Duser.country=TR"), folder, commands));
  }
}
