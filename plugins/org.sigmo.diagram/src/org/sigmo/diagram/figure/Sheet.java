package org.sigmo.diagram.figure;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.diagnostics.Origin;

/**
 * The diagram of a model or of one of its components, with the analysis drawn on it.
 *
 * @param path the names of the components that lead to it
 * @param marks those of its own equations and variables, which no spot shows
 */
public record Sheet(
    List<String> path,
    Type type,
    Box bounds,
    List<Figure> figures,
    List<Spot> spots,
    List<Mark> marks) {
  /**
   * A class.
   *
   * @param written its text without annotations, cut short if long
   */
  public record Type(String name, Origin origin, String written) {}

  /** What each kind of mark looks like, and means. */
  public record Key(int color, String meaning) {
    public static Key of(Mark.Kind kind) {
      return switch (kind) {
        case FAULT -> new Key(0xFFD32F2F, "error");
        case SINGULAR -> new Key(0xFFF08A80, "in the singular part, or involved");
        case WARNING -> new Key(0xFFC77700, "warning");
        case DIFFERENTIATED -> new Key(0xFF7B3FC4, "differentiated, up to n×");
        case STATE, STATE_CANDIDATE ->
            new Key(0xFF17854A, "holds states, or candidates for them (?)");
      };
    }
  }

  /** A mark in words. */
  public static String describe(Mark mark) {
    return switch (mark.kind()) {
      case FAULT, WARNING, SINGULAR -> mark.text();
      case DIFFERENTIATED -> mark.count() + "×  " + mark.text();
      case STATE -> "state " + mark.text();
      case STATE_CANDIDATE -> "may be a state: " + mark.text();
    };
  }

  /** The keys of the marks that it shows. */
  public Stream<Key> keys() {
    return spots.stream()
        .flatMap(spot -> spot.marks().stream())
        .map(Mark::kind)
        .distinct()
        .sorted()
        .map(Key::of)
        .distinct();
  }

  /** The topmost spot at a point, or null. */
  public @Nullable Spot at(Point point, double distance) {
    for (int i = spots.size() - 1; i >= 0; i--) {
      if (spots.get(i).touches(point, distance)) {
        return spots.get(i);
      }
    }
    return null;
  }
}
