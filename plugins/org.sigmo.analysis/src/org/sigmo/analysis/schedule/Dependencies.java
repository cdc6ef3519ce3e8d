package org.sigmo.analysis.schedule;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.expr.Expr;

/** For each computed value, the sources (states, inputs) that it depends on between events. */
public final class Dependencies {
  private static final int[] NONE = {};

  /** Longer lists would make time and code quadratic, so all sources are assumed instead. */
  private static final int LONGEST = 1000;

  private final int[] every;
  private final Map<Expr, int[]> sourcesOf = new HashMap<>();

  public Dependencies(List<Step> steps, List<Expr> sources) {
    every = IntStream.range(0, sources.size()).toArray();
    for (int i = 0; i < sources.size(); i++) {
      sourcesOf.put(sources.get(i), new int[] {i});
    }
    steps.forEach(this::add);
  }

  private void add(Step step) {
    if (step instanceof Step.Mixed mixed) {
      mixed.continuous().forEach(this::add);
    } else if (!(step instanceof Step.Assign assign && assign.discrete())) {
      int[] sources = of(step.expressions());
      step.targets().forEach(target -> sourcesOf.put(target, sources));
    }
  }

  /** The positions of the sources that the expressions depend on, ascending. */
  public int[] of(List<Expr> expressions) {
    List<int[]> parts =
        Occurrences.inputs(expressions).stream()
            .map(input -> sourcesOf.getOrDefault(input, NONE))
            .filter(part -> part.length > 0)
            .distinct()
            .toList();
    if (parts.size() <= 1) {
      return parts.isEmpty() ? NONE : parts.get(0);
    }
    if (parts.stream().anyMatch(part -> part.length > LONGEST)) {
      return every;
    }
    int[] all = parts.stream().flatMapToInt(Arrays::stream).toArray();
    Arrays.sort(all);
    int count = 0;
    for (int source : all) {
      if (count == 0 || all[count - 1] != source) {
        all[count++] = source;
      }
    }
    return count > LONGEST ? every : Arrays.copyOf(all, count);
  }
}
