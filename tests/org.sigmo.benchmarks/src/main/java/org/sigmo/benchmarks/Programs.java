package org.sigmo.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs sigmo and other programs, each in a process of its own and with a time limit. */
public final class Programs {
  private static final long LIMIT_MINUTES = 10;

  private Programs() {}

  /**
   * The command for sigmo in a new JVM with the launcher's options for numerical work, and a heap
   * of 2 GB.
   */
  public static List<String> sigmoCommand(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Stream<String> start =
        Stream.of(
            java,
            "@" + Path.of(System.getProperty("sigmo.root", "."), "releng", "jvm.options"),
            "-XX:TieredStopAtLevel=4",
            "-XX:CompileThresholdScaling=1",
            "-Xmx2g",
            "-cp",
            System.getProperty("java.class.path"),
            "org.sigmo.cli.Main");
    return Stream.concat(start, Stream.of(arguments)).toList();
  }

  /** Runs a command with its standard output in a file, and fails unless it succeeds. */
  public static void run(List<String> command, Path output)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new IOException("failed or ran out of time: " + String.join(" ", command));
      }
    } finally {
      process.destroyForcibly();
    }
  }
}
