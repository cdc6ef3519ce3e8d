package org.sigmo.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.clocks.ClockedPartition;
import org.sigmo.analysis.modes.Modes;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.structure.Structure;

/** What the Σ-method found of a model, or of a bare signature matrix. */
public final class Findings {
  private final String name;
  private final int size;
  private final Structure structure;
  private final @Nullable ModelAnalysis model;
  private final List<ClockedPartition> partitions;
  private final List<Part> parts;

  /** Of a model that had {@code size} equations before simplification. */
  public Findings(int size, ModelAnalysis model, List<ClockedPartition> partitions) {
    this.partitions = partitions;
    parts = Modes.of(model);
    name = model.graph().getName();
    structure = model.structure();
    this.size = size;
    this.model = model;
  }

  public Findings(String name, Structure structure) {
    size = structure.matrix().rows();
    model = null;
    partitions = List.of();
    parts = List.of();
    this.name = name;
    this.structure = structure;
  }

  public String name() {
    return name;
  }

  public int size() {
    return size;
  }

  public Structure structure() {
    return structure;
  }

  public boolean isModel() {
    return model != null;
  }

  public ModelAnalysis model() {
    if (model == null) {
      throw new IllegalStateException(name + " is a signature matrix, not a model");
    }
    return model;
  }

  public List<Equation> equations() {
    return model().system().equations();
  }

  public List<Variable> unknowns() {
    return model().system().unknowns();
  }

  public List<ClockedPartition> partitions() {
    return partitions;
  }

  /** Those whose structure changes with their mode. */
  public List<Part> parts() {
    return parts;
  }

  public List<String> states() {
    return model().selection().states().stream().map(Expr::toString).toList();
  }
}
