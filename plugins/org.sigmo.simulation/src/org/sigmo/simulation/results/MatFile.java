package org.sigmo.simulation.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes results as Dymola and OpenModelica do: version 1.1 of "Atrajectory", transposed, in a MAT
 * file of version 4. data_1 holds the constants at the first and last time, data_2 the rows, and
 * dataInfo the matrix and signed place of each name.
 */
public final class MatFile {
  /** The types of matrices, little-endian. */
  private static final int DOUBLES = 0;

  private static final int INTEGERS = 20;
  private static final int TEXT = 51;

  private final OutputStream out;

  private MatFile(OutputStream out) {
    this.out = out;
  }

  public static void write(Trajectories results, OutputStream out) throws IOException {
    var file = new MatFile(out);
    Collection<Signal> signals = results.signals.values();
    file.format();
    file.texts("name", "time", results.names().stream());
    file.texts("description", "Time [s]", signals.stream().map(Signal::description));
    file.header("dataInfo", INTEGERS, 4, 1 + signals.size());
    file.integers(0, 1, 0, -1);
    for (Signal signal : signals) {
      int place = (signal.isNegated() ? -1 : 1) * (signal.place() + 2);
      file.integers(signal.isConstant() ? 1 : 2, place, 0, signal.isConstant() ? 0 : -1);
    }
    double[] times = results.times();
    file.header("data_1", DOUBLES, 1 + results.constants.length, 2);
    for (double time : new double[] {times[0], times[times.length - 1]}) {
      file.doubles(time);
      file.doubles(results.constants);
    }
    file.header("data_2", DOUBLES, 1 + results.varying(), times.length);
    results.rows.forEach(file::doubles);
  }

  /** This matrix alone has a text in each row. */
  private void format() throws IOException {
    List<String> rows = List.of("Atrajectory", "1.1", "", "binTrans");
    header("Aclass", TEXT, rows.size(), rows.get(0).length());
    for (int column = 0; column < rows.get(0).length(); column++) {
      for (String row : rows) {
        out.write(column < row.length() ? row.charAt(column) : ' ');
      }
    }
  }

  private void texts(String name, String first, Stream<String> others) throws IOException {
    List<byte[]> texts =
        Stream.concat(Stream.of(first), others)
            .map(text -> text.getBytes(StandardCharsets.UTF_8))
            .toList();
    int length = 1 + texts.stream().mapToInt(text -> text.length).max().orElseThrow();
    header(name, TEXT, length, texts.size());
    for (byte[] text : texts) {
      out.write(Arrays.copyOf(text, length));
    }
  }

  private void header(String name, int type, int rows, int columns) throws IOException {
    integers(type, rows, columns, 0, name.length() + 1);
    out.write(name.getBytes(StandardCharsets.US_ASCII));
    out.write(0);
  }

  private void integers(int... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(values);
    out.write(bytes.array());
  }

  private void doubles(double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    out.write(bytes.array());
  }
}
