package org.sigmo.modelica.connect;

import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.evaluate.Place;

/**
 * A variable or connector as a connect-equation sees it: in a component (inside), or in the class's
 * own connector (outside).
 */
record Terminal(Place place, boolean inside) {
  /** The same side of something within it. */
  Terminal at(Place inner) {
    return new Terminal(inner, inside);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Terminal terminal
        && inside == terminal.inside
        && place.equals(terminal.place);
  }

  @Override
  public int hashCode() {
    return place.hashCode();
  }
}
