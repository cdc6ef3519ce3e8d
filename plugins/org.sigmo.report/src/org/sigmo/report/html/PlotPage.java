package org.sigmo.report.html;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.sigmo.graph.text.NamePatterns;

/** A page that draws signals over time. */
public final class PlotPage {
  /** With more values than this, a browser is slow to open the page. */
  private static final int MAX_VALUES = 2_000_000;

  private static final int SHOWN_BY_DEFAULT = 4;
  private static final int MAX_SHOWN = 10;

  private final double[] times;
  private final List<String> names;
  private final Function<String, double[]> values;
  private final Function<String, String> units;

  public PlotPage(
      double[] times,
      List<String> names,
      Function<String, double[]> values,
      Function<String, String> units) {
    this.units = units;
    this.times = times;
    this.names = names;
    this.values = values;
  }

  /**
   * Writes the page.
   *
   * @param patterns the signals, in which * stands for any text; none for as many as fit
   */
  public void write(Writer out, String title, List<String> patterns) throws IOException {
    List<String> held = patterns.isEmpty() ? fitting() : NamePatterns.matching(patterns, names);
    Page.write(
        out,
        "plot.html",
        "",
        List.of("plot.js"),
        json -> {
          json.name("title").value(title);
          json.name("shown")
              .value(patterns.isEmpty() ? SHOWN_BY_DEFAULT : Math.max(MAX_SHOWN, patterns.size()));
          json.name("omitted").value(patterns.isEmpty() ? names.size() - held.size() : 0);
          json.name("time").value(encode(times));
          json.name("signals").beginArray();
          for (String name : held) {
            json.beginObject().name("name").value(name).name("unit").value(units.apply(name));
            json.name("values").value(encode(values.apply(name))).endObject();
          }
          json.endArray();
        });
  }

  /** The model's own variables come before those of its components. */
  private List<String> fitting() {
    return names.stream()
        .sorted(Comparator.comparingLong(name -> name.chars().filter(c -> c == '.').count()))
        .limit(Math.max(SHOWN_BY_DEFAULT, MAX_VALUES / Math.max(1, times.length)))
        .toList();
  }

  /** Base64 of little-endian doubles: exact, and shorter than decimals. */
  private static String encode(double[] numbers) {
    ByteBuffer bytes =
        ByteBuffer.allocate(numbers.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(numbers);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
