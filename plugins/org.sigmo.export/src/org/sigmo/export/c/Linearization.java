package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.analysis.schedule.Usage;
import org.sigmo.graph.Causality;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;

/**
 * The partial derivatives that lead from the states to their derivatives, block by block; for an
 * export also those from the inputs, and to the outputs.
 */
final class Linearization {
  private final Schedule schedule;

  /** The states, the inputs, and what depends on them. */
  private final Numbering moving = new Numbering();

  /** The steps that move. Those that the derivatives need come first. */
  private final List<Step> blocks = new ArrayList<>();

  private final int blocksForDerivatives;

  /** By block, the number of its entries by what earlier blocks give. */
  private final IntList outer = new IntList();

  private final List<Expr> entries = new ArrayList<>();

  /** By entry: the row within its block, and the number of what it is taken by. */
  private final IntList rows = new IntList();

  private final IntList columns = new IntList();

  Linearization(Schedule schedule, boolean isExported) {
    this.schedule = schedule;
    Expressions pool = schedule.graph().getExpressions();
    schedule.states().forEach(state -> moving.number(state.value()));
    if (isExported) {
      new InputRates(schedule).all().forEach(moving::number);
    }
    List<Expr> outputs = new ArrayList<>();
    for (Variable variable : isExported ? schedule.graph().getVariables() : List.<Variable>of()) {
      if (variable.getCausality() == Causality.INPUT
          && variable.getType() == ValueType.REAL
          && !Graphs.isInvariant(variable)) {
        moving.number(pool.variable(variable));
      } else if (variable.getCausality() == Causality.OUTPUT) {
        outputs.add(Objects.requireNonNullElse(variable.getReplacement(), pool.variable(variable)));
      }
    }
    Usage.Needed needed =
        Usage.needed(
            ContinuousSteps.steps(
                Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream()).toList()),
            schedule.states().stream().map(Schedule.State::derivative).toList(),
            outputs);
    Predicate<Expr> moves = moving::contains;
    needed.first().forEach(step -> add(step, moves));
    blocksForDerivatives = blocks.size();
    needed.second().forEach(step -> add(step, moves));
  }

  private void add(Step step, Predicate<Expr> moves) {
    if (step instanceof Step.Modal) {
      addWithoutPartials(step, moves);
      return;
    }
    int first = entries.size();
    List<Expr> expressions = step.expressions();
    for (int i = 0; i < expressions.size(); i++) {
      for (Map.Entry<Expr, Expr> partial :
          ContinuousSteps.partials(expressions.get(i), moves).entrySet()) {
        rows.add(i);
        columns.add(moving.find(partial.getKey()));
        entries.add(partial.getValue());
      }
    }
    if (entries.size() > first) {
      blocks.add(step);
      outer.add(entries.size() - first);
      step.targets().forEach(moving::number);
    }
  }

  /**
   * Each target gets an entry that is not a number, so that differences step in. It is taken by the
   * first target, which has such an entry for all that the step reads.
   */
  private void addWithoutPartials(Step step, Predicate<Expr> moves) {
    List<Expr> read = Occurrences.inputs(step.expressions()).stream().filter(moves).toList();
    Expr unknown = schedule.graph().getExpressions().undefined("the structure follows the mode");
    for (Expr target : read.isEmpty() ? List.<Expr>of() : step.targets()) {
      for (Expr input : read) {
        rows.add(0);
        columns.add(moving.find(input));
        entries.add(unknown);
      }
      blocks.add(new Step.Assign(target, unknown, false, step.origin()));
      outer.add(read.size());
      moving.number(target);
      read = List.of(step.targets().get(0));
    }
  }

  /** Defines its tables and code, and returns an SgLinearization's initializer. */
  String write(CFile file, Layout layout, StepWriter steps) {
    var loops = new IntList();
    var targets = new IntList();
    for (Step block : blocks) {
      loops.add(block instanceof Step.Loop loop ? steps.loops().numberOf(loop) : -1);
      for (Expr target : block.targets()) {
        targets.add(layout.slot(target));
      }
    }
    int[] slots = columns.toArray();
    Arrays.setAll(slots, entry -> layout.slot(moving.get(columns.get(entry))));
    return "{"
        + blocks.size()
        + ", "
        + entries.size()
        + ", "
        + String.join(
            ", ",
            file.ints("outer", outer.toArray()),
            file.ints("loop", loops.toArray()),
            file.ints("targets", targets.toArray()),
            file.ints("rows", rows.toArray()),
            file.ints("slots", slots),
            file.code("partials", Statement.filling(entries)))
        + "}";
  }

  /**
   * The states and all that lies between them and their derivatives, in an order to eliminate them
   * in. Empty if some partial derivative between them is not symbolic.
   */
  List<Expr> jointOrder() {
    int states = schedule.states().size();
    int inputs =
        (blocks.isEmpty() ? moving.size() : moving.find(blocks.get(0).targets().get(0))) - states;
    int size =
        blocksForDerivatives == blocks.size()
            ? moving.size()
            : moving.find(blocks.get(blocksForDerivatives).targets().get(0));
    var graph = new MinimumDegree(size);
    for (int i = 0; i < states; i++) {
      int derivative = moving.find(schedule.states().get(i).derivative());
      graph.join(i, derivative < 0 ? i : derivative);
    }
    List<Expr> needed = new ArrayList<>();
    int entry = 0;
    for (int k = 0; k < blocksForDerivatives; k++) {
      int first = moving.find(blocks.get(k).targets().get(0));
      for (int end = entry + outer.get(k); entry < end; entry++) {
        if (columns.get(entry) < states || columns.get(entry) >= states + inputs) {
          graph.join(first + rows.get(entry), columns.get(entry));
          needed.add(entries.get(entry));
        }
      }
      List<SparseRow> own = blocks.get(k) instanceof Step.Loop loop ? loop.jacobian() : List.of();
      for (int i = 0; i < own.size(); i++) {
        for (int place = 0; place < own.get(i).size(); place++) {
          graph.join(first + i, first + own.get(i).column(place));
          needed.add(own.get(i).entry(place));
        }
      }
    }
    return !ContinuousSteps.areSymbolic(needed)
        ? List.of()
        : Arrays.stream(graph.order())
            .filter(node -> node < states || node >= states + inputs)
            .mapToObj(moving::get)
            .toList();
  }
}
