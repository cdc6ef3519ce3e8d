package org.sigmo.export;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * An action that runs when this is closed, or at the latest when the JVM is told to end, as by
 * Ctrl-C.
 */
public final class Cleanup implements AutoCloseable {
  private static final Deque<Cleanup> OPEN = new ConcurrentLinkedDeque<>();

  static {
    // Newest first: a process ends before its folder goes.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Cleanup::close)));
  }

  private final Runnable action;

  public Cleanup(Runnable action) {
    this.action = action;
    OPEN.push(this);
  }

  @Override
  public void close() {
    action.run();
    OPEN.remove(this);
  }
}
