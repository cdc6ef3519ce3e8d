package org.sigmo.export.c;

import java.util.stream.Stream;

/** An array's initializer under construction. */
public final class Initializer {
  private static final int LINE_LENGTH = 100;

  private final CBuffer text = new CBuffer();
  private long lineStart;
  private int count;

  public static Initializer of(Stream<String> items) {
    var initializer = new Initializer();
    items.forEach(item -> initializer.next().add(item));
    return initializer;
  }

  /** Begins an item, and returns where to write it. */
  public CBuffer next() {
    if (text.length() - lineStart > LINE_LENGTH) {
      lineStart = text.length();
      text.add(",\n  ");
    } else if (count > 0) {
      text.add(',').add(' ');
    }
    count++;
    return text;
  }

  int count() {
    return count;
  }

  /** Writes it. C has no empty initializers, so one without items gets a zero. */
  public void writeTo(CBuffer out, String zero) {
    out.add('{');
    if (count == 0) {
      out.add(zero);
    } else if (text.length() < 10 * LINE_LENGTH) {
      out.add(text.latin1());
    } else {
      out.add(text);
    }
    out.add('}');
  }
}
