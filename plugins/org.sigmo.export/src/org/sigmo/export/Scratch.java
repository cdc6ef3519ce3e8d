package org.sigmo.export;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A temporary folder that goes when it is closed. */
public final class Scratch implements AutoCloseable {
  private final Path path;
  private final Cleanup cleanup;

  public Scratch() throws IOException {
    this(Files.createTempDirectory("sigmo"));
  }

  /** Takes charge of a folder that exists. */
  public Scratch(Path folder) {
    path = folder;
    cleanup = new Cleanup(() -> delete(folder.toFile()));
  }

  public Path path() {
    return path;
  }

  private static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    Stream.ofNullable(children).flatMap(Arrays::stream).forEach(Scratch::delete);
    if (!file.delete()) {
      file.deleteOnExit();
    }
  }

  @Override
  public void close() {
    cleanup.close();
  }
}
