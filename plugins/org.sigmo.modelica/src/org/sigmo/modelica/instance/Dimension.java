package org.sigmo.modelica.instance;

import org.sigmo.modelica.value.Type;

/** One dimension of a component, and the type that indexes it. */
public record Dimension(int size, Type indexType) {
  /** How the index at a position, from 0, is written. */
  String label(int position) {
    return switch (indexType.kind()) {
      case BOOLEAN -> String.valueOf(position == 1);
      case ENUMERATION -> indexType.name() + "." + indexType.literals().get(position);
      default -> String.valueOf(position + 1);
    };
  }
}
