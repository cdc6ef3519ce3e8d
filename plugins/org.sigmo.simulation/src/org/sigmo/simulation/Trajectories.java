package org.sigmo.simulation;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.c.Layout;
import org.sigmo.graph.expr.Printer;

/**
 * The values of a run: rows of the time and the recorded values. Aliases share a recorded value.
 */
public final class Trajectories {
  private final Map<String, Layout.Access> columns;
  private final List<double[]> rows;

  /** A column's slot counts the values after the time, from 0. */
  public Trajectories(Map<String, Layout.Access> columns, List<double[]> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** Reads rows of doubles in this machine's byte order. */
  static Trajectories read(Map<String, Layout.Access> columns, int recorded, Path file)
      throws IOException {
    List<double[]> rows = new ArrayList<>();
    var bytes = new byte[(recorded + 1) * Double.BYTES];
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      while (in.readNBytes(bytes, 0, bytes.length) == bytes.length) {
        var row = new double[recorded + 1];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(row);
        rows.add(row);
      }
    }
    return new Trajectories(columns, rows);
  }

  public Set<String> names() {
    return columns.keySet();
  }

  public double[] times() {
    return rows.stream().mapToDouble(row -> row[0]).toArray();
  }

  /** A variable's value in each row, or null if there is no such variable. */
  public double @Nullable [] values(String name) {
    Layout.Access access = columns.get(name);
    return access == null
        ? null
        : rows.stream()
            .mapToDouble(
                row -> access.negated() ? 0 - row[access.slot() + 1] : row[access.slot() + 1])
            .toArray();
  }

  /** Writes RFC 4180. */
  public void writeCsv(Writer out) throws IOException {
    out.write(
        Stream.concat(Stream.of("time"), names().stream().map(Trajectories::field))
            .collect(Collectors.joining(",", "", "\r\n")));
    List<Layout.Access> accesses = List.copyOf(columns.values());
    double[] previous = {};
    var texts = new String[rows.isEmpty() ? 0 : rows.get(0).length];
    var line = new StringBuilder();
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        texts[i] = previous.length > 0 && previous[i] == row[i] ? texts[i] : Printer.number(row[i]);
      }
      // 3 * 0.1 is meant as 0.3.
      line.append(Printer.number(new BigDecimal(row[0]).round(new MathContext(15)).doubleValue()));
      for (Layout.Access access : accesses) {
        String text = texts[access.slot() + 1];
        boolean turned = access.negated() && row[access.slot() + 1] != 0;
        line.append(turned && text.charAt(0) != '-' ? ",-" : ",")
            .append(text, turned && text.charAt(0) == '-' ? 1 : 0, text.length());
      }
      out.append(line).append("\r\n");
      line.setLength(0);
      previous = row;
    }
  }

  private static String field(String name) {
    return name.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0)
        ? '"' + name.replace("\"", "\"\"") + '"'
        : name;
  }
}
