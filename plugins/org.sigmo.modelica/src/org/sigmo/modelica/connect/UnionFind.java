package org.sigmo.modelica.connect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Disjoint sets of objects. */
final class UnionFind<T> {
  private final Map<T, T> parents = new LinkedHashMap<>();

  boolean contains(T item) {
    return parents.containsKey(item);
  }

  T find(T item) {
    T root = item;
    for (T next = parents.getOrDefault(root, root);
        !next.equals(root);
        next = parents.getOrDefault(root, root)) {
      root = next;
    }
    for (T at = item; !at.equals(root); ) {
      at = Objects.requireNonNull(parents.put(at, root));
    }
    return root;
  }

  /** Joins two sets; false if they were one already. */
  boolean union(T a, T b) {
    parents.putIfAbsent(a, a);
    parents.putIfAbsent(b, b);
    T first = find(a);
    T second = find(b);
    parents.put(second, first);
    return !first.equals(second);
  }

  /** The sets, and their items, in the order of first mention. */
  Collection<List<T>> sets() {
    Map<T, List<T>> sets = new LinkedHashMap<>();
    for (T item : List.copyOf(parents.keySet())) {
      sets.computeIfAbsent(find(item), root -> new ArrayList<>()).add(item);
    }
    return sets.values();
  }
}
