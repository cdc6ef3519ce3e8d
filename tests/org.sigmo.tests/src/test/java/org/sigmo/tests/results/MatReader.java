package org.sigmo.tests.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the matrices of a little-endian MAT file of version 4, and the signals of Dymola's results.
 */
final class MatReader {
  /** Each matrix by its columns. */
  private final Map<String, double[][]> matrices = new LinkedHashMap<>();

  MatReader(Path file) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    while (in.hasRemaining()) {
      int precision = in.getInt() / 10;
      int rows = in.getInt();
      var columns = new double[in.getInt()][rows];
      assertEquals(0, in.getInt());
      var name = new byte[in.getInt()];
      in.get(name);
      for (double[] column : columns) {
        Arrays.setAll(
            column, i -> precision == 0 ? in.getDouble() : precision == 2 ? in.getInt() : in.get());
      }
      matrices.put(new String(name, StandardCharsets.UTF_8).trim(), columns);
    }
  }

  List<String> matrices() {
    return List.copyOf(matrices.keySet());
  }

  List<String> texts(String matrix) {
    return Stream.of(matrices.get(matrix)).map(MatReader::text).toList();
  }

  private static String text(double[] codes) {
    var bytes = new byte[codes.length];
    IntStream.range(0, codes.length).forEach(i -> bytes[i] = (byte) codes[i]);
    return new String(bytes, StandardCharsets.UTF_8).trim();
  }

  double[] values(String name) {
    double[] info = matrices.get("dataInfo")[texts("name").indexOf(name)];
    return Stream.of(matrices.get(info[0] == 1 ? "data_1" : "data_2"))
        .mapToDouble(row -> Math.signum(info[1]) * row[(int) Math.abs(info[1]) - 1])
        .toArray();
  }
}
