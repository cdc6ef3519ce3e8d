package org.sigmo.analysis.clocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Element;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * The pass for chapter 16 of the specification. It infers the clocks, analyses and schedules each
 * partition alone, and leaves a graph without clocks: a partition's steps become discrete equations
 * that are computed at its ticks.
 */
public final class Clocks {
  private final EquationGraph graph;
  private final Expressions pool;
  private final Phases phases;
  private final Partitioning partitioning;
  private final Ticks ticks;
  private final SamplePoint point;

  /** By clocked variable, the discrete one that takes its place. */
  private final Map<Variable, Variable> discrete = new HashMap<>();

  private final List<ClockedPartition> found = new ArrayList<>();

  private Clocks(EquationGraph graph, Phases phases) {
    this.graph = graph;
    this.phases = phases;
    pool = graph.getExpressions();
    partitioning = new Partitioning(graph, Arguments.separate(graph));
    ticks = new Ticks(graph, this::clocked);
    point = SamplePoint.atStart(graph);
  }

  /** Whether a graph has clocks, or operators that need one. */
  public static boolean occurIn(EquationGraph graph) {
    return graph.getVariables().stream().anyMatch(variable -> variable.getType() == ValueType.CLOCK)
        || (graph.getExpressions().hasMade(Op.CLOCKED)
            && Graphs.allEquations(graph).stream()
                .anyMatch(
                    one ->
                        one.getLeft().contains(Op.CLOCKED) || one.getRight().contains(Op.CLOCKED)))
        || graph.getActions().stream().anyMatch(action -> new Clause(action).contains(Op.CLOCKED));
  }

  /** Changes the graph in place, and returns the partitions that have variables of the model. */
  public static List<ClockedPartition> lower(EquationGraph graph, Phases phases) {
    var clocks = new Clocks(graph, phases);
    List<List<Partition>> bases = clocks.partitioning.bases();
    List<Inference> inferred =
        bases.stream().map(base -> new Inference(base, clocks.partitioning)).toList();
    clocks.takeOut(bases.stream().flatMap(List::stream).toList());
    for (int base = 0; base < bases.size(); base++) {
      for (Partition partition : bases.get(base)) {
        if (partition.computes()) {
          clocks.add(partition, base, inferred.get(base));
        }
      }
    }
    return clocks.found.stream().filter(one -> !one.variables().isEmpty()).toList();
  }

  /** Leaves the continuous partition, and a discrete variable for each clocked one. */
  private void takeOut(List<Partition> partitions) {
    Set<Element> gone = new HashSet<>();
    List<Variable> sampledInputs = new ArrayList<>();
    for (Partition partition : partitions) {
      partition.clauses.forEach(clause -> gone.add(clause.element()));
      gone.addAll(partition.initialEquations);
      for (Variable variable : partition.values()) {
        Variable copy = Graphs.copy(variable);
        copy.setVariability(Variability.DISCRETE);
        copy.setFixed(true);
        copy.setStateSelect(StateSelect.DEFAULT);
        if (variable.getCausality() == Causality.INPUT) {
          copy.setName("$sample(" + variable.getName() + ")");
          copy.setCausality(Causality.LOCAL);
          copy.setProtected(true);
          sampledInputs.add(copy);
        }
        discrete.put(variable, copy);
      }
    }
    replace(
        graph.getVariables(),
        all ->
            all.filter(variable -> variable.getType() != ValueType.CLOCK)
                .map(
                    one ->
                        one.getCausality() == Causality.INPUT
                            ? one
                            : discrete.getOrDefault(one, one)));
    graph.getVariables().addAll(sampledInputs);
    // Clocks that nothing uses are in no partition.
    Predicate<Element> stays = one -> !gone.contains(one) && !new Clause(one).equatesClocks();
    replace(graph.getEquations(), all -> all.filter(stays));
    replace(graph.getInitialEquations(), all -> all.filter(stays));
    replace(graph.getActions(), all -> all.filter(stays));
    Graphs.rewrite(
        graph,
        Rewriter.replacing(
            e ->
                ClockOp.HOLD.matches(e)
                    ? clocked(e.operand(0))
                    : e.contains(Op.CLOCKED) ? null : e));
  }

  private static <T> void replace(List<T> list, UnaryOperator<Stream<T>> change) {
    List<T> changed = change.apply(list.stream()).toList();
    list.clear();
    list.addAll(changed);
  }

  private Expr clocked(Expr variable) {
    return pool.variable(Objects.requireNonNull(discrete.get(variable.variable())));
  }

  private void add(Partition partition, int base, Inference inference) {
    Timing timing = inference.timing(partition);
    Solver solver = solver(partition, inference);
    var model = new PartitionModel(partition, graph, phases);
    Ticks.Clock clock = ticks.of(timing, inference.source().origin());
    var out = new Additions(graph, "partition" + (found.size() + 1) + ".", partition.origin());
    Map<Expr, Expr> inputs = new LinkedHashMap<>();
    model
        .inputs()
        .forEach(
            (call, input) ->
                inputs.put(
                    input,
                    switch (ClockOp.of(call)) {
                      case SAMPLE ->
                          ticks.sampled(call.operand(0), timing, out, "sample" + inputs.size());
                      case PREVIOUS -> clocked(call.operand(0)).apply(Op.PRE);
                      case INTERVAL -> clock.interval();
                      case FIRST_TICK -> clock.isFirst();
                      default -> clocked(call.operand(0));
                    }));
    new Activation(model, clock, inputs, out).write(this::clocked, solver);
    found.add(
        new ClockedPartition(
            base,
            timing.describe(point),
            timing.seconds(point),
            Objects.toString(solver, ""),
            partition.names()));
  }

  /** Null for a partition without derivatives. */
  private @Nullable Solver solver(Partition partition, Inference inference) {
    Clause continuous =
        partition.clauses.stream()
            .filter(clause -> Partition.continuousPart(clause) != null)
            .findFirst()
            .orElse(null);
    if (continuous == null) {
      return null;
    }
    String name = inference.solver(partition);
    if (name == null) {
      throw continuous.error(
          "these equations put "
              + Partition.continuousPart(continuous)
              + " on a clock that has no solver method",
          partitioning.chainToClock(continuous),
          "read a clocked variable with hold(), and a continuous one with sample(); or discretize"
              + " the equations, as with Clock(c, solverMethod = \"ImplicitEuler\")");
    }
    if (!partition.hasDerivatives()) {
      return null;
    }
    if (Solver.named(name).isEmpty()) {
      phases.warn(
          Diagnostic.warning(
                  Code.CLOCK,
                  continuous.origin(),
                  "there is no solver method \"" + name + "\"; External is used")
              .withHint("the methods are " + Wording.list(List.of(Solver.values()), 6)));
    }
    return Solver.named(name).orElse(Solver.EXTERNAL);
  }
}
