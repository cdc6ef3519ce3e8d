package org.sigmo.analysis.clocks;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Scheduler;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.analysis.simplify.Simplifier;
import org.sigmo.graph.Action;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Element;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * A partition as a model of its own, analysed and scheduled like any other. Its variables are
 * copies, and what the clock operators give are its inputs.
 */
final class PartitionModel {
  private final EquationGraph graph = GraphFactory.eINSTANCE.createEquationGraph();
  private final Expressions pool;
  private final Map<Variable, Variable> copies = new LinkedHashMap<>();
  private final Map<Expr, Expr> inputs = new LinkedHashMap<>();
  private final Schedule schedule;

  PartitionModel(Partition partition, EquationGraph whole, Phases phases) {
    pool = whole.getExpressions();
    graph.setExpressions(pool);
    graph.setName(whole.getName());
    graph.setOrigin(partition.origin());
    graph.setStartTime(whole.getStartTime());
    addVariables(partition);
    for (Clause clause : partition.clauses) {
      if (!clause.equatesClocks()) {
        add(clause, graph.getEquations());
      }
    }
    partition.initialEquations.forEach(one -> add(new Clause(one), graph.getInitialEquations()));
    schedule = schedule(phases);
    if (!schedule.selectors().isEmpty()) {
      throw ModelException.unsupported(
          schedule.selectors().get(0).set().origin(),
          "states that are chosen during the run, in a clocked partition");
    }
  }

  Schedule schedule() {
    return schedule;
  }

  /** The steps of one tick, given the states. */
  List<Step> steps() {
    return Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream()).toList();
  }

  /** By the partition's variables, their copies. */
  Map<Variable, Variable> copies() {
    return copies;
  }

  /** By a clock operator's call, the input that stands for it. */
  Map<Expr, Expr> inputs() {
    return inputs;
  }

  private void addVariables(Partition partition) {
    Set<Variable> assigned = new HashSet<>();
    Set<Variable> remembered = new HashSet<>();
    partition.uses.stream()
        .filter(use -> use.op() == ClockOp.PREVIOUS)
        .forEach(use -> remembered.add(use.call().operand(0).variable()));
    boolean isDiscretized = false;
    for (Clause clause : partition.clauses) {
      List<Variable> states = Partition.differentiated(clause);
      states.forEach(remembered::remove);
      isDiscretized |= !states.isEmpty() || clause.contains(Op.EDGE);
      if (clause.element() instanceof Equation equation
          && equation.getKind() == EquationKind.WHEN) {
        assigned.add(equation.getLeft().variable());
      }
    }
    if (!isDiscretized && !partition.initialEquations.isEmpty()) {
      throw new Clause(partition.initialEquations.get(0))
          .error(
              "a clocked variable cannot stand in an initial equation",
              List.of(),
              "its start value is what previous() gives at the first tick");
    }
    for (Variable variable : partition.values()) {
      Variable copy = Graphs.copy(variable);
      copy.setCausality(Causality.LOCAL);
      copy.setFixed(variable.isFixed() && isDiscretized && !remembered.contains(variable));
      if (variable.getType() == ValueType.REAL && !assigned.contains(variable)) {
        copy.setVariability(Variability.CONTINUOUS);
      }
      if (!isDiscretized) {
        copy.setStateSelect(StateSelect.DEFAULT);
      }
      copies.put(variable, copy);
      graph.getVariables().add(copy);
      if (variable.getCausality() == Causality.INPUT) {
        Expr sampled =
            ClockOp.SAMPLE.apply(pool, pool.variable(variable), ClockOp.INFERRED.apply(pool));
        Origin origin = variable.getOrigin();
        graph
            .getEquations()
            .add(Additions.equation(pool.variable(copy), input(sampled, origin), origin));
      }
    }
  }

  private void add(Clause clause, List<Equation> equations) {
    if (clause.contains(Op.DELAY)
        || clause.contains(Op.SAMPLE)
        || (clause.element() instanceof Action action && action.getTarget() != null)) {
      throw ModelException.unsupported(
          clause.origin(), "delay, reinit and sample(start, interval) in a clocked partition");
    }
    Element copy = Graphs.copy(clause.element());
    new Clause(copy)
        .rewrite(
            new Rewriter() {
              @Override
              protected @Nullable Expr shortcut(Expr e) {
                return switch (e.op()) {
                  case VARIABLE ->
                      pool.variable(copies.getOrDefault(e.variable(), e.variable()), e.number());
                  case CLOCKED ->
                      ClockOp.WHEN.matches(e) ? apply(e.operand(0)) : input(e, clause.origin());
                  default -> e.varies() ? null : e;
                };
              }

              /** Relations are taken literally at the ticks. */
              @Override
              protected Expr combine(Expr e, Expr[] operands) {
                return e.op() == Op.EVENT ? operands[0] : e.with(operands);
              }
            });
    if (copy instanceof Equation equation) {
      equations.add(equation);
    } else {
      graph.getActions().add((Action) copy);
    }
  }

  private Expr input(Expr call, Origin origin) {
    return inputs.computeIfAbsent(
        call,
        key -> {
          Variable input = GraphFactory.eINSTANCE.createVariable();
          input.setName(call.toString());
          input.setType(call.type());
          input.setVariability(call.variability());
          input.setCausality(Causality.INPUT);
          input.setOrigin(origin);
          if (call.operand(0).op() == Op.VARIABLE && call.operand(0).type() == call.type()) {
            input.setStart(call.operand(0).variable().getStart());
          }
          graph.getVariables().add(input);
          return pool.variable(input);
        });
  }

  private Schedule schedule(Phases outer) {
    var phases =
        new Phases() {
          @Override
          public <T> T run(String name, Supplier<T> work) {
            return work.get();
          }

          /** On a clock, start values are the usual way to begin. */
          @Override
          public void warn(Diagnostic warning) {
            if (warning.code() != Code.INITIALIZATION) {
              outer.warn(warning);
            }
          }
        };
    try {
      return Scheduler.schedule(
          new Guarded(ModelAnalysis.of(Simplifier.simplify(graph), phases), List.of()), phases);
    } catch (ModelException e) {
      throw new ModelException(e.diagnostics().stream().map(PartitionModel::ofPartition).toList());
    }
  }

  private static Diagnostic ofPartition(Diagnostic error) {
    return Diagnostic.error(
            error.code(),
            error.origin(),
            error.message().replaceFirst("^the model", "a clocked partition"))
        .withNotes(error.notes())
        .withHint(error.hint());
  }
}
