package org.sigmo.simulation.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** Tells how far a child process has got, from the last whole row of its file of results. */
public record RowWatch(Path file, int constants, int varying, DoubleConsumer reached)
    implements Runnable {
  @Override
  public void run() {
    try (FileChannel channel = FileChannel.open(file)) {
      long rows = (channel.size() / Double.BYTES - constants) / (varying + 1);
      ByteBuffer time = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.nativeOrder());
      if (rows > 0
          && channel.read(time, (constants + (rows - 1) * (varying + 1)) * Double.BYTES)
              == Double.BYTES) {
        reached.accept(time.getDouble(0));
      }
    } catch (IOException e) {
      // The file is not there before the first row.
    }
  }
}
