package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.sigmo.cli.Main;

/** Runs the command line in a JVM of its own. */
final class Jvm {
  private Jvm() {}

  /**
   * Runs each argument as a command whose words are separated by tabs, and prints its exit code.
   */
  public static void main(String[] commands) {
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    for (String command : commands) {
      out.println("exit " + Main.run(out, out, command.split("\t", -1)));
    }
  }

  static Process start(List<String> options, Path log, List<String> commands) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
    words.addAll(options);
    words.add(Jvm.class.getName());
    words.addAll(commands);
    var builder =
        new ProcessBuilder(words)
            .directory(log.getParent().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder.start();
  }

  /** What the commands print, in a folder. */
  static String run(List<String> options, Path folder, List<String> commands)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process = start(options, log, commands);
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the commands hang");
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(log);
  }
}
