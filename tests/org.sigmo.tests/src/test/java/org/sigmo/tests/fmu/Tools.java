package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sigmo.export.ChildProcess;

/** The programs that check exported code. */
final class Tools {
  private static final int TIMEOUT_SECONDS = 120;

  private Tools() {}

  /** Runs a program, which must succeed, and returns what it printed. */
  static String run(Path folder, Object... words) {
    List<String> command =
        Stream.of(words)
            .flatMap(word -> word instanceof Collection<?> list ? list.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    try {
      ChildProcess.Outcome outcome =
          ChildProcess.run(command, folder, folder, () -> System.nanoTime() > deadline);
      assertEquals(0, outcome.exitCode(), outcome.output());
      return outcome.output();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The C files in a folder. */
  static List<Path> sources(Path folder) {
    return Stream.of(folder.toFile().listFiles())
        .map(File::toPath)
        .filter(file -> file.toString().endsWith(".c"))
        .sorted()
        .toList();
  }

  /** Copies a file of the tests' resources into a folder. */
  static Path resource(String name, Path folder) throws IOException {
    try (InputStream in = Tools.class.getResourceAsStream("/fmu/" + name)) {
      Files.copy(in, folder.resolve(name));
      return folder.resolve(name);
    }
  }
}
