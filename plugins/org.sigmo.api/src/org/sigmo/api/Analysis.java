package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.ModelAnalysis;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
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

  Analysis(int written, ModelAnalysis model, Map<String, Double> seconds) {
    name = model.graph().getName();
    structure = model.structure();
    this.written = written;
    this.model = model;
    this.seconds = seconds;
  }

  Analysis(String name, Structure structure, Map<String, Double> seconds) {
    written = structure.matrix().rows();
    model = null;
    this.name = name;
    this.structure = structure;
    this.seconds = seconds;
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

  /** The time that each phase took. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  public void writeJson(Writer out) throws IOException {
    AnalysisJson.write(this, out);
  }

  /** Writes a summary for people. */
  public void writeText(Writer out) throws IOException {
    AnalysisText.write(this, out);
  }
}
