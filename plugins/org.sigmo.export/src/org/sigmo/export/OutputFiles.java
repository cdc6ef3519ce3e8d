package org.sigmo.export;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.sigmo.graph.io.TextFiles;

/** Writes a file whole or not at all: an earlier one stays until the new one is complete. */
public final class OutputFiles {
  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file's text. */
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFiles() {}

  public static void write(Path file, Content content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or pipe cannot be replaced, and a folder gives its error here.
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
          content.writeTo(out);
        }
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path partial =
          target.resolveSibling(
              ".sigmo-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
      try (var unused = new Cleanup(() -> partial.toFile().delete())) {
        try (OutputStream out = new BufferedOutputStream(Cleanup.create(partial), 1 << 16)) {
          content.writeTo(out);
        }
        Files.move(
            partial, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw TextFiles.failure("write", file, e);
    }
  }

  /** Writes UTF-8. */
  public static void writeText(Path file, Text text) {
    write(
        file,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.writeTo(writer);
          writer.flush();
        });
  }
}
