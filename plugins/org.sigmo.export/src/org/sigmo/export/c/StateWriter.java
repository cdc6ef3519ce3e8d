package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sigmo.analysis.schedule.Dependencies;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.export.c.ModelStruct.Member;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/** Writes the states, and how their derivatives depend on them. */
final class StateWriter {
  /**
   * So many coupled states of one declaration are taken for the cells of a grid, with one scale.
   */
  private static final int SMALLEST_FAMILY = 8;

  private record Family(Origin declaration, int order, int component) {}

  private final List<Expr> states;
  private final List<Expr> derivatives;

  /** A forest over the states, with a tree for each coupled set. */
  private final int[] parents;

  private final List<int[]> rows = new ArrayList<>();
  private final Initializer fullRows = new Initializer();
  private int longestRow;

  StateWriter(Schedule schedule) {
    states = schedule.states().stream().map(Schedule.State::value).toList();
    derivatives = schedule.states().stream().map(Schedule.State::derivative).toList();
    parents = IntStream.range(0, states.size()).toArray();
    var dependencies = new Dependencies(schedule.dynamics(), states);
    for (int i = 0; i < states.size(); i++) {
      addRow(i, dependencies.of(List.of(derivatives.get(i))));
    }
  }

  private void addRow(int state, int[] used) {
    longestRow = Math.max(longestRow, used.length);
    boolean isFull = used.length == states.size();
    for (int k = 0; k < used.length && (!isFull || fullRows.count() == 0); k++) {
      parents[root(used[k])] = root(state);
    }
    if (isFull) {
      fullRows.next().add(state);
      rows.add(new int[0]);
    } else if (Arrays.binarySearch(used, state) < 0) {
      int[] withDiagonal = Arrays.copyOf(used, used.length + 1);
      withDiagonal[used.length] = state;
      rows.add(withDiagonal);
    } else {
      rows.add(used);
    }
  }

  private int root(int state) {
    int at = state;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** The most states that one derivative depends on. */
  int longestRow() {
    return longestRow;
  }

  void write(ModelStruct struct, CFile file) {
    struct.slots(Member.STATES, states);
    struct.slots(Member.DERIVATIVES, derivatives);
    struct.table(Member.FULL_ROWS, Member.FULL_ROW_COUNT, "int", fullRows);
    struct.set(Member.STATE_PATTERN, new SparsePattern(rows).write(file));
    families(struct);
  }

  private void families(ModelStruct struct) {
    Map<Family, IntList> members = new LinkedHashMap<>();
    for (int i = 0; i < states.size(); i++) {
      var family =
          new Family(states.get(i).variable().getOrigin().in(""), states.get(i).number(), root(i));
      members.computeIfAbsent(family, key -> new IntList()).add(i);
    }
    var families = new int[states.size()];
    int count = 0;
    for (IntList family : members.values()) {
      if (family.size() >= SMALLEST_FAMILY) {
        count++;
        for (int state : family.toArray()) {
          families[state] = count;
        }
      }
    }
    struct.set(Member.FAMILY_COUNT, count);
    struct.ints(Member.FAMILIES, count > 0 ? families : new int[0]);
  }
}
