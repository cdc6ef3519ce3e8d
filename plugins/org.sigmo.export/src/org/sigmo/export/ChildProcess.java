package org.sigmo.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Runs another program. It ends, with its own children, when the work is cancelled or the JVM ends.
 */
public final class ChildProcess {
  private static final int POLL_MILLISECONDS = 100;
  private static final int INTERRUPTED = 130;
  private static final int MAX_OUTPUT = 1 << 20;

  /** The exit code, and the end of what it wrote to stdout and stderr. */
  public record Outcome(int exitCode, String output) {}

  private ChildProcess() {}

  /** Runs a command in a folder; its output and temporary files go to {@code scratch}. */
  public static Outcome run(
      List<String> command, Path folder, Path scratch, BooleanSupplier cancelled)
      throws IOException {
    return run(command, folder, scratch, cancelled, () -> {});
  }

  /** Likewise, and does something several times a second while it waits. */
  public static Outcome run(
      List<String> command,
      Path folder,
      Path scratch,
      BooleanSupplier cancelled,
      Runnable meanwhile)
      throws IOException {
    Path log = Files.createTempFile(scratch, "output", ".log");
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("TMPDIR", scratch.toString());
    Process process = builder.start();
    try (var unused = new Cleanup(() -> end(process))) {
      process.getOutputStream().close();
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        meanwhile.run();
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    // A terminal sends Ctrl-C to the child as well, which is then not at fault.
    if (process.exitValue() == INTERRUPTED) {
      throw new CancellationException();
    }
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - MAX_OUTPUT));
      return new Outcome(
          process.exitValue(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  private static void end(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
