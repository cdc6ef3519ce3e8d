package org.sigmo.modelica.flatten;

import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.instance.Component;

/** Counts a model's components, to refuse one that is too large before it fills the heap. */
final class ModelSize {
  private static final long MAX_COMPONENTS = 20_000_000;

  /** Less than a scalar and an instance ever take. */
  private static final long SCALAR_BYTES = 300;

  private static final long INSTANCE_BYTES = 1000;

  private final long heap = Runtime.getRuntime().maxMemory();
  private long components;
  private long bytes;

  void count(Component component) {
    components += component.count();
    bytes += component.count() * (component.isPrimitive() ? SCALAR_BYTES : INSTANCE_BYTES);
    if (components > MAX_COMPONENTS) {
      throw new ModelException(
          Code.LIMIT,
          component.origin(),
          "with "
              + component.path()
              + ", the model has more than "
              + MAX_COMPONENTS
              + " components");
    }
    if (bytes > heap) {
      throw new ModelException(
          Diagnostic.error(
                  Code.LIMIT,
                  component.origin(),
                  "with "
                      + component.path()
                      + ", the model has "
                      + components
                      + " components, too many for a heap of "
                      + (heap >> 20)
                      + " MB")
              .withHint("give more, such as with SIGMO_OPTS=-Xmx16g"));
    }
  }
}
