package org.sigmo.graph.collect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A hash map from ints, for the rows and columns of a large matrix. */
public final class IntMap<V> {
  /**
   * Open addressing. A removed key keeps its place, without a value, until the table is rebuilt.
   */
  private int[] keys = new int[4];

  private @Nullable Object[] values = new Object[4];
  private int size;
  private int taken;

  /** Takes a key and its value. */
  public interface Visitor<V> {
    void visit(int key, V value);
  }

  public int size() {
    return size;
  }

  public @Nullable V get(int key) {
    return at(probe(key));
  }

  /** Sets the value of a key from 0, or with null removes it. Returns the value before. */
  public @Nullable V put(int key, @Nullable V value) {
    int place = probe(key);
    V before = at(place);
    if (value != null && keys[place] == 0) {
      keys[place] = key + 1;
      taken++;
    }
    values[place] = value;
    size += (value == null ? 0 : 1) - (before == null ? 0 : 1);
    if (4 * taken > 3 * keys.length) {
      rebuild();
    }
    return before;
  }

  /** The visitor must not add keys. */
  public void forEach(Visitor<V> visitor) {
    for (int place = 0; place < keys.length; place++) {
      V value = at(place);
      if (value != null) {
        visitor.visit(keys[place] - 1, value);
      }
    }
  }

  /** In ascending order. */
  public int[] keys() {
    var found = new int[size];
    int count = 0;
    for (int place = 0; place < keys.length; place++) {
      if (values[place] != null) {
        found[count++] = keys[place] - 1;
      }
    }
    Arrays.sort(found);
    return found;
  }

  @SuppressWarnings("unchecked")
  private @Nullable V at(int place) {
    return (V) values[place];
  }

  private void rebuild() {
    int[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    keys = new int[Math.max(4, Integer.highestOneBit(4 * size - 1))];
    values = new Object[keys.length];
    taken = size;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != null) {
        int place = probe(oldKeys[i] - 1);
        keys[place] = oldKeys[i];
        values[place] = oldValues[i];
      }
    }
  }

  private int probe(int key) {
    // Four neighbouring keys share a line of the processor's cache.
    int mixed = (key >>> 2) * 0x9E3779B9;
    int mask = keys.length - 1;
    int place = (((mixed ^ mixed >>> 15) << 2) + (key & 3)) & mask;
    while (keys[place] != 0 && keys[place] != key + 1) {
      place = (place + 1) & mask;
    }
    return place;
  }
}
