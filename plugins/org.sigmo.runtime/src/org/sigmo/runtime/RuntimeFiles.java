package org.sigmo.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The C files that run a generated model. They lie in c/, in a folder for each layer. */
public final class RuntimeFiles {
  /** From the bottom up. A file uses only its own layer and those below. */
  public static final List<String> LAYERS =
      List.of("base", "linear", "equations", "modes", "integrators", "events", "fmi");

  private RuntimeFiles() {}

  /** The names of the files that every model needs. */
  public static List<String> engine() {
    return LAYERS.stream()
        .map(layer -> read("/c/" + layer + "/engine.txt"))
        .flatMap(list -> new String(list, StandardCharsets.UTF_8).lines())
        .toList();
  }

  /** Those that a model needs besides if its structure changes, or its constraints may jump. */
  public static List<String> modes() {
    return new String(read("/c/modes/modes.txt"), StandardCharsets.UTF_8).lines().toList();
  }

  /** A file by its name, which no two layers share. */
  public static byte[] content(String name) {
    return LAYERS.stream()
        .map(layer -> "/c/" + layer + "/" + name)
        .filter(path -> RuntimeFiles.class.getResource(path) != null)
        .findFirst()
        .map(RuntimeFiles::read)
        .orElseThrow(() -> new IllegalArgumentException(name + " is no file of the runtime"));
  }

  private static byte[] read(String path) {
    try (InputStream in = RuntimeFiles.class.getResourceAsStream(path)) {
      return in == null ? new byte[0] : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
