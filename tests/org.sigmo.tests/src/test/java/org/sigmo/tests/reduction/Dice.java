package org.sigmo.tests.reduction;

import java.util.List;
import java.util.SplittableRandom;

/** The seeded choices behind a random model. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** A whole number; both bounds are included. */
  int count(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** A number with two decimals. */
  double between(double least, double most) {
    return Math.round(100 * random.nextDouble(least, most)) / 100.0;
  }

  /** Likewise, with either sign. */
  double signed(double least, double most) {
    return chance(0.5) ? between(least, most) : -between(least, most);
  }

  <T> T among(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A power of ten from 1e-12 to 1e12; half of them are one of these two. */
  double scale() {
    return Double.parseDouble("1e" + (chance(0.5) ? among(List.of(-12, 12)) : count(-12, 12)));
  }
}
