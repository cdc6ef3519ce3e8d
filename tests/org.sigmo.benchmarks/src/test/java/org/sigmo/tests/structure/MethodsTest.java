package org.sigmo.tests.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sigmo.benchmarks.PowerLaw;
import org.sigmo.benchmarks.structure.Family;
import org.sigmo.benchmarks.structure.Method;
import org.sigmo.benchmarks.structure.Solution;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** The three methods against each other, and the linear-time certificate on large matrices. */
class MethodsTest {
  /** Several irreducible blocks, coupled one way, with orders below a bound. */
  private static SignatureMatrix blocks(int n, int orders, Random random) {
    var matrix = SignatureMatrix.builder(n);
    for (int first = 0; first < n; ) {
      int size = 1 + random.nextInt(n - first);
      for (int k = 0; k < size; k++) {
        for (int j :
            new int[] {k, (k + 1) % size, random.nextInt(size), random.nextInt(n - first)}) {
          matrix.add(first + j, random.nextInt(orders));
        }
        matrix.endRow();
      }
      first += size;
    }
    return Family.shuffled(matrix.build(), random);
  }

  private static void assertAgreement(SignatureMatrix matrix) {
    Solution extended = Method.ESMM.solve(matrix);
    for (Method method : Method.values()) {
      Solution solution = method.solve(matrix);
      assertTrue(solution.hasOffsetsOf(extended) && solution.isCertifiedFor(matrix), method.name());
    }
  }

  @Property(seed = "1", tries = 200)
  void methodsAgreeOnTheFamilies(
      @ForAll Family family, @ForAll @IntRange(min = 1, max = 40) int tens, @ForAll long seed) {
    var random = new Random(seed);
    assertAgreement(Family.shuffled(family.generate(10 * tens, random), random));
  }

  @Property(seed = "2", tries = 200)
  void methodsAgreeOnRandomBlocks(
      @ForAll @IntRange(min = 1, max = 2000) int n,
      @ForAll @IntRange(min = 1, max = 30) int orders,
      @ForAll long seed) {
    assertAgreement(blocks(n, orders, new Random(seed)));
  }

  /** Long rows are tried by Pantelides' method first. */
  @Property(seed = "3", tries = 200)
  void methodsAgreeOnLongRows(
      @ForAll @IntRange(min = 16, max = 40) int blockSize,
      @ForAll @IntRange(min = 1, max = 6) int count,
      @ForAll long seed) {
    var random = new Random(seed);
    SignatureMatrix matrix =
        Family.shuffled(Family.paper(count * blockSize, blockSize, random), random);
    assertAgreement(matrix);
    assertEquals(count, Structure.of(matrix).blocks().count());
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void largeFamiliesAreCertified(@ForAll Family family, @ForAll boolean shuffle) {
    var random = new Random(3);
    SignatureMatrix plain = family.generate(100_000, random);
    SignatureMatrix matrix = shuffle ? Family.shuffled(plain, random) : plain;
    Structure structure = Structure.of(matrix);
    assertTrue(Solution.of(structure).isCertifiedFor(matrix));
    assertEquals(
        Map.of(Family.PAPER, 10_000, Family.CHAIN, 100_000).getOrDefault(family, 1),
        structure.blocks().count());
    assertArrayEquals(
        structure.transversal().toArray(), Structure.of(matrix).transversal().toArray());
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void largeRandomBlocksAreCertifiedAndInSolvingOrder(
      @ForAll @IntRange(min = 0, max = 6) int digits) {
    SignatureMatrix matrix = blocks(40_000, (int) Math.pow(10, digits), new Random(digits));
    Structure structure = Structure.of(matrix);
    assertTrue(Solution.of(structure).isCertifiedFor(matrix));
    Blocks blocks = structure.blocks();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int e = matrix.start(i); e < matrix.start(i + 1); e++) {
        assertTrue(
            blocks.blockOfRow(structure.transversal().rowOf(matrix.column(e)))
                <= blocks.blockOfRow(i));
      }
    }
  }

  @Example
  void certificateRefusesOffsetsThatAreTooLargeOrTooSmall() {
    IntFunction<SignatureMatrix> coupled =
        order ->
            SignatureMatrix.builder(2).add(0, 0).add(1, order).endRow().add(1, 0).endRow().build();
    Solution solution = Method.ESMM.solve(coupled.apply(2));
    assertTrue(solution.isCertifiedFor(coupled.apply(2)));
    assertFalse(solution.isCertifiedFor(coupled.apply(1)));
    assertFalse(solution.isCertifiedFor(coupled.apply(3)));
  }

  @Example
  void fitFindsAPowerLaw() {
    PowerLaw fit = PowerLaw.fit(Map.of(1, 3.0, 4, 24.0, 9, 81.0));
    assertEquals(3, fit.mu(), 1e-12);
    assertEquals(1.5, fit.nu(), 1e-12);
  }
}
