package org.sigmo.cli;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Timer;
import java.util.TimerTask;

/**
 * Notices a heap that is all but full. The JVM goes on collecting it, for ever less each time, long
 * before it gives up.
 */
final class HeapWatch extends TimerTask {
  private static final long PERIOD_MILLISECONDS = 2000;

  /** One long collection of a large heap proves nothing, so it takes several spans of several. */
  private static final int SPANS = 3;

  private static final int COLLECTIONS_A_SPAN = 2;

  private final double limit;
  private final Runnable alarm;
  private long start = System.nanoTime();
  private long collections;
  private long collectingMilliseconds;
  private int badSpans;

  private HeapWatch(double limit, Runnable alarm) {
    this.limit = limit;
    this.alarm = alarm;
  }

  /** Raises the alarm, once, when collecting keeps taking more than this share of the time. */
  static void start(double limit, Runnable alarm) {
    new Timer(true).schedule(new HeapWatch(limit, alarm), PERIOD_MILLISECONDS, PERIOD_MILLISECONDS);
  }

  @Override
  public void run() {
    long count = 0;
    long milliseconds = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      count += collector.getCollectionCount();
      milliseconds += collector.getCollectionTime();
    }
    if (count - collections < COLLECTIONS_A_SPAN) {
      return;
    }
    long now = System.nanoTime();
    double share = (milliseconds - collectingMilliseconds) * 1e6 / (now - start);
    // Collectors that run beside the program are busy in a heap with room, too.
    Runtime heap = Runtime.getRuntime();
    boolean isFull = heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 2;
    badSpans = isFull && share > limit ? badSpans + 1 : 0;
    start = now;
    collections = count;
    collectingMilliseconds = milliseconds;
    if (badSpans == SPANS) {
      cancel();
      alarm.run();
    }
  }
}
