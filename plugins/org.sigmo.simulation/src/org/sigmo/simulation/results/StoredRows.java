package org.sigmo.simulation.results;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows that stay on the disk: after the constants, doubles in this machine's byte order. The file
 * goes when they are no longer reachable.
 */
final class StoredRows implements Rows {
  private static final int BUFFER_BYTES = 1 << 16;

  /** In rows of this many values, seeking one is cheaper than reading all. */
  private static final int WIDE = 512;

  private final FileChannel file;
  private final int constants;
  private final int width;
  private final int count;

  /** Takes the file away from its place. A last row that is not whole does not count. */
  StoredRows(Path path, int constants, int width) throws IOException {
    Path kept = Files.createTempFile("sigmo", ".rows");
    Files.move(path, kept, StandardCopyOption.REPLACE_EXISTING);
    file = FileChannel.open(kept, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
    this.constants = constants;
    this.width = width;
    count = Math.toIntExact(Math.max(0, file.size() / Double.BYTES - constants) / width);
  }

  double[] constants() throws IOException {
    var values = new double[constants];
    if (count > 0) {
      read(buffer(constants), 0).get(values);
    }
    return values;
  }

  /** A copy in memory; this one is closed. */
  Rows loaded() throws IOException {
    try (file) {
      List<double[]> rows = new ArrayList<>(count);
      forEach(row -> rows.add(row.clone()));
      return Rows.of(rows);
    }
  }

  private static ByteBuffer buffer(int values) {
    return ByteBuffer.allocate(values * Double.BYTES).order(ByteOrder.nativeOrder());
  }

  private DoubleBuffer read(ByteBuffer buffer, long firstValue) throws IOException {
    while (buffer.hasRemaining()) {
      if (file.read(buffer, firstValue * Double.BYTES + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip().asDoubleBuffer();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void forEach(Visitor visitor) throws IOException {
    int together = Math.max(1, BUFFER_BYTES / Double.BYTES / width);
    ByteBuffer buffer = buffer(together * width);
    var row = new double[width];
    for (int first = 0; first < count; first += together) {
      buffer.clear().limit(Math.min(together, count - first) * width * Double.BYTES);
      for (DoubleBuffer values = read(buffer, constants + (long) first * width);
          values.hasRemaining(); ) {
        values.get(row);
        visitor.visit(row);
      }
    }
  }

  @Override
  public double[] column(int position) {
    DoubleBuffer values = DoubleBuffer.allocate(count);
    try {
      if (width < WIDE) {
        forEach(row -> values.put(row[position]));
      } else {
        ByteBuffer one = buffer(1);
        for (long row = 0; row < count; row++) {
          values.put(read(one.clear(), constants + row * width + position));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values.array();
  }
}
