package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.sigmo.analysis.schedule.InitialValues;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.export.OutputFiles;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.report.AnalysisExplanation;
import org.sigmo.report.AnalysisJson;
import org.sigmo.report.AnalysisText;
import org.sigmo.report.Findings;
import org.sigmo.report.html.DiagramPart;
import org.sigmo.report.html.ReportPage;
import org.sigmo.structure.Structure;

/**
 * The result of the extended Σ-method. Rows and columns are those that are left after
 * simplification.
 */
public final class Analysis {
  private final Findings findings;
  private final Supplier<DiagramPart> diagram;
  private final Map<String, Double> seconds;
  private final List<Diagnostic> warnings;

  Analysis(Findings findings, Run run) {
    this(findings, () -> DiagramPart.NONE, run);
  }

  Analysis(Findings findings, Supplier<DiagramPart> diagram, Run run) {
    this.diagram = diagram;
    this.findings = findings;
    seconds = run.seconds();
    warnings = run.warnings();
  }

  /** The model's name, or that of the matrix's file. */
  public String name() {
    return findings.name();
  }

  /**
   * Whether a model was analysed. A bare matrix has no graph, equations, unknowns or states: asking
   * for them throws an {@link IllegalStateException}.
   */
  public boolean isModel() {
    return findings.isModel();
  }

  /** Blocks, transversal, offsets, index and degrees of freedom. */
  public Structure structure() {
    return findings.structure();
  }

  /** The number of equations, and so of unknowns, before simplification. */
  public int size() {
    return findings.size();
  }

  /** The analysed graph, with its offsets, incidences and blocks. */
  public EquationGraph graph() {
    findings.model().record();
    return findings.model().graph();
  }

  /** The equation of each row. */
  public List<Equation> equations() {
    return findings.equations();
  }

  /** The unknown of each column. */
  public List<Variable> unknowns() {
    return findings.unknowns();
  }

  /** The states that hold throughout a run, such as {@code x} and {@code der(x)}. */
  public List<String> states() {
    return findings.states();
  }

  /** For people: the states that are chosen during a run, such as {@code 1 of {x, y}}. */
  public List<String> stateChoices() {
    return AnalysisText.stateChoices(findings);
  }

  /** The time that each phase took. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  /**
   * Tells why equations are differentiated, as the chains of constraints that force it.
   *
   * @param name a variable, a component, an equation's number such as f3, or FILE:LINE
   * @throws ModelException if there is nothing of that name
   */
  public String explain(String name) {
    return AnalysisExplanation.of(findings, name);
  }

  /**
   * Writes one HTML file that draws the model's diagram, and the signature matrix before and after
   * ordering.
   */
  public void writeReport(Path file) {
    var page =
        isModel()
            ? new ReportPage(findings.model().system(), diagram.get())
            : new ReportPage(name(), structure().matrix());
    OutputFiles.writeText(file, out -> page.write(out, structure(), AnalysisText.facts(findings)));
  }

  public void writeJson(Writer out) throws IOException {
    AnalysisJson.write(findings, warnings, seconds, out);
  }

  /** Writes a summary for people. */
  public void writeText(Writer out) throws IOException {
    // This may take a while, and the text should come in one piece.
    Optional<InitialValues> initial =
        isModel()
            ? Run.execute(
                new Listener() {},
                run -> Scheduler.initialValues(findings.model(), findings.parts(), run))
            : Optional.empty();
    AnalysisText.write(findings, initial.orElse(null), out);
  }
}
