package org.sigmo.benchmarks.models;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;

/**
 * Translates one scalable model to C, and prints each phase's seconds and the megabytes of heap at
 * its peak, garbage included. A phase's time includes moving what it has made out of the young
 * generation, which a large run does as it goes and a small one would leave to a later phase. The
 * whole heap is then collected, off the clock.
 */
public final class PhaseMeter implements Listener {
  private final List<MemoryPoolMXBean> heap =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .toList();
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();
  private @Nullable String running;
  private long start;

  /** Keeps the garbage from being optimized away. */
  @SuppressWarnings("unused")
  private volatile byte[] garbage = {};

  private PhaseMeter() {}

  /** The arguments are the file, the family, the size and the folder to write. */
  public static void main(String[] arguments) {
    var meter = new PhaseMeter();
    Input input =
        Input.of(Path.of(arguments[0])).model("Scalable." + arguments[1]).set("size", arguments[2]);
    new Sigmo(input, meter).export(Export.c().to(Path.of(arguments[3])));
    meter.phase("");
  }

  @Override
  public void phase(String name) {
    double seconds = (System.nanoTime() - start) / 1e9;
    double megabytes = heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() / 1e6;
    seconds += youngCollection();
    System.gc();
    if (running != null) {
      System.out.println(running + " " + seconds + " " + megabytes);
    }
    heap.forEach(MemoryPoolMXBean::resetPeakUsage);
    running = name;
    start = System.nanoTime();
  }

  /** Fills the young generation with garbage, and returns the seconds that its collection takes. */
  private double youngCollection() {
    long count = collections();
    GarbageCollectorMXBean young = collectors.get(0);
    long milliseconds = young.getCollectionTime();
    while (collections() == count) {
      garbage = new byte[1 << 16];
    }
    return (young.getCollectionTime() - milliseconds) / 1e3;
  }

  private long collections() {
    return collectors.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
  }
}
