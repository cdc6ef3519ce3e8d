package org.sigmo.maven;

import java.util.function.BooleanSupplier;
import org.apache.maven.plugin.logging.Log;
import org.sigmo.api.Listener;
import org.sigmo.graph.diagnostics.Diagnostic;

/** Passes a translation's messages to Maven's log. */
record LogListener(Log log, BooleanSupplier cancelled) implements Listener {
  LogListener(Log log) {
    this(log, () -> false);
  }

  @Override
  public void message(Diagnostic diagnostic) {
    if (diagnostic.severity() == Diagnostic.Severity.NOTE) {
      log.info(diagnostic.toString());
    } else {
      log.warn(diagnostic.toString());
    }
  }

  @Override
  public void phase(String name) {
    log.debug(name);
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }
}
