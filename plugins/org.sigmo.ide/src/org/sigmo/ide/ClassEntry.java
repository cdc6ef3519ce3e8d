package org.sigmo.ide;

import java.util.List;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.syntax.Literals;

/**
 * A class that can be named from outside.
 *
 * @param name its full name
 * @param text its description string
 */
public record ClassEntry(String name, Symbol.Kind kind, String text, Origin origin) {
  /** The last part of its name. */
  public String simpleName() {
    List<String> parts = Literals.split(name);
    return parts.get(parts.size() - 1);
  }

  /** The full name of its package; empty at the top level. */
  public String owner() {
    return name.substring(0, Math.max(0, name.length() - simpleName().length() - 1));
  }
}
