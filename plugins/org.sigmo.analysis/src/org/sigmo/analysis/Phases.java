package org.sigmo.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.sigmo.graph.diagnostics.Diagnostic;

/** Runs the named phases of a translation, and takes their warnings. */
public interface Phases {
  <T> T run(String name, Supplier<T> work);

  /** A phase that reads or writes files. */
  interface FileWork<T> {
    T get() throws IOException;
  }

  default <T> T runWithFiles(String name, FileWork<T> work) throws IOException {
    try {
      return run(
          name,
          () -> {
            try {
              return work.get();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  void warn(Diagnostic warning);
}
