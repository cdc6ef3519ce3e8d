package org.sigmo.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Runs the command again in a JVM with the optimizing JIT. That costs a small model more than it
 * gains, and a JVM cannot turn it on later, so a model that proves large starts over.
 */
final class Restart {
  static final Restart NEVER = new Restart(List.of(), 0);

  /** The property with the number of scalars from which it pays; 0 for never. */
  private static final String SIZE = "sigmo.restartAt";

  private static final String IS_RESTARTED = "sigmo.restarted";

  /** A translation has much code, each part hot for seconds: so compile soon, and not too hard. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=4",
          "-XX:CompileThresholdScaling=1",
          "-XX:MaxInlineLevel=6",
          "-XX:FreqInlineSize=150",
          "-XX:InlineSmallCode=1000",
          "-XX:LoopOptsCount=5",
          "-XX:LoopUnrollLimit=0",
          "-D" + IS_RESTARTED + "=true");

  private final List<String> arguments;
  private final long size;

  private Restart(List<String> arguments, long size) {
    this.arguments = arguments;
    this.size = size;
  }

  /**
   * For the arguments of this JVM. If it is itself a restart, it ends with the first, with a code.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do after it.
  static Restart of(List<String> arguments, int codeIfOrphaned) {
    if (!Boolean.getBoolean(IS_RESTARTED)) {
      return new Restart(arguments, Long.getLong(SIZE, 0));
    }
    ProcessHandle.current()
        .parent()
        .ifPresent(first -> first.onExit().thenRun(() -> System.exit(codeIfOrphaned)));
    return NEVER;
  }

  boolean paysFor(long scalars) {
    return size > 0 && scalars >= size && arguments.stream().noneMatch(Restart::namesStream);
  }

  /** A pipe cannot be read twice, and another process lacks this one's descriptors. */
  private static boolean namesStream(String argument) {
    var file = new File(argument.replaceFirst("^-[\\w-]+=", ""));
    return argument.contains("/fd/") || (file.exists() && !file.isFile() && !file.isDirectory());
  }

  /** Returns the command's exit code. */
  int run() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(OPTIONS);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments);
    Process process = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  process.destroy();
                  process.onExit().join();
                }));
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
