package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.analysis.schedule.Usage;
import org.sigmo.graph.Causality;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;

/**
 * Writes the SgLinearization that leads from the states and inputs to the derivatives and outputs.
 */
final class LinearizationWriter {
  private final Schedule schedule;
  private final CFile file;
  private final Layout layout;

  /** The states, the inputs, and what depends on them. */
  private final Set<Expr> moving = new HashSet<>();

  private final List<Expr> entries = new ArrayList<>();
  private final List<String> patterns = new ArrayList<>();
  private final IntStream.Builder outer = IntStream.builder();
  private final IntStream.Builder loops = IntStream.builder();
  private final IntStream.Builder targets = IntStream.builder();
  private final IntStream.Builder rows = IntStream.builder();
  private final IntStream.Builder slots = IntStream.builder();
  private int blocks;

  LinearizationWriter(Schedule schedule, CFile file, Layout layout) {
    this.schedule = schedule;
    this.file = file;
    this.layout = layout;
  }

  String definition() {
    Expressions pool = schedule.graph().getExpressions();
    List<Expr> wanted = new ArrayList<>();
    for (Schedule.State state : schedule.states()) {
      moving.add(state.value());
      wanted.add(state.derivative());
    }
    for (Variable variable : schedule.graph().getVariables()) {
      if (variable.getCausality() == Causality.INPUT
          && variable.getType() == ValueType.REAL
          && !Graphs.isInvariant(variable)) {
        moving.add(pool.variable(variable));
      } else if (variable.getCausality() == Causality.OUTPUT) {
        wanted.add(Objects.requireNonNullElse(variable.getReplacement(), pool.variable(variable)));
      }
    }
    needed(wanted).forEach(this::add);
    return "const SgLinearization sg_linearization = {"
        + blocks
        + ", "
        + entries.size()
        + ", "
        + patterns.size()
        + ", "
        + String.join(
            ", ",
            file.ints("outer", outer.build()),
            file.ints("loop", loops.build()),
            file.table("SgPattern", "patterns", patterns.stream()),
            file.ints("targets", targets.build()),
            file.ints("rows", rows.build()),
            file.ints("slots", slots.build()),
            file.fill("partials", Statement.filling(entries)))
        + "};\n";
  }

  private List<Step> needed(List<Expr> wanted) {
    return Usage.needed(
        Continuous.steps(
            Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream()).toList()),
        wanted);
  }

  private void add(Step step) {
    int first = entries.size();
    List<Expr> expressions = step.expressions();
    for (int i = 0; i < expressions.size(); i++) {
      for (Map.Entry<Expr, Expr> partial :
          Continuous.partials(expressions.get(i), moving::contains).entrySet()) {
        rows.add(i);
        slots.add(layout.slot(partial.getKey()));
        entries.add(partial.getValue());
      }
    }
    if (entries.size() == first) {
      return;
    }
    blocks++;
    outer.add(entries.size() - first);
    loops.add(step instanceof Step.Loop ? patterns.size() : -1);
    step.targets().forEach(target -> targets.add(layout.slot(target)));
    moving.addAll(step.targets());
    if (step instanceof Step.Loop loop) {
      var matrix = new SparseColumns(loop.targets().size());
      for (int i = 0; i < loop.jacobian().size(); i++) {
        int row = i;
        loop.jacobian().get(i).forEach((column, entry) -> matrix.add(row, column, entry));
      }
      patterns.add(file.pattern(matrix.pattern()));
      entries.addAll(matrix.entries());
    }
  }
}
