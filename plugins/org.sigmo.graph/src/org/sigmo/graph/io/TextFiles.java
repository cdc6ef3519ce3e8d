package org.sigmo.graph.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** Reads text as people save it: any line ending, UTF-8, UTF-16 with a mark, or Windows-1252. */
public final class TextFiles {
  private TextFiles() {}

  /** The file's text, with line feeds for line ends. */
  public static String read(Path file, Consumer<Diagnostic> warnings) {
    try {
      String text = decode(Files.readAllBytes(file), Origin.of(file.toString()), warnings);
      return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw failure("read", file, e);
    }
  }

  /** The error for a file that could not be read or written. */
  public static ModelException failure(String verb, Path file, IOException cause) {
    String why = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      why = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied";
    } else if (cause instanceof FileSystemException failed && failed.getReason() != null) {
      why = failed.getReason();
    }
    return new ModelException(
        Code.FILE, Origin.of(file.toString()), "cannot " + verb + " it: " + why);
  }

  private static String decode(byte[] bytes, Origin origin, Consumer<Diagnostic> warnings) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      throw new ModelException(Code.ENCODING, origin, "the file is UTF-32; save it as UTF-8");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      throw new ModelException(
          Code.ENCODING,
          origin,
          "the file is binary, or UTF-16 without a byte-order mark; save it as UTF-8");
    }
    int skip = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    ByteBuffer rest = ByteBuffer.wrap(bytes, skip, bytes.length - skip);
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(rest).toString();
    } catch (CharacterCodingException e) {
      String text = new String(bytes, skip, bytes.length - skip, Charset.forName("windows-1252"));
      List<String> lines = text.substring(0, rest.position() - skip + 1).lines().toList();
      warnings.accept(
          notUtf8(
              new Origin(origin.file(), lines.size(), lines.get(lines.size() - 1).length(), "")));
      return text;
    }
  }

  /** The warning for the first character that is not UTF-8. */
  public static Diagnostic notUtf8(Origin origin) {
    return Diagnostic.warning(
            Code.ENCODING, origin, "the file is not UTF-8; it is read as Windows-1252")
        .withHint("save it as UTF-8");
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }
}
