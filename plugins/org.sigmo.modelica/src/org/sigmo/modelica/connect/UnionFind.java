package org.sigmo.modelica.connect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Disjoint sets of objects. */
final class UnionFind<T> {
  private static final class Node<T> {
    final T item;
    Node<T> parent = this;

    Node(T item) {
      this.item = item;
    }

    Node<T> root() {
      Node<T> at = this;
      while (!at.parent.equals(at)) {
        at.parent = at.parent.parent;
        at = at.parent;
      }
      return at;
    }
  }

  private final Map<T, Node<T>> nodes = new LinkedHashMap<>();

  boolean contains(T item) {
    return nodes.containsKey(item);
  }

  T find(T item) {
    Node<T> node = nodes.get(item);
    return node == null ? item : node.root().item;
  }

  /** Joins two sets, whose root is that of the first; false if they were one already. */
  boolean union(T a, T b) {
    Node<T> first = nodes.computeIfAbsent(a, Node::new).root();
    Node<T> second = nodes.computeIfAbsent(b, Node::new).root();
    second.parent = first;
    return !first.equals(second);
  }

  /** The sets, and their items, in the order of first mention. */
  Collection<List<T>> sets() {
    Map<T, List<T>> sets = new LinkedHashMap<>();
    for (Node<T> node : nodes.values()) {
      sets.computeIfAbsent(node.root().item, root -> new ArrayList<>(2)).add(node.item);
    }
    return sets.values();
  }
}
