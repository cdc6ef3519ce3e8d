package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;

/** For each computed value, the sources (states, inputs) that it depends on between events. */
public final class Dependencies {
  private static final int[] NONE = {};

  /** Longer lists would make time and code quadratic, so all sources are assumed instead. */
  private static final int LONGEST = 1000;

  private static final int FEW = 16;

  private final int[] every;
  private final ExprMap<int[]> sourcesOf = new ExprMap<>();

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
      int[] sources = ofInputs(step.inputs());
      step.targets().forEach(target -> sourcesOf.put(target, sources));
    }
  }

  /** The positions of the sources that the expressions depend on, ascending. */
  public int[] of(List<Expr> expressions) {
    return ofInputs(Occurrences.inputs(expressions));
  }

  private int[] ofInputs(List<Expr> inputs) {
    // A loop's targets share one list. An array equals only itself.
    Collection<int[]> parts =
        inputs.size() > FEW
            ? Collections.newSetFromMap(new IdentityHashMap<>())
            : new ArrayList<>(inputs.size());
    int[] last = NONE;
    for (Expr input : inputs) {
      int[] part = Objects.requireNonNullElse(sourcesOf.get(input), NONE);
      if (part.length > LONGEST) {
        return every;
      }
      if (part.length > 0 && !parts.contains(part)) {
        parts.add(part);
        last = part;
      }
    }
    if (parts.size() <= 1) {
      return last;
    }
    var all = new IntList();
    for (int[] part : parts) {
      for (int source : part) {
        all.add(source);
      }
    }
    int[] sources = all.toSortedSet();
    return sources.length > LONGEST ? every : sources;
  }
}
