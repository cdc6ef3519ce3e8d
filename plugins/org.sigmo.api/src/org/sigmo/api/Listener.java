package org.sigmo.api;

import org.sigmo.graph.diagnostics.Diagnostic;

/** Follows a translation. It is called on the translation's own thread. */
public interface Listener {
  /** A warning, or a note from the running model. */
  default void message(Diagnostic diagnostic) {}

  /** A phase begins. */
  default void phase(String name) {}

  /**
   * An estimate of the model's scalar variables and components, parameters included. It is told
   * early in flattening, and again as it grows.
   */
  default void size(long scalars) {}

  /** The simulation has got to this time. It is told several times a second, or at each step. */
  default void time(double simulated) {}

  /**
   * Once this is true, the call ends soon with a {@link
   * java.util.concurrent.CancellationException}.
   */
  default boolean isCancelled() {
    return false;
  }
}
