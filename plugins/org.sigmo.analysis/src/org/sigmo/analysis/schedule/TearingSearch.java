package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;

/**
 * Finds few unknowns of a loop from which the others follow. It takes the one that lets most be
 * assigned, again and again, and then drops those that later ones have made needless. For k such
 * unknowns it takes O(k n τ) at worst, so it is for loops of a bounded size.
 */
final class TearingSearch {
  /** The unknowns of an equation, and those that it can be solved for. */
  private static final class Row {
    final int[] columns;
    final BitSet solvable = new BitSet();

    Row(int[] columns) {
      this.columns = columns;
    }
  }

  private final Step.Loop loop;
  private final List<Row> rows;
  private final List<IntList> users = new ArrayList<>();

  /** By row, the number of its unknowns that are not yet known. */
  private final int[] open;

  private final BitSet known = new BitSet();

  /** The known columns in their order, and by column the row that assigns it, or -1. */
  private final int[] order;

  private final int[] assigner;
  private int count;

  TearingSearch(Step.Loop loop, SamplePoint point) {
    this.loop = loop;
    var places = Numbering.of(loop.targets());
    rows = IntStream.range(0, places.size()).mapToObj(i -> row(i, places, point)).toList();
    open = rows.stream().mapToInt(row -> row.columns.length).toArray();
    order = new int[rows.size()];
    assigner = new int[rows.size()];
    rows.forEach(row -> users.add(new IntList()));
    for (int i = 0; i < rows.size(); i++) {
      for (int column : rows.get(i).columns) {
        users.get(column).add(i);
      }
    }
  }

  private Row row(int row, Numbering places, SamplePoint point) {
    int[] columns =
        Occurrences.inputs(List.of(loop.residuals().get(row))).stream()
            .mapToInt(places::find)
            .filter(column -> column >= 0)
            .toArray();
    var made = new Row(columns);
    for (int k = 0; k < columns.length; k++) {
      made.solvable.set(
          k,
          Tearing.isSafe(loop.jacobian().get(row).get(columns[k]), point)
              && (loop.linear() || solved(row, columns[k]) != null));
    }
    return made;
  }

  private @Nullable Expr solved(int row, int column) {
    Expr unknown = loop.targets().get(column);
    return BlockSolver.isolate(
        new Constraint(loop.residuals().get(row), unknown.pool().real(0), loop.origin()), unknown);
  }

  /** Returns whether there is a tearing with at most so many given unknowns. */
  boolean find(int most) {
    List<Integer> given = new ArrayList<>();
    while (count < order.length) {
      if (given.size() == 2 * most) {
        return false;
      }
      given.add(bestColumn());
      give(given.get(given.size() - 1));
    }
    for (int k = given.size() - 1; k >= 0; k--) {
      int column = given.remove(k);
      if (!suffice(given)) {
        given.add(k, column);
      }
    }
    return suffice(given) && given.size() <= most;
  }

  /** Those of the unknowns that are not given, in their order. */
  List<Step.Assign> assignments() {
    return Arrays.stream(order)
        .filter(column -> assigner[column] >= 0)
        .mapToObj(
            column ->
                new Step.Assign(
                    loop.targets().get(column),
                    Objects.requireNonNull(solved(assigner[column], column)),
                    false,
                    loop.origins().get(assigner[column])))
        .toList();
  }

  /** The columns, each after those that it is computed from. */
  int[] order() {
    return order;
  }

  /** The row that assigns a column; -1 if it is given. */
  int assigner(int column) {
    return assigner[column];
  }

  private boolean suffice(List<Integer> given) {
    forgetFrom(0);
    given.forEach(column -> note(column, -1));
    propagate(0);
    return count == order.length;
  }

  private int bestColumn() {
    int before = count;
    int best = -1;
    long most = -1;
    for (int column = known.nextClearBit(0); column < order.length; ) {
      give(column);
      long gain = (long) (count - before) * order.length + users.get(column).size();
      forgetFrom(before);
      if (gain > most) {
        most = gain;
        best = column;
      }
      column = known.nextClearBit(column + 1);
    }
    return best;
  }

  private void give(int column) {
    note(column, -1);
    propagate(count - 1);
  }

  private void note(int column, int row) {
    known.set(column);
    assigner[column] = row;
    order[count++] = column;
    count(column, -1);
  }

  private void forgetFrom(int place) {
    while (count > place) {
      known.clear(order[--count]);
      count(order[count], 1);
    }
  }

  private void count(int column, int change) {
    IntList using = users.get(column);
    for (int k = 0; k < using.size(); k++) {
      open[using.get(k)] += change;
    }
  }

  private void propagate(int from) {
    for (int place = from; place < count; place++) {
      IntList using = users.get(order[place]);
      for (int k = 0; k < using.size(); k++) {
        if (open[using.get(k)] == 1) {
          assignBy(using.get(k));
        }
      }
    }
  }

  private void assignBy(int number) {
    Row row = rows.get(number);
    for (int k = 0; k < row.columns.length; k++) {
      if (!known.get(row.columns[k]) && row.solvable.get(k)) {
        note(row.columns[k], number);
      }
    }
  }
}
