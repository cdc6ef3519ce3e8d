package org.sigmo.analysis.jacobian;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;

/** An immutable row of a matrix of expressions: its entries by column, in ascending order. */
public final class SparseRow extends AbstractMap<Integer, Expr> {
  private final int[] columns;
  private final Expr[] entries;

  private SparseRow(int[] columns, Expr[] entries) {
    this.columns = columns;
    this.entries = entries;
  }

  /** The entries whose keys have a column; the others give a negative one. */
  public static <K> SparseRow of(Map<K, Expr> entries, ToIntFunction<K> column) {
    var sorted = new long[entries.size()];
    var given = new Expr[entries.size()];
    int count = 0;
    for (Map.Entry<K, Expr> entry : entries.entrySet()) {
      long place = column.applyAsInt(entry.getKey());
      if (place >= 0) {
        given[count] = entry.getValue();
        sorted[count] = place << 32 | count;
        count++;
      }
    }
    Arrays.sort(sorted, 0, count);
    var row = new SparseRow(new int[count], new Expr[count]);
    for (int k = 0; k < count; k++) {
      row.columns[k] = (int) (sorted[k] >> 32);
      row.entries[k] = given[(int) sorted[k]];
    }
    return row;
  }

  /** The entries in some of the columns. */
  public SparseRow filter(IntPredicate isKept) {
    for (int column : columns) {
      if (!isKept.test(column)) {
        return of(this, each -> isKept.test(each) ? each : -1);
      }
    }
    return this;
  }

  public IntStream columns() {
    return Arrays.stream(columns);
  }

  /** The row with each entry rewritten. */
  public SparseRow map(UnaryOperator<Expr> rewrite) {
    return new SparseRow(columns, Arrays.stream(entries).map(rewrite).toArray(Expr[]::new));
  }

  @Override
  public int size() {
    return columns.length;
  }

  /** The column of the k-th entry. */
  public int column(int k) {
    return columns[k];
  }

  public Expr entry(int k) {
    return entries[k];
  }

  @Override
  public @Nullable Expr get(@Nullable Object column) {
    int k = column instanceof Integer number ? Arrays.binarySearch(columns, number) : -1;
    return k < 0 ? null : entries[k];
  }

  @Override
  public List<Expr> values() {
    return List.of(entries);
  }

  @Override
  public Set<Map.Entry<Integer, Expr>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return columns.length;
      }

      @Override
      public Iterator<Map.Entry<Integer, Expr>> iterator() {
        return new AbstractList<Map.Entry<Integer, Expr>>() {
          @Override
          public int size() {
            return columns.length;
          }

          @Override
          public Map.Entry<Integer, Expr> get(int k) {
            return Map.entry(columns[k], entries[k]);
          }
        }.iterator();
      }
    };
  }
}
