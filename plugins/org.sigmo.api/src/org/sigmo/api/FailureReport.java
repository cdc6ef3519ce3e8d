package org.sigmo.api;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.sigmo.export.OutputFiles;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.report.html.ReportPage;

/** The report of an analysis that failed. */
final class FailureReport {
  private FailureReport() {}

  /** Returns the failure, to which a fault in writing is added. */
  static ModelException write(ReportPage page, Path file, ModelException failure) {
    try {
      OutputFiles.writeText(file, out -> page.write(out, failure.diagnostics()));
      return failure;
    } catch (ModelException unwritten) {
      return new ModelException(
          Stream.concat(failure.diagnostics().stream(), unwritten.diagnostics().stream()).toList());
    }
  }
}
