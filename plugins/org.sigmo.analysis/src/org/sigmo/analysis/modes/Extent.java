package org.sigmo.analysis.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/**
 * Grows switched rows into all that a change of mode may touch: the rows that must be
 * differentiated with them, those that share a constraint or use a derivative, and those that lie
 * between these in the order of computation. The other rows keep their offsets in every mode.
 */
final class Extent {
  private final EquationSystem system;
  private final Structure structure;
  private final SignatureMatrix matrix;
  private final SignatureMatrix users;

  /** By row: how much more often it may be differentiated; -1 if no row inside reads it. */
  private final int[] extra;

  private final BitSet inside = new BitSet();
  private final IntList pending = new IntList();

  /** By column, the rows so far that read it in a condition without events. */
  private final Map<Integer, Set<Integer>> readers = new HashMap<>();

  Extent(ModelAnalysis analysis) {
    system = analysis.system();
    structure = analysis.structure();
    matrix = structure.matrix();
    users = matrix.transposed();
    extra = new int[matrix.rows()];
    Arrays.fill(extra, -1);
  }

  /** Adds a row that may be differentiated some more times. */
  void add(int row, int more) {
    reach(row, more);
    enter(row);
  }

  int extra(int row) {
    return extra[row];
  }

  private void reach(int row, int more) {
    if (more > extra[row]) {
      extra[row] = more;
      pending.add(row);
    }
  }

  private void enter(int row) {
    if (!inside.get(row)) {
      inside.set(row);
      extra[row] = Math.max(extra[row], 0);
      pending.add(row);
    }
  }

  /**
   * Returns the rows in sets that share no unknown.
   *
   * @param isExact the rows whose extra differentiations within their own block are all added
   */
  List<int[]> close(BitSet isExact) {
    while (pending.size() > 0) {
      int row = pending.removeLast();
      if (extra[row] > 0) {
        enter(row);
      }
      followInputs(row, isExact.get(row));
      if (inside.get(row)) {
        followUsers(structure.transversal().columnOf(row));
      }
    }
    return components();
  }

  private void followInputs(int row, boolean isExact) {
    for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
      int giver = giver(matrix.column(entry));
      int slack = structure.d(matrix.column(entry)) - structure.c(row) - matrix.order(entry);
      boolean isSettled =
          isExact && structure.blocks().blockOfRow(giver) == structure.blocks().blockOfRow(row);
      reach(giver, isSettled ? Math.min(0, extra[row] - slack) : extra[row] - slack);
      if (inside.get(row) && slack == 0 && structure.c(row) > 0) {
        enter(giver);
      }
      if (inside.get(giver)) {
        enter(row);
      }
    }
    for (Expr input : inputs(row)) {
      int column = system.column(input.variable());
      readers.computeIfAbsent(column, key -> new TreeSet<>()).add(row);
      reach(giver(column), input.number() - structure.d(column));
      if (inside.get(giver(column))) {
        enter(row);
      }
    }
  }

  private void followUsers(int column) {
    for (int entry = users.start(column); entry < users.start(column + 1); entry++) {
      int user = users.column(entry);
      if (extra[user] >= 0 || structure.c(user) + users.order(entry) > 0) {
        enter(user);
      }
    }
    readers.getOrDefault(column, Set.of()).forEach(this::enter);
  }

  private int giver(int column) {
    return structure.transversal().rowOf(column);
  }

  private List<Expr> inputs(int row) {
    return Occurrences.inputs(List.of(Occurrences.residual(system.equations().get(row)))).stream()
        .filter(e -> Occurrences.isContinuous(e) && system.column(e.variable()) >= 0)
        .toList();
  }

  private List<int[]> components() {
    List<int[]> components = new ArrayList<>();
    var left = (BitSet) inside.clone();
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
      var members = new IntList();
      IntConsumer take =
          row -> {
            if (left.get(row)) {
              left.clear(row);
              members.add(row);
            }
          };
      take.accept(first);
      for (int k = 0; k < members.size(); k++) {
        inputs(members.get(k))
            .forEach(input -> take.accept(giver(system.column(input.variable()))));
        readers
            .getOrDefault(structure.transversal().columnOf(members.get(k)), Set.of())
            .forEach(take::accept);
      }
      components.add(members.toSortedSet());
    }
    return components;
  }
}
