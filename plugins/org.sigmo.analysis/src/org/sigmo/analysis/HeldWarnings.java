package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sigmo.graph.diagnostics.Diagnostic;

/** Phases whose warnings wait until it is known that their work counts. */
public final class HeldWarnings implements Phases {
  private final Phases phases;
  private final List<Diagnostic> held = new ArrayList<>();

  public HeldWarnings(Phases phases) {
    this.phases = phases;
  }

  @Override
  public <T> T run(String name, Supplier<T> work) {
    return phases.run(name, work);
  }

  @Override
  public void warn(Diagnostic warning) {
    held.add(warning);
  }

  /** Passes them on. */
  public void release() {
    held.forEach(phases::warn);
  }
}
