package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.ModelAnalysis;
import org.sigmo.export.OutputFiles;
import org.sigmo.export.html.ReportPage;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Expr;
import org.sigmo.structure.Structure;

/**
 * The result of the extended Σ-method. Rows and columns are those that are left after
 * simplification.
 */
public final class Analysis {
  private final String name;
  private final int written;
  private final Structure structure;
  private final @Nullable ModelAnalysis model;
  private final Map<String, Double> seconds;

  private final List<Diagnostic> warnings;

  Analysis(int written, ModelAnalysis model, Run run) {
    name = model.graph().getName();
    structure = model.structure();
    this.written = written;
    this.model = model;
    seconds = run.seconds();
    warnings = run.warnings();
  }

  Analysis(String name, Structure structure, Run run) {
    written = structure.matrix().rows();
    model = null;
    this.name = name;
    this.structure = structure;
    seconds = run.seconds();
    warnings = run.warnings();
  }

  /** The model's name, or that of the matrix's file. */
  public String name() {
    return name;
  }

  /**
   * Whether a model was analysed. A bare matrix has no graph, equations, unknowns or states: asking
   * for them throws an {@link IllegalStateException}.
   */
  public boolean isModel() {
    return model != null;
  }

  ModelAnalysis model() {
    if (model == null) {
      throw new IllegalStateException(name + " is a signature matrix, not a model");
    }
    return model;
  }

  /** Blocks, transversal, offsets, index and degrees of freedom. */
  public Structure structure() {
    return structure;
  }

  /** The number of equations, and so of unknowns, before simplification. */
  public int size() {
    return written;
  }

  /** The analysed graph, with its offsets, incidences and blocks. */
  public EquationGraph graph() {
    model().record();
    return model().graph();
  }

  /** The equation of each row. */
  public List<Equation> equations() {
    return model().system().equations();
  }

  /** The unknown of each column. */
  public List<Variable> unknowns() {
    return model().system().unknowns();
  }

  /** The states that hold throughout a run, such as {@code x} and {@code der(x)}. */
  public List<String> states() {
    return model().selection().states().stream().map(Expr::toString).toList();
  }

  /** For people: the states that are chosen during a run, such as {@code 1 of {x, y}}. */
  public List<String> stateChoices() {
    return AnalysisText.stateChoices(this);
  }

  /** The time that each phase took. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  /**
   * Tells why equations are differentiated, as the chains of constraints that force it.
   *
   * @param name a variable, a component, an equation's number such as f3, or FILE:LINE
   * @throws ModelException if there is nothing of that name
   */
  public String explain(String name) {
    return AnalysisExplanation.of(this, name);
  }

  /** Writes one HTML file that draws the signature matrix before and after ordering. */
  public void writeReport(Path file) {
    var page =
        model == null ? new ReportPage(name, structure.matrix()) : new ReportPage(model.system());
    OutputFiles.writeText(file, out -> page.write(out, structure, AnalysisText.facts(this)));
  }

  public void writeJson(Writer out) throws IOException {
    AnalysisJson.write(this, out);
  }

  /** Writes a summary for people. */
  public void writeText(Writer out) throws IOException {
    AnalysisText.write(this, out);
  }
}
