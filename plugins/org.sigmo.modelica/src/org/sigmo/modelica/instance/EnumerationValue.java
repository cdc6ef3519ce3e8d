package org.sigmo.modelica.instance;

import org.sigmo.modelica.value.Type;

/** A literal of an enumeration; ordinals count from 1. */
public record EnumerationValue(Type type, int ordinal) implements Member {
  @Override
  public String name() {
    return type.literals().get(ordinal - 1);
  }
}
