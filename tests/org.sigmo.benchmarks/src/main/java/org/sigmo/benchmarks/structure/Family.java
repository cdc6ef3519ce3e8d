package org.sigmo.benchmarks.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sigmo.structure.SignatureMatrix;

/** Seeded signature matrices of any size, each with a transversal. */
public enum Family {
  /** The paper's random family, with blocks of 10. */
  PAPER,
  /** One irreducible block: a cycle and two random entries a row, with orders from 0 to 3. */
  RANDOM,
  /** Blocks of one row, whose offsets grow to n. */
  CHAIN,
  /** One tridiagonal block, through which plain fixed-point iteration moves one row a sweep. */
  SWEEPS;

  private static final int ABSENT = -1;

  /** A member with n rows, where n is a multiple of 10. */
  public SignatureMatrix generate(int n, Random random) {
    if (this == PAPER) {
      return paper(n, 10, random);
    }
    var matrix = SignatureMatrix.builder(n);
    for (int i = 0; i < n; i++) {
      if (this == RANDOM) {
        for (int j : new int[] {i, (i + 1) % n, random.nextInt(n), random.nextInt(n)}) {
          matrix.add(j, random.nextInt(4));
        }
      } else {
        int diagonal = this == CHAIN ? 0 : 1;
        matrix.add(i, diagonal);
        if (i + 1 < n) {
          matrix.add(i + 1, diagonal + 1);
        }
        if (this == SWEEPS && i > 0) {
          matrix.add(i - 1, 0);
        }
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  /**
   * The paper's family: one dense block repeated on the diagonal, and one sparse block above it.
   */
  public static SignatureMatrix paper(int n, int blockSize, Random random) {
    int[] diagonal =
        random.ints((long) blockSize * blockSize, 0, 10).map(k -> k < 7 ? 0 : k - 6).toArray();
    int[] above =
        random.ints((long) blockSize * blockSize, 0, 40).map(k -> k < 3 ? k : ABSENT).toArray();
    var matrix = SignatureMatrix.builder(n);
    for (int i = 0; i < n; i++) {
      int first = i - i % blockSize;
      int row = (i % blockSize) * blockSize;
      for (int j = 0; j < blockSize; j++) {
        matrix.add(first + j, diagonal[row + j]);
      }
      for (int j = 0; j < blockSize && first + blockSize < n; j++) {
        if (above[row + j] != ABSENT) {
          matrix.add(first + blockSize + j, above[row + j]);
        }
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  /**
   * The matrix with rows and columns in random order, and each row's entries by their new column.
   */
  public static SignatureMatrix shuffled(SignatureMatrix matrix, Random random) {
    return withRowsShuffled(withRowsShuffled(matrix, random).transposed(), random).transposed();
  }

  private static SignatureMatrix withRowsShuffled(SignatureMatrix matrix, Random random) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, matrix.rows()).boxed().toList());
    Collections.shuffle(rows, random);
    var result = SignatureMatrix.builder(matrix.columns());
    for (int i : rows) {
      for (int e = matrix.start(i); e < matrix.start(i + 1); e++) {
        result.add(matrix.column(e), matrix.order(e));
      }
      result.endRow();
    }
    return result.build();
  }
}
