package org.sigmo.api;

import java.nio.file.Path;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.structure.SingularStructureException;
import org.sigmo.structure.Structure;

/** The way from a Matrix Market file to its analysis. */
final class MatrixAnalysis {
  private MatrixAnalysis() {}

  static Analysis of(Input input, Run run) {
    Path file = input.files.get(0);
    if (input.model != null || !input.settings.isEmpty()) {
      throw new ModelException(
          Code.FILE,
          Origin.of(file.toString()),
          "a signature matrix has no model to choose and no parameter to set");
    }
    MatrixMarket.Contents contents = run.run("read", () -> MatrixMarket.read(file));
    try {
      Structure structure = run.run("structure", () -> Structure.of(contents.matrix()));
      return new Analysis(String.valueOf(file.getFileName()), structure, run.seconds());
    } catch (SingularStructureException e) {
      throw MatrixImbalance.explain(contents, e.parts());
    } catch (ArithmeticException e) {
      throw new ModelException(
          Code.LIMIT,
          contents.sizeLine(),
          "the orders add up to an offset above " + Integer.MAX_VALUE);
    }
  }
}
