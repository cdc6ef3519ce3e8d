package org.sigmo.report.html;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** One HTML file that needs no other: its style, scripts and data are all within it. */
final class Page {
  /** Writes the members of the object that the scripts know as {@code data}. */
  interface Data {
    void writeTo(JsonWriter json) throws IOException;
  }

  private Page() {}

  /** The scripts put the data on the page as text only, so that nothing in it acts as markup. */
  static void write(Writer out, String body, String pictures, List<String> scripts, Data data)
      throws IOException {
    out.write(
        """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <title>sigmo</title>
        """);
    out.write(
        "<style>\n"
            + resource("page.css")
            + "</style>\n"
            + resource(body).replace("<!-- pictures -->", pictures));
    out.write("<noscript>This page needs JavaScript.</noscript>\n");
    out.write("<script id=\"data\" type=\"application/json\">");
    var json = new JsonWriter(out);
    json.setHtmlSafe(true);
    json.beginObject();
    data.writeTo(json);
    json.endObject();
    out.write("</script>\n<script>\n" + resource("page.js"));
    for (String script : scripts) {
      out.write(resource(script));
    }
    out.write("</script>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
