package org.sigmo.api;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.text.SourceLines;

/** Writes diagnostics with their source lines, for people and for programs. */
public final class Diagnostics {
  /** Those that could steer a terminal. */
  private static final Pattern CONTROL_CHARACTERS = Pattern.compile("[\\p{Cc}&&[^\t\n]]");

  private final SourceLines sources = new SourceLines();

  /** Each file is read once, so an instance should not outlive a change to the files. */
  public Diagnostics() {}

  /** The diagnostic, with its source line and a mark below the place. */
  public String text(Diagnostic diagnostic) {
    var text = new StringBuilder(diagnostic.headline());
    if (diagnostic.severity() != Diagnostic.Severity.NOTE) {
      sources
          .excerpt(diagnostic.origin())
          .ifPresent(
              excerpt -> {
                String number = Integer.toString(diagnostic.origin().line());
                String lead =
                    excerpt.text().substring(0, excerpt.offset()).replaceAll("[^\t]", " ");
                text.append("\n  ").append(number).append(" | ").append(excerpt.text());
                text.append("\n  ")
                    .append(" ".repeat(number.length()))
                    .append(" | ")
                    .append(lead)
                    .append('^');
              });
    }
    text.append(
        diagnostic
            .withHint(Hints.of(diagnostic))
            .toString()
            .substring(diagnostic.headline().length()));
    return CONTROL_CHARACTERS.matcher(text).replaceAll("?");
  }

  /** Writes a JSON object with the one key {@code diagnostics}. */
  public void writeJson(List<Diagnostic> diagnostics, Writer out) throws IOException {
    var json = new JsonWriter(out);
    write(diagnostics, json.beginObject());
    json.endObject();
    out.write('\n');
  }

  void write(List<Diagnostic> diagnostics, JsonWriter json) throws IOException {
    json.name("diagnostics").beginArray();
    for (Diagnostic diagnostic : diagnostics) {
      json.beginObject();
      json.name("severity").value(diagnostic.severity().name().toLowerCase(Locale.ROOT));
      json.name("code").value(diagnostic.code().id());
      message(diagnostic.message(), diagnostic.origin(), json);
      json.name("hint").value(Hints.of(diagnostic));
      json.name("notes").beginArray();
      for (Diagnostic.Note note : diagnostic.notes()) {
        message(note.text(), note.origin(), json.beginObject());
        json.endObject();
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  private void message(String text, Origin origin, JsonWriter json) throws IOException {
    json.name("message").value(text);
    place(origin, json);
    json.name("excerpt").value(sources.excerpt(origin).map(SourceLines.Excerpt::text).orElse(""));
  }

  static void place(Origin origin, JsonWriter json) throws IOException {
    json.name("file").value(origin.file()).name("line").value(origin.line());
    json.name("column").value(origin.column()).name("instance").value(origin.instance());
  }
}
