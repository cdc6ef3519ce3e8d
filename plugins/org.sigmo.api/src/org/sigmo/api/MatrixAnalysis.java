package org.sigmo.api;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.matrix.MatrixImbalance;
import org.sigmo.matrix.MatrixMarket;
import org.sigmo.report.Findings;
import org.sigmo.report.html.ReportPage;
import org.sigmo.structure.SingularStructureException;
import org.sigmo.structure.Structure;

/** The way from a Matrix Market file to its analysis. */
final class MatrixAnalysis {
  private MatrixAnalysis() {}

  static Analysis of(Input input, @Nullable Path report, Run run) {
    Path file = input.files.get(0);
    if (input.model != null || !input.settings.isEmpty()) {
      throw new ModelException(
          Code.FILE,
          Origin.of(file.toString()),
          "a signature matrix has no model to choose and no parameter to set");
    }
    MatrixMarket.Contents contents = run.run("read", () -> MatrixMarket.read(file, run::warn));
    String name = String.valueOf(file.getFileName());
    try {
      Structure structure = run.run("structure", () -> Structure.of(contents.matrix()));
      return new Analysis(new Findings(name, structure), run);
    } catch (SingularStructureException e) {
      ModelException failure = MatrixImbalance.explain(contents, e.parts());
      throw report == null
          ? failure
          : FailureReport.write(new ReportPage(name, contents.matrix()), report, failure);
    } catch (ArithmeticException e) {
      throw new ModelException(
          Code.LIMIT,
          contents.sizeLine(),
          "the orders add up to an offset above " + Integer.MAX_VALUE);
    }
  }
}
