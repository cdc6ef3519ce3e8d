package org.sigmo.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.text.SourceLines;

/** Diagnostics for programs, with their source lines. */
public final class DiagnosticsJson {
  private final SourceLines sources;
  private final JsonWriter json;

  DiagnosticsJson(SourceLines sources, JsonWriter json) {
    this.sources = sources;
    this.json = json;
  }

  /** Writes a JSON object with the one key {@code diagnostics}. */
  public static void write(List<Diagnostic> diagnostics, SourceLines sources, Writer out)
      throws IOException {
    var json = new JsonWriter(out);
    new DiagnosticsJson(sources, json.beginObject()).write(diagnostics);
    json.endObject();
    out.write('\n');
  }

  void write(List<Diagnostic> diagnostics) throws IOException {
    json.name("diagnostics").beginArray();
    for (Diagnostic diagnostic : diagnostics) {
      json.beginObject();
      json.name("severity").value(diagnostic.severity().name().toLowerCase(Locale.ROOT));
      json.name("code").value(diagnostic.code().id());
      message(diagnostic.message(), diagnostic.origin());
      json.name("hint").value(diagnostic.hint());
      json.name("notes").beginArray();
      for (Diagnostic.Note note : diagnostic.notes()) {
        json.beginObject();
        message(note.text(), note.origin());
        json.endObject();
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  private void message(String text, Origin origin) throws IOException {
    json.name("message").value(text);
    place(origin, json);
    json.name("excerpt").value(sources.excerpt(origin).map(SourceLines.Excerpt::text).orElse(""));
  }

  static void place(Origin origin, JsonWriter json) throws IOException {
    json.name("file").value(origin.file()).name("line").value(origin.line());
    json.name("column").value(origin.column()).name("instance").value(origin.instance());
  }
}
