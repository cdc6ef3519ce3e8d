package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sigmo.cli.Main;

/** A large model starts over in a second JVM, and the caller sees one command. */
class RestartTest {
  @TempDir Path folder;

  private record Outcome(int code, long jvms, String text) {}

  /** An array of 100 components with two scalars each, for which the estimate is 300. */
  private Outcome analyze(String equation) throws IOException, InterruptedException {
    Path model = folder.resolve("M.mo");
    Files.writeString(
        model,
        "model M model P Real x = time, y; equation " + equation + " end P; P p[100]; end M;");
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+PrintCommandLineFlags",
                "-Dsigmo.restartAt=250",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "analyze",
                model.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the command hangs");
    } finally {
      process.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(log);
    return new Outcome(
        process.exitValue(),
        lines.stream().filter(line -> line.contains("TieredStopAtLevel")).count(),
        String.join("\n", lines));
  }

  @Test
  void resultComesFromTheSecondJvm() throws Exception {
    Outcome outcome = analyze("y = 2*x;");
    assertEquals(List.of(0, 2L), List.of(outcome.code, outcome.jvms), outcome.text);
    assertTrue(outcome.text.contains("-XX:TieredStopAtLevel=4"), outcome.text);
  }

  @Test
  void errorIsToldOnceAndKeepsItsExitCode() throws Exception {
    Outcome outcome = analyze("y = missing;");
    assertEquals(List.of(1, 2L), List.of(outcome.code, outcome.jvms), outcome.text);
    assertEquals(2, outcome.text.split("unknown name missing", -1).length, outcome.text);
  }
}
