package org.sigmo.modelica.syntax;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.ast.StoredDefinition;

/**
 * Library files that are parsed, kept between translations while memory allows and the files stay
 * as they are.
 */
public final class SourceCache {
  private record Parsed(
      FileTime modified, long size, StoredDefinition tree, List<Diagnostic> warnings) {}

  private static final Map<List<Object>, SoftReference<Parsed>> FILES = new ConcurrentHashMap<>();

  private SourceCache() {}

  /** The file's syntax tree. It is shared, and must not be changed. */
  public static StoredDefinition parse(Path file, Consumer<Diagnostic> warnings) {
    return parse(file, false, warnings);
  }

  /** Likewise, and on request with its drawings and documentation. */
  public static StoredDefinition parse(Path file, boolean isWhole, Consumer<Diagnostic> warnings) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      // Origins name the file as it was given.
      List<Object> key = List.of(file, file.toAbsolutePath(), isWhole);
      SoftReference<Parsed> kept = FILES.get(key);
      Parsed parsed = kept == null ? null : kept.get();
      if (parsed == null
          || !parsed.modified.equals(now.lastModifiedTime())
          || parsed.size != now.size()) {
        List<Diagnostic> found = new ArrayList<>();
        String whole = TextFiles.read(file, found::add);
        String text = isWhole ? whole : Graphics.blankedOut(whole);
        parsed =
            new Parsed(
                now.lastModifiedTime(),
                now.size(),
                SourceParser.parse(file.toString(), text),
                found);
        FILES.put(key, new SoftReference<>(parsed));
      }
      parsed.warnings.forEach(warnings);
      return parsed.tree;
    } catch (IOException e) {
      throw TextFiles.failure("read", file, e);
    }
  }
}
