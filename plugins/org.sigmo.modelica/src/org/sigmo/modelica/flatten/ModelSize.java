package org.sigmo.modelica.flatten;

import java.util.function.LongConsumer;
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

  private final LongConsumer listener;
  private long told;

  /** The listener hears each estimate that is well above the last. */
  ModelSize(LongConsumer listener) {
    this.listener = listener;
  }

  long components() {
    return components;
  }

  /** So many components are likely to follow. */
  void expect(long more) {
    if (components + more > told + told / 8) {
      told = components + more;
      listener.accept(told);
    }
  }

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
    expect(0);
  }
}
