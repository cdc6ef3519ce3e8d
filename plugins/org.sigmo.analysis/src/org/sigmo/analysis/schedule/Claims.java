package org.sigmo.analysis.schedule;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/**
 * Tells which states the initial conditions are meant for, so that start values go to the others. A
 * condition claims the nearest open unknown that it depends on during the run, as y = y0 claims the
 * state behind a filter's output, and der(x) = 0 claims x.
 */
final class Claims {
  /** The variables that one search may visit. */
  private static final int MOST_VISITS = 64;

  private final List<Constraint> equations;
  private final Numbering unknowns;
  private final Numbering states;
  private final Sorter sorter;
  private final Set<Expr> claimed = new HashSet<>();

  /** By unknown, the equation that gives it during the run. Found when it is first needed. */
  private @Nullable ExprMap<Constraint> definitions;

  Claims(List<Constraint> equations, Numbering unknowns, Numbering states, Sorter sorter) {
    this.equations = equations;
    this.unknowns = unknowns;
    this.states = states;
    this.sorter = sorter;
  }

  boolean has(Expr state) {
    return claimed.contains(state);
  }

  void add(Constraint condition) {
    Set<Expr> seen = new HashSet<>();
    List<Constraint> level = List.of(condition);
    while (!level.isEmpty() && seen.size() < MOST_VISITS) {
      List<Expr> read =
          Occurrences.inputs(
                  level.stream().flatMap(one -> Stream.of(one.left(), one.right())).toList())
              .stream()
              .filter(unknowns::contains)
              .filter(seen::add)
              .toList();
      Stream<Expr> candidates =
          Stream.of(
                  read.stream().filter(e -> isOpen(e) && !states.contains(e)),
                  read.stream()
                      .filter(e -> e.op() == Op.VARIABLE && e.number() > 0)
                      .map(e -> e.pool().variable(e.variable(), e.number() - 1))
                      .filter(states::contains),
                  read.stream().filter(states::contains))
              .flatMap(group -> group);
      Optional<Expr> nearest = candidates.filter(e -> !claimed.contains(e)).findFirst();
      if (nearest.isPresent()) {
        claimed.add(nearest.get());
        return;
      }
      level = read.stream().flatMap(e -> Stream.ofNullable(definitions().get(e))).toList();
    }
  }

  /** Whether the run takes it as given. */
  private boolean isOpen(Expr e) {
    return states.contains(e)
        || e.op() == Op.PRE
        || (e.op() == Op.VARIABLE && !e.varies() && e.variable().getBinding() == null);
  }

  private ExprMap<Constraint> definitions() {
    if (definitions == null) {
      SignatureMatrix.Builder pattern = SignatureMatrix.builder(unknowns.size());
      for (Constraint equation : equations) {
        Arrays.stream(sorter.solvableColumns(equation))
            .filter(column -> !isOpen(unknowns.get(column)))
            .forEach(column -> pattern.add(column, 0));
        pattern.endRow();
      }
      int[] columns = Matching.maximum(pattern.build()).toArray();
      definitions = new ExprMap<>();
      for (int row = 0; row < columns.length; row++) {
        if (columns[row] != Matching.NONE) {
          definitions.put(unknowns.get(columns[row]), equations.get(row));
        }
      }
    }
    return definitions;
  }
}
