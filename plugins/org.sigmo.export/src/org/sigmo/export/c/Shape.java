package org.sigmo.export.c;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * C text with holes for numbers. Shapes form a tree in which each extends its parent by one part,
 * so finding a known one needs no text.
 */
final class Shape {
  static final char HOLE = '\0';

  final String text;
  private final Map<Object, Shape> longer = new HashMap<>(4);

  /** Of an operation: how many operations it holds. */
  int size;

  /** Of an operation: which operands it reads, in the order of its text. */
  int[] reads = {};

  /** Of a statement: its number on the tape, from 1; 0 until it is used. */
  int number;

  /** Of an expression: the statements that assign it to v and to out, once they are needed. */
  final @Nullable Shape[] assignments = new Shape[2];

  Shape(String text) {
    this.text = text;
  }

  /** This text, followed by a string or a shape. */
  Shape then(Object part) {
    Shape known = longer.get(part);
    return known != null ? known : then(part, text + part);
  }

  /** What is filed under a key, or null. */
  @Nullable Shape find(Object key) {
    return longer.get(key);
  }

  /** Files a new shape under a key. */
  Shape then(Object key, String whole) {
    var made = new Shape(whole);
    longer.put(key, made);
    return made;
  }

  @Override
  public String toString() {
    return text;
  }
}
