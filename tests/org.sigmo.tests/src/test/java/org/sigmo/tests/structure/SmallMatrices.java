package org.sigmo.tests.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.SignatureMatrix;

/** Dense matrices with -1 for an absent entry, and what exhaustive search says of them. */
final class SmallMatrices {
  static final int ABSENT = -1;

  private SmallMatrices() {}

  /** A matrix of random density and range of orders. */
  static int[][] random(int rows, int columns, Random random) {
    double density = 0.1 + 0.6 * random.nextDouble();
    int orders = new int[] {1, 2, 4, 50}[random.nextInt(4)];
    int[][] sigma = new int[rows][columns];
    for (int[] row : sigma) {
      Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextInt(orders) : ABSENT);
    }
    return sigma;
  }

  /** A random square matrix that has a transversal. */
  static int[][] regular(int n, Random random) {
    int[][] sigma = random(n, n, random);
    int[] columnOf = permutation(n, random);
    for (int i = 0; i < n; i++) {
      sigma[i][columnOf[i]] = Math.max(0, sigma[i][columnOf[i]]);
    }
    return sigma;
  }

  static int[] permutation(int n, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  static SignatureMatrix sparse(int[][] sigma) {
    var matrix = SignatureMatrix.builder(sigma[0].length);
    for (int[] row : sigma) {
      IntStream.range(0, row.length)
          .filter(j -> row[j] != ABSENT)
          .forEach(j -> matrix.add(j, row[j]));
      matrix.endRow();
    }
    return matrix.build();
  }

  /** Every matching of the largest size, as each row's column or -1. */
  static List<int[]> maximumMatchings(int[][] sigma) {
    List<int[]> all = new ArrayList<>();
    extend(sigma, new int[sigma.length], 0, 0, all);
    long largest = all.stream().mapToLong(SmallMatrices::size).max().orElseThrow();
    return all.stream().filter(matching -> size(matching) == largest).toList();
  }

  private static void extend(int[][] sigma, int[] columnOf, int row, int taken, List<int[]> all) {
    if (row == sigma.length) {
      all.add(columnOf.clone());
      return;
    }
    for (int j = -1; j < sigma[row].length; j++) {
      if (j < 0 || (sigma[row][j] != ABSENT && (taken & (1 << j)) == 0)) {
        columnOf[row] = j;
        extend(sigma, columnOf, row + 1, j < 0 ? taken : taken | (1 << j), all);
      }
    }
  }

  static long size(int[] matching) {
    return Arrays.stream(matching).filter(j -> j >= 0).count();
  }

  static int value(int[][] sigma, int[] transversal) {
    return IntStream.range(0, sigma.length).map(i -> sigma[i][transversal[i]]).sum();
  }

  static int[] bestTransversal(int[][] sigma) {
    return Collections.max(maximumMatchings(sigma), Comparator.comparingInt(t -> value(sigma, t)));
  }

  /** The smallest c: longest paths, by Floyd and Warshall, on a transversal of maximum value. */
  static int[] smallestC(int[][] sigma) {
    int n = sigma.length;
    int[] best = bestTransversal(sigma);
    int none = Integer.MIN_VALUE / 4;
    int[][] path = new int[n][n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        path[i][k] = sigma[i][best[k]] == ABSENT ? none : sigma[i][best[k]] - sigma[k][best[k]];
      }
    }
    for (int via = 0; via < n; via++) {
      for (int[] from : path) {
        for (int k = 0; k < n; k++) {
          from[k] = Math.max(from[k], from[via] + path[via][k]);
        }
      }
    }
    return IntStream.range(0, n)
        .map(k -> Arrays.stream(path).mapToInt(from -> from[k]).max().orElseThrow())
        .toArray();
  }

  /** The sets of rows that edges join, where an edge is a column that both rows can take. */
  static Set<Set<Integer>> rowsSharingColumns(int n, BiPredicate<Integer, Integer> canTake) {
    List<Set<Integer>> groups = new ArrayList<>();
    for (int j : IntStream.range(0, n).toArray()) {
      Set<Integer> joined =
          IntStream.range(0, n)
              .boxed()
              .filter(i -> canTake.test(i, j))
              .collect(Collectors.toCollection(HashSet::new));
      List<Set<Integer>> touched =
          groups.stream().filter(group -> !Collections.disjoint(group, joined)).toList();
      groups.removeAll(touched);
      touched.forEach(joined::addAll);
      groups.add(joined);
    }
    return new HashSet<>(groups);
  }

  static Set<Set<Integer>> rowSets(Blocks blocks, IntUnaryOperator rename) {
    return IntStream.range(0, blocks.count())
        .mapToObj(
            block ->
                Arrays.stream(blocks.rows(block)).map(rename).boxed().collect(Collectors.toSet()))
        .collect(Collectors.toSet());
  }
}
