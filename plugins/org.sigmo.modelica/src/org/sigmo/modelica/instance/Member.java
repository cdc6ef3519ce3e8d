package org.sigmo.modelica.instance;

/** What a name stands for. */
public sealed interface Member permits ClassRef, Component, EnumerationValue {
  String name();

  default boolean isProtected() {
    return false;
  }
}
