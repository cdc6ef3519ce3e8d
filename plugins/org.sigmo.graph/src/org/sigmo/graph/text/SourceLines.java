package org.sigmo.graph.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/** Finds the source line of a place. Each file is read once. */
public final class SourceLines {
  /** A line, or the part of a long one around the place, which is at {@code offset}. */
  public record Excerpt(String text, int offset) {}

  private static final int MAX_WIDTH = 160;
  private static final int CONTEXT = 40;

  /** A larger file is not worth reading again for one line. */
  private static final long MAX_BYTES = 32L << 20;

  private final Map<String, List<String>> files = new HashMap<>();

  /** Empty if the place has no line, or its file cannot be read again. */
  public Optional<Excerpt> excerpt(Origin origin) {
    List<String> lines =
        origin.line() < 1 ? List.of() : files.computeIfAbsent(origin.file(), SourceLines::read);
    if (origin.line() < 1
        || origin.line() > lines.size()
        || lines.get(origin.line() - 1).isBlank()) {
      return Optional.empty();
    }
    String line = lines.get(origin.line() - 1);
    int at = Math.max(0, Math.min(line.length(), origin.column() - 1));
    int from = line.length() <= MAX_WIDTH ? 0 : Math.max(0, at - CONTEXT);
    int to = Math.min(line.length(), from + MAX_WIDTH);
    String lead = from > 0 ? "..." : "";
    return Optional.of(
        new Excerpt(
            lead + line.substring(from, to) + (to < line.length() ? "..." : ""),
            lead.length() + at - from));
  }

  private static List<String> read(String name) {
    try {
      Path file = Path.of(name);
      return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
          ? TextFiles.read(file, warning -> {}).lines().toList()
          : List.of();
    } catch (IOException | InvalidPathException | ModelException e) {
      return List.of();
    }
  }
}
