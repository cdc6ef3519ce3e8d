package org.sigmo.structure;

import java.util.Arrays;

/** The extended Σ-method's result for one signature matrix. */
public final class Structure {
  private final Matching transversal;
  private final Blocks blocks;
  private final Offsets offsets;

  private Structure(Matching transversal, Blocks blocks) {
    this.transversal = transversal;
    this.blocks = blocks;
    this.offsets = new Offsets(transversal, blocks);
  }

  /**
   * Finds blocks, transversal and offsets.
   *
   * @throws SingularStructureException if there is no transversal
   * @throws ArithmeticException if an offset exceeds the range of int
   */
  public static Structure of(SignatureMatrix matrix) {
    Matching matching = Matching.maximum(matrix);
    if (!matching.isPerfect()) {
      throw new SingularStructureException(DulmageMendelsohn.of(matching));
    }
    Blocks blocks = matching.blocks();
    int[] columnOf = Assignment.transversal(matching, blocks);
    return new Structure(
        new Matching(matrix, columnOf), new Blocks(blocks.count(), blocks.blockOfRow, columnOf));
  }

  public SignatureMatrix matrix() {
    return transversal.matrix;
  }

  /** A transversal of maximum value. */
  public Matching transversal() {
    return transversal;
  }

  /** How often an equation is differentiated. */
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
    var tight = SignatureMatrix.builder(matrix.columns());
    for (int i = 0; i < matrix.rows(); i++) {
      for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
        if (d(matrix.column[e]) - c(i) == matrix.order[e]) {
          tight.add(matrix.column[e], matrix.order[e]);
        }
      }
      tight.endRow();
    }
    return StrongComponents.of(tight.build(), transversal.columnOf, transversal.rowOf);
  }
}
