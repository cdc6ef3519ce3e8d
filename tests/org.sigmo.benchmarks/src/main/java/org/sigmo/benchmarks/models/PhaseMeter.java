package org.sigmo.benchmarks.models;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;

/**
 * Translates one scalable model to C, and prints each phase's seconds and peak megabytes. The peak
 * leaves out objects that die young. Between phases the heap is collected, off the clock.
 */
public final class PhaseMeter implements Listener {
  private final MemoryPoolMXBean oldObjects =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().contains("Tenured"))
          .findFirst()
          .orElseThrow();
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
    System.gc();
    if (running != null) {
      System.out.println(running + " " + seconds + " " + oldObjects.getPeakUsage().getUsed() / 1e6);
    }
    oldObjects.resetPeakUsage();
    running = name;
    start = System.nanoTime();
  }
}
