package org.sigmo.structure;

import java.util.Arrays;

/**
 * The extended Σ-method's result for one signature matrix (Qin, Tang, Feng, Bachmann and Fritzson).
 * Immutable, and the same on every run.
 *
 * <pre>{@code
 * var pendulum = SignatureMatrix.builder(3)
 *     .add(0, 2).add(2, 0).endRow()
 *     .add(1, 2).add(2, 0).endRow()
 *     .add(0, 0).add(1, 0).endRow()
 *     .build();
 * long index = Structure.of(pendulum).index(); // 3
 * }</pre>
 */
public final class Structure {
  /** A matrix with fewer rows fits the processor's caches in any order. */
  private static final int RENUMBERED_ROWS = 1 << 15;

  /** With so many entries a row, the passes over each block cost more than an easy case needs. */
  private static final int LONG_ROW = 16;

  private final Matching transversal;
  private final Blocks blocks;
  private final Offsets offsets;

  private Structure(Matching transversal, Blocks blocks, Offsets offsets) {
    this.transversal = transversal;
    this.blocks = blocks;
    this.offsets = offsets;
  }

  /**
   * Finds blocks, transversal and offsets.
   *
   * @throws SingularStructureException if there is no transversal
   * @throws ArithmeticException if an offset exceeds the range of int
   */
  public static Structure of(SignatureMatrix matrix) {
    if (matrix.rows() != matrix.columns() || matrix.entries() / LONG_ROW < matrix.rows()) {
      return byBlocks(matrix);
    }
    return Pantelides.attempt(matrix)
        .map(easy -> new Structure(easy.transversal(), easy.transversal().blocks(), easy.offsets()))
        .orElseGet(() -> byBlocks(matrix));
  }

  private static Structure byBlocks(SignatureMatrix matrix) {
    if (matrix.rows() < RENUMBERED_ROWS) {
      return from(Matching.maximum(matrix));
    }
    var renumbering = new Renumbering(matrix);
    Matching matching = Matching.maximum(renumbering.matrix);
    if (!matching.isPerfect()) {
      throw new SingularStructureException(renumbering.restore(matching));
    }
    return from(matching).restored(renumbering);
  }

  private static Structure from(Matching maximum) {
    if (!maximum.isPerfect()) {
      throw new SingularStructureException(maximum);
    }
    Blocks blocks = maximum.blocks();
    var best = new Transversal(maximum, blocks);
    var transversal = new Matching(maximum.matrix, best.columnOf);
    return new Structure(
        transversal,
        blocks.matchedBy(transversal),
        FixedPoint.smallest(transversal, blocks, best.potential));
  }

  private Structure restored(Renumbering renumbering) {
    Matching original = renumbering.restore(transversal);
    return new Structure(
        original,
        new Blocks(blocks.count(), renumbering.restoreRows(blocks.blockOfRow), original.columnOf),
        new Offsets(renumbering.restoreRows(offsets.c), renumbering.restoreColumns(offsets.d)));
  }

  public SignatureMatrix matrix() {
    return transversal.matrix;
  }

  /** A transversal of maximum value. */
  public Matching transversal() {
    return transversal;
  }

  /** How often an equation is differentiated: its smallest global offset. */
  public int c(int row) {
    return offsets.c[row];
  }

  /** The highest derivative of an unknown in the differentiated equations. */
  public int d(int column) {
    return offsets.d[column];
  }

  /** The largest c, plus 1 if some d is 0. */
  public long index() {
    long largest = Arrays.stream(offsets.c).max().orElse(0);
    return Arrays.stream(offsets.d).anyMatch(d -> d == 0) ? largest + 1 : largest;
  }

  /** Σd − Σc. */
  public long degreesOfFreedom() {
    return Arrays.stream(offsets.d).asLongStream().sum()
        - Arrays.stream(offsets.c).asLongStream().sum();
  }

  /** The irreducible blocks of the matrix's pattern. */
  public Blocks blocks() {
    return blocks;
  }

  /** The parts that share no unknown. Computed on each call. */
  public Blocks components() {
    return Components.of(matrix(), transversal.columnOf, transversal.rowOf);
  }

  /** The irreducible blocks of the system Jacobian's pattern, d − c = σ. Computed on each call. */
  public Blocks jacobianBlocks() {
    SignatureMatrix matrix = matrix();
    SignatureMatrix tight = matrix.filter((i, e) -> d(matrix.column[e]) - c(i) == matrix.order[e]);
    return new Matching(tight, transversal.columnOf).blocks();
  }

  /**
   * The smallest offsets of each block, taken as a system of its own. Computed on each call.
   *
   * @param parts this structure's {@link #blocks}, {@link #jacobianBlocks} or {@link #components}
   */
  public Offsets localOffsets(Blocks parts) {
    SignatureMatrix matrix = matrix();
    SignatureMatrix diagonal =
        matrix.filter(
            (i, e) -> parts.blockOfRow[i] == parts.blockOfRow[transversal.rowOf[matrix.column[e]]]);
    return FixedPoint.smallest(
        new Matching(diagonal, transversal.columnOf),
        parts,
        Arrays.stream(offsets.c).asLongStream().toArray());
  }
}
