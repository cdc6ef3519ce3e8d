package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.List;

/** A set of millions of names, without an object for each. */
final class NameSet {
  private final List<String> names;

  /** Open addressing. An entry holds the hash above the name's place plus one. */
  private long[] table;

  NameSet(int expected) {
    names = new ArrayList<>(expected);
    table = new long[4 * Integer.highestOneBit(expected + 1)];
  }

  /** False if it is there already. */
  boolean add(String name) {
    int hash = name.hashCode() * 0x9E3779B9;
    int place = home(hash);
    for (; table[place] != 0; place = after(place)) {
      if ((int) (table[place] >>> 32) == hash && names.get((int) table[place] - 1).equals(name)) {
        return false;
      }
    }
    names.add(name);
    table[place] = (long) hash << 32 | names.size();
    if (names.size() > table.length / 4 * 3) {
      grow();
    }
    return true;
  }

  private int home(int hash) {
    return hash >>> Integer.numberOfLeadingZeros(table.length - 1);
  }

  private int after(int place) {
    return (place + 1) & (table.length - 1);
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int place = home((int) (entry >>> 32));
        while (table[place] != 0) {
          place = after(place);
        }
        table[place] = entry;
      }
    }
  }
}
