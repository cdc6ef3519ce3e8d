package org.sigmo.tests.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.structure.SmallMatrices.ABSENT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.Offsets;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.SingularStructureException;
import org.sigmo.structure.Structure;

class StructurePropertiesTest {
  private static int[] c(Structure structure) {
    return IntStream.range(0, structure.matrix().rows()).map(structure::c).toArray();
  }

  private static int[][] part(int[][] sigma, int[] rows, int[] columns) {
    return Arrays.stream(rows)
        .mapToObj(i -> Arrays.stream(columns).map(j -> sigma[i][j]).toArray())
        .toArray(int[][]::new);
  }

  @Property(seed = "1", tries = 1500)
  void transversalAndOffsetsAreThoseOfExhaustiveSearch(
      @ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    int[][] sigma = SmallMatrices.regular(n, new Random(seed));
    Structure structure = Structure.of(SmallMatrices.sparse(sigma));
    int value = SmallMatrices.value(sigma, SmallMatrices.bestTransversal(sigma));
    assertTrue(structure.transversal().isPerfect());
    assertEquals(value, SmallMatrices.value(sigma, structure.transversal().toArray()));
    assertEquals(value, structure.degreesOfFreedom());
    assertArrayEquals(SmallMatrices.smallestC(sigma), c(structure));
    for (int i = 0; i < n; i++) {
      int j = structure.transversal().columnOf(i);
      assertEquals(structure.c(i) + sigma[i][j], structure.d(j));
    }
  }

  /** Σ's blocks are joined by the entries on some transversal; the Jacobian's, on some best one. */
  @Property(seed = "2", tries = 1000)
  void blocksAreThoseOfExhaustiveSearch(
      @ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    int[][] sigma = SmallMatrices.regular(n, new Random(seed));
    Structure structure = Structure.of(SmallMatrices.sparse(sigma));
    List<int[]> all = SmallMatrices.maximumMatchings(sigma);
    List<int[]> best =
        all.stream()
            .filter(t -> SmallMatrices.value(sigma, t) == structure.degreesOfFreedom())
            .toList();
    assertEquals(
        SmallMatrices.rowsSharingColumns(n, (i, j) -> sigma[i][j] != ABSENT),
        SmallMatrices.rowSets(structure.components(), i -> i));
    assertEquals(
        SmallMatrices.rowsSharingColumns(n, (i, j) -> all.stream().anyMatch(t -> t[i] == j)),
        SmallMatrices.rowSets(structure.blocks(), i -> i));
    assertEquals(
        SmallMatrices.rowsSharingColumns(n, (i, j) -> best.stream().anyMatch(t -> t[i] == j)),
        SmallMatrices.rowSets(structure.jacobianBlocks(), i -> i));
    assertSolvingOrder(structure.blocks(), n, (i, j) -> sigma[i][j] != ABSENT);
    assertSolvingOrder(
        structure.jacobianBlocks(),
        n,
        (i, j) -> sigma[i][j] != ABSENT && structure.d(j) - structure.c(i) == sigma[i][j]);
  }

  private static void assertSolvingOrder(Blocks blocks, int n, BiPredicate<Integer, Integer> uses) {
    var known = new BitSet();
    for (int block = 0; block < blocks.count(); block++) {
      Arrays.stream(blocks.columns(block)).forEach(known::set);
      for (int i : blocks.rows(block)) {
        assertTrue(IntStream.range(0, n).allMatch(j -> known.get(j) || !uses.test(i, j)));
      }
    }
  }

  @Property(seed = "3", tries = 500)
  void localOffsetsAreThoseOfEachBlockAlone(
      @ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    int[][] sigma = SmallMatrices.regular(n, new Random(seed));
    Structure structure = Structure.of(SmallMatrices.sparse(sigma));
    Blocks fine = structure.jacobianBlocks();
    for (Blocks blocks : List.of(structure.components(), structure.blocks(), fine)) {
      Offsets local = structure.localOffsets(blocks);
      for (int block = 0; block < blocks.count(); block++) {
        int[] rows = blocks.rows(block);
        assertArrayEquals(
            SmallMatrices.smallestC(part(sigma, rows, blocks.columns(block))),
            Arrays.stream(rows).map(local::c).toArray());
        assertTrue(
            blocks != fine
                || Arrays.stream(rows).map(i -> structure.c(i) - local.c(i)).distinct().count()
                    == 1);
      }
    }
  }

  /** A row or column is in excess just if some maximum matching leaves it out. */
  @Property(seed = "4", tries = 1500)
  void partsAreThoseOfExhaustiveSearch(
      @ForAll @IntRange(min = 1, max = 7) int rows,
      @ForAll @IntRange(min = 1, max = 7) int columns,
      @ForAll long seed) {
    int[][] sigma = SmallMatrices.random(rows, columns, new Random(seed));
    List<int[]> all = SmallMatrices.maximumMatchings(sigma);
    Matching matching = Matching.maximum(SmallMatrices.sparse(sigma));
    assertTrue(all.stream().anyMatch(t -> Arrays.equals(t, matching.toArray())));
    int[] over =
        IntStream.range(0, rows).filter(i -> all.stream().anyMatch(t -> t[i] < 0)).toArray();
    int[] under =
        IntStream.range(0, columns)
            .filter(j -> all.stream().anyMatch(t -> Arrays.stream(t).noneMatch(k -> k == j)))
            .toArray();
    var parts = DulmageMendelsohn.of(matching);
    assertArrayEquals(over, parts.overdeterminedRows());
    assertArrayEquals(under, parts.underdeterminedColumns());
    assertArrayEquals(
        IntStream.range(0, columns)
            .filter(j -> Arrays.stream(over).anyMatch(i -> sigma[i][j] != ABSENT))
            .toArray(),
        parts.overdeterminedColumns());
    assertArrayEquals(
        IntStream.range(0, rows)
            .filter(i -> Arrays.stream(under).anyMatch(j -> sigma[i][j] != ABSENT))
            .toArray(),
        parts.underdeterminedRows());
    Blocks square = parts.squareBlocks();
    assertEquals(
        rows - over.length - parts.underdeterminedRows().length,
        IntStream.range(0, square.count()).map(square::size).sum());
    for (int block = 0; block < square.count(); block++) {
      assertEquals(
          1,
          Structure.of(SmallMatrices.sparse(part(sigma, square.rows(block), square.columns(block))))
              .blocks()
              .count());
    }
  }

  @Property(seed = "5", tries = 1500)
  void givenMatchingStaysCovered(
      @ForAll @IntRange(min = 1, max = 7) int rows,
      @ForAll @IntRange(min = 1, max = 7) int columns,
      @ForAll long seed) {
    var random = new Random(seed);
    int[][] sigma = SmallMatrices.random(rows, columns, random);
    List<int[]> all = SmallMatrices.maximumMatchings(sigma);

    int[] shuffled = SmallMatrices.permutation(Math.max(rows, columns), random);
    int[] given =
        IntStream.range(0, rows)
            .map(
                i ->
                    shuffled[i] < columns && sigma[i][shuffled[i]] != ABSENT
                        ? shuffled[i]
                        : Matching.NONE)
            .toArray();
    Matching matching = Matching.maximum(SmallMatrices.sparse(sigma), given);
    assertTrue(all.stream().anyMatch(t -> Arrays.equals(t, matching.toArray())));
    for (int i = 0; i < rows; i++) {
      assertTrue(
          given[i] == Matching.NONE
              || (matching.columnOf(i) != Matching.NONE
                  && matching.rowOf(given[i]) != Matching.NONE));
    }
  }

  @Property(seed = "7", tries = 200)
  void givenPerfectMatchingIsKept(@ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
    int[][] sigma = SmallMatrices.regular(n, new Random(seed));
    for (int[] given : SmallMatrices.maximumMatchings(sigma)) {
      assertArrayEquals(given, Matching.maximum(SmallMatrices.sparse(sigma), given).toArray());
    }
  }

  @Property(seed = "6", tries = 300)
  void permutingChangesNothing(@ForAll @IntRange(min = 1, max = 40) int n, @ForAll long seed) {
    var random = new Random(seed);
    int[][] sigma = SmallMatrices.regular(n, random);
    int[] rows = SmallMatrices.permutation(n, random);
    int[] columns = SmallMatrices.permutation(n, random);
    Structure plain = Structure.of(SmallMatrices.sparse(sigma));
    Structure permuted = Structure.of(SmallMatrices.sparse(part(sigma, rows, columns)));
    assertArrayEquals(Arrays.stream(rows).map(plain::c).toArray(), c(permuted));
    assertArrayEquals(
        Arrays.stream(columns).map(plain::d).toArray(),
        IntStream.range(0, n).map(permuted::d).toArray());
    assertEquals(
        SmallMatrices.rowSets(plain.blocks(), i -> i),
        SmallMatrices.rowSets(permuted.blocks(), i -> rows[i]));
    assertEquals(
        SmallMatrices.rowSets(plain.jacobianBlocks(), i -> i),
        SmallMatrices.rowSets(permuted.jacobianBlocks(), i -> rows[i]));
  }

  /** Long rows, of which the last has the orders 0 and the others the largest. */
  private static SignatureMatrix full(int n, int usedColumns, int largest) {
    var matrix = SignatureMatrix.builder(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < usedColumns; j++) {
        matrix.add(j, i < n - 1 ? largest : 0);
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  @Test
  void longRowsThatAreNoEasyCaseAreSolvedOrRefused() {
    for (int largest : new int[] {1, 1000, Integer.MAX_VALUE}) {
      assertEquals(largest, Structure.of(full(20, 20, largest)).c(19));
      assertThrows(SingularStructureException.class, () -> Structure.of(full(20, 19, largest)));
    }
  }

  @Test
  void largeSingularMatrixNamesItsOwnRowsAndColumns() {
    int n = 100_000;
    var matrix = SignatureMatrix.builder(n);
    for (int i = 0; i < n; i++) {
      matrix.add(n - 1 - (i == 70_000 ? 5 : i), 0).endRow();
    }
    var parts =
        assertThrows(SingularStructureException.class, () -> Structure.of(matrix.build())).parts();
    assertArrayEquals(new int[] {5, 70_000}, parts.overdeterminedRows());
    assertArrayEquals(new int[] {n - 6}, parts.overdeterminedColumns());
    assertArrayEquals(new int[] {n - 70_001}, parts.underdeterminedColumns());
    assertEquals(n - 2, parts.squareBlocks().count());
  }
}
