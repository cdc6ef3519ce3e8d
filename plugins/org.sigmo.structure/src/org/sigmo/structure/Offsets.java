package org.sigmo.structure;

/** Offsets with d − c ≥ σ, and equality on the transversal. Immutable. */
public final class Offsets {
  final int[] c;
  final int[] d;

  Offsets(int[] c, int[] d) {
    this.c = c;
    this.d = d;
  }

  /** How often an equation is differentiated. */
  public int c(int row) {
    return c[row];
  }

  /** The highest derivative of an unknown in the differentiated equations. */
  public int d(int column) {
    return d[column];
  }
}
