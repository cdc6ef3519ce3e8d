package org.sigmo.simulation.results;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.graph.expr.Printer;

/** Writes results as RFC 4180 has it. */
public final class CsvFile {
  private CsvFile() {}

  public static void write(Trajectories results, Writer out) throws IOException {
    out.write(
        Stream.concat(Stream.of("time"), results.names().stream().map(CsvFile::field))
            .collect(Collectors.joining(",", "", "\r\n")));
    List<Signal> signals = List.copyOf(results.signals.values());
    String[] constants =
        Arrays.stream(results.constants).mapToObj(Printer::number).toArray(String[]::new);
    int width = results.varying();
    var previous = new double[width];
    Arrays.fill(previous, Double.NaN);
    var texts = new String[width];
    var line = new StringBuilder();
    results.rows.forEach(
        row -> {
          for (int i = 0; i < width; i++) {
            texts[i] = previous[i] == row[i + 1] ? texts[i] : Printer.number(row[i + 1]);
            previous[i] = row[i + 1];
          }
          // 3 * 0.1 is meant as 0.3.
          line.append(
              Printer.number(new BigDecimal(row[0]).round(new MathContext(15)).doubleValue()));
          for (Signal signal : signals) {
            String text = (signal.isConstant() ? constants : texts)[signal.place()];
            boolean turned = signal.isNegated() && previous[signal.place()] != 0;
            line.append(turned && text.charAt(0) != '-' ? ",-" : ",")
                .append(text, turned && text.charAt(0) == '-' ? 1 : 0, text.length());
          }
          out.append(line).append("\r\n");
          line.setLength(0);
        });
  }

  private static String field(String name) {
    return name.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0)
        ? '"' + name.replace("\"", "\"\"") + '"'
        : name;
  }
}
