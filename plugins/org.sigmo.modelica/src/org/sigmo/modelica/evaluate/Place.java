package org.sigmo.modelica.evaluate;

import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/**
 * One element of a component, in row-major order from 0: what a reference names, before it is read.
 */
public record Place(Component component, int index) implements Value {
  @Override
  public Type type() {
    return component.type();
  }

  /** The instance of an element of a structured component. */
  public Instance instance() {
    return component.element(index);
  }

  public String path() {
    return component.path(index);
  }

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place place
        && component.equals(place.component)
        && index == place.index;
  }

  /** Neighbouring scalars get neighbouring values; the elements of arrays are spread. */
  @Override
  public int hashCode() {
    return component.hashCode() + index * 0x9E3779B9;
  }
}
