package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/** Orders the parameters' bindings, and sets aside those that initialization must find. */
final class Parameters {
  private final List<Step> steps = new ArrayList<>();
  private final Set<Expr> late = new LinkedHashSet<>();
  private final List<Constraint> lateBindings = new ArrayList<>();

  Parameters(EquationGraph graph, Lowering lowering) {
    Expressions pool = graph.getExpressions();
    List<Constraint> bindings = new ArrayList<>();
    for (Variable variable : graph.getVariables()) {
      if (Graphs.isInvariant(variable) && variable.getBinding() == null) {
        late.add(pool.variable(variable));
      } else if (Graphs.isInvariant(variable) && !variable.getBinding().isLiteral()) {
        Expr value =
            lowering.running().apply(lowering.lower(variable.getBinding(), variable.getOrigin()));
        bindings.add(
            new Constraint(pool.variable(variable), value, true, false, variable.getOrigin()));
      }
    }
    Map<Expr, Integer> columns = new HashMap<>();
    bindings.forEach(binding -> columns.put(binding.left(), columns.size()));
    SignatureMatrix.Builder uses = SignatureMatrix.builder(bindings.size());
    for (int i = 0; i < bindings.size(); i++) {
      uses.add(i, 0);
      Occurrences.inputs(List.of(bindings.get(i).right())).stream()
          .map(columns::get)
          .filter(Objects::nonNull)
          .forEach(column -> uses.add(column, 0));
      uses.endRow();
    }
    Blocks blocks =
        Matching.maximum(uses.build(), IntStream.range(0, bindings.size()).toArray()).blocks();
    for (int block = 0; block < blocks.count(); block++) {
      add(Arrays.stream(blocks.rows(block)).mapToObj(bindings::get).toList());
    }
  }

  private void add(List<Constraint> block) {
    Constraint binding = block.get(0);
    List<Expr> inputs = Occurrences.inputs(List.of(binding.right()));
    if (block.size() > 1 || inputs.contains(binding.left())) {
      throw new ModelException(
          Code.CYCLE,
          binding.origin(),
          "the values of these parameters depend on themselves: "
              + Wording.list(block.stream().map(Constraint::left).toList(), 12));
    }
    if (inputs.stream().anyMatch(late::contains)) {
      late.add(binding.left());
      // Initialization may just as well find a parameter from one that is bound to it.
      lateBindings.add(
          new Constraint(
              binding.left(),
              binding.right(),
              binding.left().type() != ValueType.REAL,
              false,
              binding.origin()));
    } else {
      steps.add(new Step.Assign(binding.left(), binding.right(), false, binding.origin()));
    }
  }

  List<Step> steps() {
    return steps;
  }

  /** The parameters that are not fixed, and those that depend on them. */
  Set<Expr> late() {
    return late;
  }

  List<Constraint> lateBindings() {
    return lateBindings;
  }
}
