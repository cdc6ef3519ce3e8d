package org.sigmo.graph.expr;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Distinct expressions, numbered in the order of their arrival. A few are found by looking at each,
 * and more by hashing. Many are found by their ids, which needs no object for each, and keeps
 * neighbours together in memory.
 */
public final class Numbering extends AbstractList<Expr> implements RandomAccess {
  private static final int MOST_SCANNED = 16;

  /** Pages by id are worth their list once they hold one in so many of the pool's expressions. */
  private static final int PAGED_SHARE = 2048;

  private static final int LEAST_PAGED = 256;
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final Expr[] NO_ITEMS = {};
  private static final int[] NO_TABLE = {};
  private static final int[][] NO_PAGES = {};

  private Expr[] items = NO_ITEMS;
  private int size;

  /** Numbers plus one, by open addressing. */
  private int[] table = NO_TABLE;

  /** If {@link #pagedIn} is set, numbers plus one by id. A page is made when it is needed. */
  private int[][] pages = NO_PAGES;

  private @Nullable Expressions pagedIn;
  private boolean hasSeveralPools;

  public static Numbering of(Collection<Expr> expressions) {
    var numbering = new Numbering();
    numbering.items = new Expr[expressions.size()];
    for (Expr e : expressions) {
      numbering.number(e);
    }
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
    if (pagedIn != null) {
      int page = e.id() >>> PAGE_BITS;
      return page < pages.length && pages[page] != null && e.pool.equals(pagedIn)
          ? pages[page][e.id() & (PAGE - 1)] - 1
          : -1;
    }
    if (size > MOST_SCANNED) {
      return table[probe(e)] - 1;
    }
    int number = size - 1;
    while (number >= 0 && !items[number].equals(e)) {
      number--;
    }
    return number;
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
      var longer = new Expr[Math.max(8, 2 * size)];
      System.arraycopy(items, 0, longer, 0, size);
      items = longer;
    }
    items[size++] = e;
    hasSeveralPools |= !e.pool.equals(items[0].pool);
    if (size > MOST_SCANNED) {
      if (pagedIn == null ? 2 * size > table.length : hasSeveralPools) {
        rebuild(e.pool);
      } else {
        enter(size - 1);
      }
    }
    return size - 1;
  }

  private void rebuild(Expressions pool) {
    boolean isPaged = !hasSeveralPools && size >= Math.max(LEAST_PAGED, pool.size() / PAGED_SHARE);
    pagedIn = isPaged ? pool : null;
    pages = NO_PAGES;
    table = isPaged ? NO_TABLE : new int[4 * Integer.highestOneBit(size)];
    for (int number = 0; number < size; number++) {
      enter(number);
    }
  }

  private void enter(int number) {
    Expr e = items[number];
    if (pagedIn == null) {
      table[probe(e)] = number + 1;
      return;
    }
    int page = e.id() >>> PAGE_BITS;
    if (page >= pages.length) {
      pages = Arrays.copyOf(pages, 1 + 2 * (pagedIn.size() >>> PAGE_BITS));
    }
    if (pages[page] == null) {
      pages[page] = new int[PAGE];
    }
    pages[page][e.id() & (PAGE - 1)] = number + 1;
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
