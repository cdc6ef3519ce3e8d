package org.sigmo.benchmarks;

import java.util.Map;

/** The curve μ·n^ν. */
public record PowerLaw(double mu, double nu) {
  /** The least-squares line through the logarithms of times by size. */
  public static PowerLaw fit(Map<Integer, Double> seconds) {
    double meanX = seconds.keySet().stream().mapToDouble(Math::log).average().orElseThrow();
    double meanY = seconds.values().stream().mapToDouble(Math::log).average().orElseThrow();
    double covariance = 0;
    double variance = 0;
    for (Map.Entry<Integer, Double> point : seconds.entrySet()) {
      double x = Math.log(point.getKey()) - meanX;
      covariance += x * (Math.log(point.getValue()) - meanY);
      variance += x * x;
    }
    double nu = covariance / variance;
    return new PowerLaw(Math.exp(meanY - nu * meanX), nu);
  }
}
