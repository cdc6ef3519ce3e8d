package org.sigmo.graph.impl;

import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.emf.ecore.impl.MinimalEObjectImpl;
import org.jspecify.annotations.Nullable;

/** The base of the generated classes. It spares a large model many waits for memory. */
public class Numbered extends MinimalEObjectImpl.Container {
  private static final AtomicInteger COUNT = new AtomicInteger();

  /** Objects that are made together lie together in hash tables. */
  private final int number = COUNT.getAndIncrement();

  private @Nullable Object reference;

  /** The expression that was first made to name this variable. */
  public final @Nullable Object reference() {
    return reference;
  }

  public final void remember(Object made) {
    reference = made;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return number;
  }
}
