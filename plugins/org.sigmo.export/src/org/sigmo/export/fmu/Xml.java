package org.sigmo.export.fmu;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Writes an indented XML document of elements and attributes. The JDK's writer would let line
 * breaks in attributes turn into spaces.
 */
final class Xml {
  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inTag;

  Xml open(String name) {
    text.append(inTag ? ">\n" : "").append("  ".repeat(open.size())).append('<').append(name);
    open.push(name);
    inTag = true;
    return this;
  }

  /** Adds an attribute to the element just opened, unless the value is null or empty. */
  Xml attribute(String name, @Nullable Object value) {
    return value == null || value.toString().isEmpty() ? this : always(name, value.toString());
  }

  Xml always(String name, String value) {
    text.append(' ').append(name).append("=\"");
    value.codePoints().forEach(this::escape);
    text.append('"');
    return this;
  }

  private void escape(int c) {
    switch (c) {
      case '&' -> text.append("&amp;");
      case '<' -> text.append("&lt;");
      case '>' -> text.append("&gt;");
      case '"' -> text.append("&quot;");
      case '\t', '\n', '\r' -> text.append("&#").append(c).append(';');
      // XML has no way to write the other control characters.
      default ->
          text.appendCodePoint(
              c < ' ' || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE
                  ? ' '
                  : c);
    }
  }

  void close() {
    String name = open.pop();
    text.append(inTag ? "/>\n" : "  ".repeat(open.size()) + "</" + name + ">\n");
    inTag = false;
  }

  String text() {
    return text.toString();
  }
}
