package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.structure.SignatureMatrix;

/**
 * A graph's equations and unknowns, numbered, with their signature matrix. Discrete equations and
 * unknowns only have entries with each other: between events they are constants to the rest.
 */
public final class EquationSystem {
  private final EquationGraph graph;
  private final List<Equation> equations;
  private final List<Variable> unknowns;
  private final Numbering columns = new Numbering();
  private final BitSet discrete = new BitSet();
  private final int[] highestOrder;
  private final SignatureMatrix matrix;

  public EquationSystem(EquationGraph graph) {
    this.graph = graph;
    equations = List.copyOf(graph.getEquations());
    List<Variable> found = new ArrayList<>();
    for (Variable variable : graph.getVariables()) {
      if (Graphs.isUnknown(variable)) {
        found.add(variable);
        columns.number(graph.getExpressions().variable(variable));
      }
    }
    unknowns = Collections.unmodifiableList(found);
    highestOrder = new int[unknowns.size()];
    SignatureMatrix.Builder builder = SignatureMatrix.builder(unknowns.size());
    for (int row = 0; row < equations.size(); row++) {
      addEntries(row, builder);
      builder.endRow();
    }
    matrix = builder.build();
  }

  private void addEntries(int row, SignatureMatrix.Builder builder) {
    Equation equation = equations.get(row);
    boolean isAssignment = equation.getKind() == EquationKind.WHEN;
    List<Expr> leaves =
        Occurrences.direct(
            equation.getLeft(), isAssignment ? equation.getLeft() : equation.getRight());
    boolean isReal =
        equation.getLeft().type() == ValueType.REAL || equation.getRight().type() == ValueType.REAL;
    boolean isContinuous = false;
    for (Expr leaf : leaves) {
      isContinuous |=
          !isAssignment
              && isReal
              && !isContinuous
              && Occurrences.isContinuous(leaf)
              && column(leaf.variable()) >= 0;
    }
    discrete.set(row, !isContinuous);
    for (Expr leaf : leaves) {
      int column = leaf.op() == Op.VARIABLE ? column(leaf.variable()) : -1;
      if (column >= 0 && Occurrences.isContinuous(leaf) == isContinuous) {
        builder.add(column, leaf.number());
        highestOrder[column] = Math.max(highestOrder[column], leaf.number());
      }
    }
  }

  public EquationGraph graph() {
    return graph;
  }

  public List<Equation> equations() {
    return equations;
  }

  public List<Variable> unknowns() {
    return unknowns;
  }

  public SignatureMatrix matrix() {
    return matrix;
  }

  /** The number of an unknown; -1 for another variable. */
  public int column(Variable variable) {
    return columns.find(graph.getExpressions().variable(variable));
  }

  public boolean isDiscrete(int row) {
    return discrete.get(row);
  }

  /** The highest derivative of an unknown in the equations as they are written. */
  public int highestOrder(int column) {
    return highestOrder[column];
  }
}
