package org.sigmo.benchmarks.models;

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
 * its peak, garbage included. Between phases the heap is collected, off the clock.
 */
public final class PhaseMeter implements Listener {
  private final List<MemoryPoolMXBean> heap =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .toList();
  private @Nullable String running;
  private long start;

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
    System.gc();
    if (running != null) {
      System.out.println(running + " " + seconds + " " + megabytes);
    }
    heap.forEach(MemoryPoolMXBean::resetPeakUsage);
    running = name;
    start = System.nanoTime();
  }
}
