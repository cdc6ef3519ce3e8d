package org.sigmo.simulation.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.sigmo.graph.text.NamePatterns;

/**
 * What a run records.
 *
 * @param patterns the signals; none for the time-varying variables
 * @param onFailure takes the rows of a run that has failed after its first
 * @param reached takes the simulated time, now and then
 */
public record Recording(
    List<String> patterns, Consumer<Trajectories> onFailure, DoubleConsumer reached) {
  /** The signals to record, in order; {@code usual} tells the time-varying variables. */
  public <T> Map<String, T> choose(Map<String, T> offered, Predicate<T> usual) {
    Map<String, T> chosen = new LinkedHashMap<>();
    if (patterns.isEmpty()) {
      chosen.putAll(offered);
      chosen.values().removeIf(usual.negate());
    } else if (patterns.equals(List.of("*"))) {
      chosen.putAll(offered);
    } else {
      // The time is always there.
      List<String> others = patterns.stream().filter(one -> !one.equals("time")).toList();
      NamePatterns.matching(others, offered.keySet())
          .forEach(name -> chosen.put(name, offered.get(name)));
    }
    return chosen;
  }

  /** Hands on what a failed run has left. */
  public void salvage(Trajectories rows) {
    if (rows.count() > 0) {
      onFailure.accept(rows);
    }
  }
}
