package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.clocks.ClockedPartition;
import org.sigmo.analysis.diagnosis.InitialConflicts;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.export.OutputFiles;
import org.sigmo.export.modelica.FlatModelica;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.io.GraphXmi;
import org.sigmo.report.Findings;
import org.sigmo.report.html.ReportPage;

/**
 * Translates a Modelica model. Each call starts from the input's files. A fault of the input is
 * thrown as a {@link ModelException}, and then no output file is touched.
 *
 * <pre>{@code
 * var sigmo = new Sigmo(Input.of(Path.of("Crane.mo")));
 * long index = sigmo.analyze().structure().index();
 * sigmo.export(Export.fmu().to(Path.of("Crane.fmu")));
 * }</pre>
 */
public final class Sigmo {
  private final Input input;
  private final Listener listener;

  public Sigmo(Input input) {
    this(input, new Listener() {});
  }

  public Sigmo(Input input, Listener listener) {
    this.input = input;
    this.listener = listener;
  }

  /** The flat model, as it is written: nothing is simplified. */
  public EquationGraph flatten() {
    return Run.execute(listener, run -> new Passes(input, run).flat());
  }

  /** Writes the flat model as Modelica. */
  public void flatten(Writer out) throws IOException {
    FlatModelica.write(flatten(), out);
  }

  /** Writes the flat model: as XMI if the file's name ends in .xmi, otherwise as Modelica. */
  public void flatten(Path file) {
    EquationGraph graph = flatten();
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".xmi")) {
      OutputFiles.write(file, out -> GraphXmi.save(graph, out));
    } else {
      OutputFiles.writeText(file, out -> FlatModelica.write(graph, out));
    }
  }

  /** Blocks, offsets and index, of a model or a signature matrix; for a model also the states. */
  public Analysis analyze() {
    return Run.execute(listener, run -> analyze(null, run));
  }

  /**
   * Analyses, and writes the HTML report. That of a singular system is written before the error is
   * thrown.
   */
  public Analysis analyze(Path report) {
    return Run.execute(
        listener,
        run -> {
          Analysis analysis = analyze(report, run);
          return run.run(
              "report",
              () -> {
                analysis.writeReport(report);
                return analysis;
              });
        });
  }

  private Analysis analyze(@Nullable Path failureReport, Run run) {
    if (input.is(".mtx")) {
      return MatrixAnalysis.of(input, failureReport, run);
    }
    var passes = new Passes(input, run);
    EquationGraph graph =
        failureReport == null ? passes.flat() : Reports.flat(passes, input, failureReport, run);
    Scheduler.checkParameters(graph);
    List<ClockedPartition> partitions = passes.lowerClocks(graph);
    int equations = graph.getEquations().size();
    try {
      ModelAnalysis analysis = passes.analysed(graph);
      InitialConflicts.check(graph);
      return new Analysis(
          new Findings(equations, analysis, partitions),
          () -> Reports.diagram(input, listener::isCancelled),
          run);
    } catch (ModelException e) {
      throw failureReport == null
          ? e
          : FailureReport.write(
              new ReportPage(
                  new EquationSystem(passes.flat()), Reports.diagram(input, run::isCancelled)),
              failureReport,
              e);
    }
  }

  /**
   * What a diagram shows: differentiated equations, states, singular parts, errors and warnings,
   * each at its place. A fault of the model is not thrown.
   */
  public List<Mark> marks() {
    return Run.execute(listener, run -> Reports.marks(input, run));
  }

  /** Writes an FMU or C sources, and returns where. */
  public Path export(Export export) {
    return Run.execute(listener, run -> export.perform(new Passes(input, run), run));
  }

  /** Runs the model, or an FMU. */
  public Results simulate(Simulation simulation) {
    return Run.execute(listener, run -> simulation.perform(input, run));
  }
}
