package org.sigmo.benchmarks.structure;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sigmo.structure.SignatureMatrix;

/**
 * The paper's experiment: three methods on its random family in triangular order, in a warm JVM.
 */
final class PaperExperiment {
  static final List<Integer> SIZES = IntStream.rangeClosed(4, 12).mapToObj(k -> 200 * k).toList();

  private static final List<Integer> BLOCK_SIZES = List.of(10, 20, 40);

  private PaperExperiment() {}

  /** A time is the mean over some draws of the two blocks, which are the same for every n. */
  static Timings run(int draws, int repeats) {
    var timings = new Timings();
    for (int blockSize : BLOCK_SIZES) {
      // The rounds span all sizes, so that the first warms the JVM and a busy moment spoils no
      // size.
      for (int round = 0; round <= repeats; round++) {
        for (int n : SIZES) {
          List<SignatureMatrix> matrices =
              IntStream.range(0, draws)
                  .mapToObj(draw -> Family.paper(n, blockSize, new Random(draw)))
                  .toList();
          for (Method method : Method.values()) {
            timings.add(
                "N = " + blockSize,
                method.name(),
                n,
                matrices.stream().mapToDouble(matrix -> time(method, matrix)).sum() / draws);
          }
        }
      }
    }
    return timings;
  }

  private static double time(Method method, SignatureMatrix matrix) {
    long start = System.nanoTime();
    Solution solution = method.solve(matrix);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!solution.isCertifiedFor(matrix)) {
      throw new IllegalStateException(method + " gave a wrong result");
    }
    return seconds;
  }
}
