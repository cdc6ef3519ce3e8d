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
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sigmo.export.ChildProcess;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Prerequisites;

/** The programs that check exported code. */
final class Tools {
  private static final int TIMEOUT_SECONDS = 120;

  private static boolean hasSanitized;

  private Tools() {}

  /** The command in CC, or else the compiler that sigmo would take. */
  static List<String> compiler() {
    String given = Objects.requireNonNullElse(System.getenv("CC"), "").strip();
    if (given.isEmpty()) {
      return List.of(Prerequisites.program("cc", "gcc", "clang"));
    }
    // CC may carry options, but a path may also hold spaces.
    return Files.isRegularFile(Path.of(given)) ? List.of(given) : List.of(given.split("\\s+"));
  }

  /** The compiler with AddressSanitizer and UBSan, whose libraries are often a package apart. */
  static List<String> sanitizingCompiler() {
    List<String> command =
        Stream.concat(
                compiler().stream(),
                Stream.of(
                    "-std=gnu99",
                    "-g",
                    "-fsanitize=address,undefined,float-cast-overflow",
                    "-fno-sanitize-recover=all"))
            .toList();
    if (!hasSanitized) {
      Path empty = Fixtures.write(Fixtures.folder().resolve("empty.c"), "int main(void) {}\n");
      hasSanitized = attempt(empty.getParent(), command, empty).exitCode() == 0;
    }
    Prerequisites.require(hasSanitized, "the sanitizers of " + command.get(0));
    return command;
  }

  /** Runs a program, which must succeed, and returns what it printed. */
  static String run(Path folder, Object... words) {
    ChildProcess.Outcome outcome = attempt(folder, words);
    assertEquals(0, outcome.exitCode(), outcome.output());
    return outcome.output();
  }

  private static ChildProcess.Outcome attempt(Path folder, Object... words) {
    List<String> command =
        Stream.of(words)
            .flatMap(word -> word instanceof Collection<?> list ? list.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    try {
      return ChildProcess.run(command, folder, folder, () -> System.nanoTime() > deadline);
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
