package org.sigmo.modelica.syntax;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sigmo.modelica.ast.StoredDefinition;

/**
 * The tree of each file's latest unsaved text, so that its models are translated from one parse.
 */
public final class EditedSources {
  private record Parsed(String text, StoredDefinition tree) {}

  private static final Map<Path, SoftReference<Parsed>> FILES = new ConcurrentHashMap<>();

  private EditedSources() {}

  /** The text's syntax tree. It is shared, and must not be changed. */
  public static StoredDefinition parse(Path file, String text) {
    SoftReference<Parsed> kept = FILES.get(file);
    Parsed parsed = kept == null ? null : kept.get();
    if (parsed == null || !parsed.text.equals(text)) {
      // Offsets stay those of the editor.
      parsed =
          new Parsed(text, SourceParser.parse(file.toString(), text.replaceAll("\r(?!\n)", "\n")));
      FILES.put(file, new SoftReference<>(parsed));
    }
    return parsed.tree;
  }
}
