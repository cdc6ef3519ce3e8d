package org.sigmo.simulation.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.sigmo.export.OutputFiles;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Printer;

/** The file that a run's results go to. Its name decides the format. */
public record ResultFile(Path path) {
  public boolean isMat() {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
  }

  public void write(Trajectories results) {
    if (isMat()) {
      OutputFiles.write(path, out -> MatFile.write(results, out));
    } else {
      OutputFiles.writeText(path, out -> CsvFile.write(results, out));
    }
  }

  /** Writes the rows of a failed run beside the file, and says so. It hides no error of the run. */
  public void writePartial(Trajectories rows, Consumer<Diagnostic> messages) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      return;
    }
    Path partial =
        path.resolveSibling(
            String.valueOf(path.getFileName()).replaceFirst("(?<=.)(\\.[^.]*)?$", ".partial$0"));
    try {
      new ResultFile(partial).write(rows);
      double last = rows.times()[rows.count() - 1];
      messages.accept(
          Diagnostic.note(
              Code.SIMULATION,
              Origin.of(partial.toString()),
              "this file has the rows up to time "
                  + Printer.number(new BigDecimal(last).round(new MathContext(6)).doubleValue())));
    } catch (ModelException e) {
      e.diagnostics()
          .forEach(
              error ->
                  messages.accept(Diagnostic.warning(Code.FILE, error.origin(), error.message())));
    }
  }
}
