package org.sigmo.benchmarks.structure;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.stream.Stream;
import org.sigmo.benchmarks.Programs;

/** Runs the scripts that lie beside this class, in a working folder. */
record Python(String interpreter, Path folder) {
  /** Returns what the script prints. */
  String run(String script, Object... arguments) throws IOException, InterruptedException {
    Path copy = folder.resolve(script);
    Path output = folder.resolve("output.txt");
    try (InputStream in = Objects.requireNonNull(Python.class.getResourceAsStream(script))) {
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
      Programs.run(
          Stream.concat(Stream.of(interpreter, copy), Stream.of(arguments))
              .map(String::valueOf)
              .toList(),
          output);
      return Files.readString(output).strip();
    } finally {
      Files.deleteIfExists(copy);
      Files.deleteIfExists(output);
    }
  }
}
