package org.sigmo.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * An action that runs when this is closed, or at the latest when the JVM is told to end, as by
 * Ctrl-C.
 */
public final class Cleanup implements AutoCloseable {
  private static final Deque<Cleanup> OPEN = new ConcurrentLinkedDeque<>();

  private static boolean isEnding;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::closeAll));
  }

  private final Runnable action;

  public Cleanup(Runnable action) {
    this.action = action;
    OPEN.push(this);
  }

  private static synchronized void closeAll() {
    isEnding = true;
    // Newest first: a process ends before its folder goes.
    OPEN.forEach(Cleanup::close);
  }

  /** Creates a file, unless the JVM is ending, when no cleanup would follow. */
  static synchronized OutputStream create(Path file) throws IOException {
    if (isEnding) {
      throw new CancellationException();
    }
    return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
  }

  @Override
  public void close() {
    action.run();
    OPEN.remove(this);
  }
}
