package org.sigmo.benchmarks.structure;

import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** The three methods that the paper compares. Each needs a matrix that has a transversal. */
public enum Method {
  /** The extended Σ-method: sigmo's. */
  ESMM,
  /** Pryce's Σ-method, on the whole matrix. */
  SMM,
  /** Index reduction on the weighted bipartite graph. */
  WBGIR;

  public Solution solve(SignatureMatrix matrix) {
    return switch (this) {
      case ESMM -> Solution.of(Structure.of(matrix));
      case SMM -> WholeMatrixMethod.solve(matrix);
      case WBGIR -> WeightedBipartiteMethod.solve(matrix);
    };
  }
}
