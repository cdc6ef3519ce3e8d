package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.sigmo.export.OutputFiles;
import org.sigmo.report.html.PlotPage;
import org.sigmo.simulation.results.CsvFile;
import org.sigmo.simulation.results.MatFile;
import org.sigmo.simulation.results.Trajectories;

/** The values of a simulation: a row at every multiple of the interval, and two at an event. */
public final class Results {
  private final Trajectories trajectories;
  private final Map<String, Double> seconds;

  private final Map<String, Long> counts;

  Results(Trajectories trajectories, Map<String, Double> seconds) {
    this(trajectories, seconds, Map.of());
  }

  Results(Trajectories trajectories, Map<String, Double> seconds, Map<String, Long> counts) {
    this.counts = Collections.unmodifiableMap(counts);
    this.trajectories = trajectories;
    this.seconds = seconds;
  }

  Trajectories trajectories() {
    return trajectories;
  }

  /** The Modelica names of the signals: by default the time-varying variables, Strings aside. */
  public List<String> names() {
    return List.copyOf(trajectories.names());
  }

  /** The time of each row. */
  public double[] times() {
    return trajectories.times();
  }

  /** A variable's value in each row. Booleans are 0 and 1, enumeration literals their ordinals. */
  public double[] values(String name) {
    double[] values = trajectories.values(name);
    if (values == null) {
      throw new IllegalArgumentException("the results have no variable " + name);
    }
    return values;
  }

  /** A signal's unit; empty if it has none. */
  public String unit(String name) {
    return trajectories.unit(name);
  }

  /** The time that each phase took. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  /**
   * What the integrator has counted: "bdf steps", "irk steps", "erk steps", "rejected steps",
   * "evaluations", "Jacobians" and "events". Empty for an FMU and for the Taylor method.
   */
  public Map<String, Long> counts() {
    return counts;
  }

  public void writeCsv(Writer out) throws IOException {
    CsvFile.write(trajectories, out);
  }

  /** Writes the file whole or not at all. */
  public void writeCsv(Path file) {
    OutputFiles.writeText(file, out -> CsvFile.write(trajectories, out));
  }

  /** Writes the MAT file of Dymola and OpenModelica, whole or not at all. */
  public void writeMat(Path file) {
    OutputFiles.write(file, out -> MatFile.write(trajectories, out));
  }

  /**
   * Writes one HTML file that draws signals over time.
   *
   * @param signals names, in which * stands for any text; none for all that fit
   * @throws ModelException if a name matches no signal
   */
  public void writePlot(Path file, String title, List<String> signals) {
    OutputFiles.writeText(
        file,
        out -> new PlotPage(times(), names(), this::values, this::unit).write(out, title, signals));
  }
}
