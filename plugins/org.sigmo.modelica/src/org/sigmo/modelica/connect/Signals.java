package org.sigmo.modelica.connect;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.instance.Component;

/**
 * Warns of connections that break the rules for inputs and outputs (section 9.3 of the
 * specification).
 */
final class Signals {
  /** By the root of each connection set, the source of its signal. */
  private final Map<Terminal, Terminal> sources = new HashMap<>();

  /** Notes that two variables are about to join their sets. */
  void connect(
      Terminal left, Terminal right, UnionFind<Terminal> sets, Connections.Written connection) {
    if ((direction(left) == null) != (direction(right) == null)
        && !isOnBus(left)
        && !isOnBus(right)) {
      warn(
          connection,
          "only one of "
              + left.place().path()
              + " and "
              + right.place().path()
              + " is an input or output");
    }
    Terminal first = source(left, sets);
    Terminal second = source(right, sets);
    if (first != null && second != null && !first.equals(second)) {
      warn(
          connection,
          first.place().path()
              + " and "
              + second.place().path()
              + " are two sources of one signal");
    }
    if (first != null || second != null) {
      // The left root stays.
      sources.put(sets.find(left), first != null ? first : second);
    }
  }

  private @Nullable Terminal source(Terminal member, UnionFind<Terminal> sets) {
    boolean isSource =
        (member.inside() ? "output" : "input").equals(direction(member))
            && !isOnBus(member)
            && (member.inside() || !isProtected(member));
    Terminal own = isSource ? member : null;
    return sources.isEmpty() ? own : sources.getOrDefault(sets.find(member), own);
  }

  private static @Nullable String direction(Terminal variable) {
    for (Component at = variable.place().component(); at != null; at = at.owner().component()) {
      if (at.direction() != null) {
        return at.direction();
      }
    }
    return null;
  }

  private static boolean isProtected(Terminal variable) {
    return variable.place().component().isWithin(at -> at.isProtected() && at.isConnector());
  }

  private static boolean isOnBus(Terminal variable) {
    return variable.place().component().isWithin(at -> Expandables.isExpandable(at.classRef()));
  }

  private static void warn(Connections.Written connection, String message) {
    connection.env().scope().warnOfRule(connection.clause(), message);
  }
}
