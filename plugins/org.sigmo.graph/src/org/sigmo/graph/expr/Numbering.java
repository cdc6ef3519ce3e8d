package org.sigmo.graph.expr;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Distinct expressions, numbered in the order of their arrival. A few are found by hashing. Many
 * are found by their ids, which needs no object for each, and keeps neighbours together in memory.
 */
public final class Numbering extends AbstractList<Expr> implements RandomAccess {
  /** A table by id is worth its size once it holds one in so many of the pool's expressions. */
  private static final int DENSE_SHARE = 32;

  private static final int LEAST_DENSE = 256;

  private Expr[] items = {};
  private int size;

  /** Numbers plus one: by id if {@link #denseIn} is set, otherwise by open addressing. */
  private int[] table = {};

  private @Nullable Expressions denseIn;
  private boolean hasSeveralPools;

  public static Numbering of(Collection<Expr> expressions) {
    var numbering = new Numbering();
    expressions.forEach(numbering::number);
    return numbering;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Expr get(int number) {
    return items[Objects.checkIndex(number, size)];
  }

  /** The number of an expression; -1 if it has none. */
  public int find(Expr e) {
    if (denseIn == null) {
      return size == 0 ? -1 : table[probe(e)] - 1;
    }
    return e.id() < table.length && e.pool().equals(denseIn) ? table[e.id()] - 1 : -1;
  }

  @Override
  public int indexOf(@Nullable Object other) {
    return other instanceof Expr e ? find(e) : -1;
  }

  @Override
  public boolean contains(@Nullable Object other) {
    return indexOf(other) >= 0;
  }

  /** The number of an expression, which gets the next one if it is new. */
  public int number(Expr e) {
    int known = find(e);
    if (known >= 0) {
      return known;
    }
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(8, 2 * size));
    }
    items[size++] = e;
    hasSeveralPools |= !e.pool().equals(items[0].pool());
    if (denseIn == null ? 2 * size > table.length : hasSeveralPools || e.id() >= table.length) {
      rebuild(e.pool());
    }
    table[denseIn == null ? probe(e) : e.id()] = size;
    return size - 1;
  }

  private void rebuild(Expressions pool) {
    int length = pool.size() + pool.size() / 2;
    if (denseIn != null && !hasSeveralPools) {
      table = Arrays.copyOf(table, length);
      return;
    }
    boolean isDense = !hasSeveralPools && size >= Math.max(LEAST_DENSE, pool.size() / DENSE_SHARE);
    denseIn = isDense ? pool : null;
    table = new int[isDense ? length : Math.max(16, 4 * Integer.highestOneBit(size))];
    for (int i = 0; i < size; i++) {
      table[isDense ? items[i].id() : probe(items[i])] = i + 1;
    }
  }

  /** Where an expression is, or belongs, in the hash table. */
  private int probe(Expr e) {
    int mask = table.length - 1;
    int place = (e.id() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (table[place] != 0 && !items[table[place] - 1].equals(e)) {
      place = (place + 1) & mask;
    }
    return place;
  }
}
