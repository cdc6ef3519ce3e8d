package org.sigmo.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows the phase and the time so far on one line of a terminal, once work has taken a while. */
final class Progress implements AutoCloseable {
  private static final long DELAY_MILLISECONDS = 1500;
  private static final long PERIOD_MILLISECONDS = 250;

  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final @Nullable Timer timer;
  private String phase = "";
  private int width;

  Progress(PrintWriter err, boolean isShown) {
    this.err = err;
    timer = isShown ? new Timer(true) : null;
    if (timer != null) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              show();
            }
          },
          DELAY_MILLISECONDS,
          PERIOD_MILLISECONDS);
    }
  }

  /** Names the work; the empty name hides the line. */
  synchronized void phase(String name) {
    phase = name;
    if (name.isEmpty()) {
      erase();
    }
  }

  /** Prints a line in place of the progress. */
  synchronized void println(String line) {
    erase();
    err.println(line);
  }

  /** A writer that ends the progress once it is used, as it may share the terminal. */
  PrintWriter hiddenBy(PrintWriter out) {
    return timer == null
        ? out
        : new PrintWriter(
            new Writer() {
              @Override
              public void write(char[] text, int offset, int length) {
                phase("");
                out.write(text, offset, length);
              }

              @Override
              public void flush() {
                out.flush();
              }

              @Override
              public void close() {
                out.close();
              }
            });
  }

  private synchronized void show() {
    if (!phase.isEmpty()) {
      String line =
          "sigmo: "
              + phase
              + ", "
              + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start)
              + " s";
      err.append('\r').append(line).append(" ".repeat(Math.max(0, width - line.length()))).flush();
      width = line.length();
    }
  }

  private void erase() {
    if (width > 0) {
      err.append('\r').append(" ".repeat(width)).append('\r').flush();
      width = 0;
    }
  }

  @Override
  public void close() {
    phase("");
    if (timer != null) {
      timer.cancel();
    }
  }
}
