package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.export.c.CModel;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Leaves;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Which parameters may change during a run: those that the running equations use, and that nothing
 * made once depends on.
 */
final class Tuning {
  private static final Leaves PARAMETERS = Leaves.ofParameters();

  private final Numbering tunable = new Numbering();

  Tuning(Schedule schedule) {
    List<Expr> running = new ArrayList<>();
    Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream())
        .forEach(step -> step.expressions().forEach(running::add));
    schedule.effects().stream()
        .filter(effect -> !effect.isInvariant())
        .forEach(effect -> running.addAll(List.of(effect.condition(), effect.value())));
    List<Expr> madeOnce = new ArrayList<>();
    for (Variable variable : schedule.graph().getVariables()) {
      if (variable.getReplacement() != null) {
        running.add(variable.getReplacement());
      }
      if (variable.getBinding() != null
          && schedule
              .initialization()
              .lateParameters()
              .contains(schedule.graph().getExpressions().variable(variable))) {
        madeOnce.add(variable.getBinding());
      }
    }
    Predicate<Expr> mayBeMadeOnce =
        part -> part.contains(Op.SAMPLE) || part.contains(Op.CALL) || part.contains(Op.DELAY);
    List<Expr> all = new ArrayList<>();
    if (Stream.of(Op.SAMPLE, Op.CALL, Op.DELAY)
        .anyMatch(schedule.graph().getExpressions()::hasMade)) {
      all.addAll(running);
      schedule.parameters().forEach(step -> all.addAll(step.expressions()));
      schedule.effects().forEach(effect -> all.add(effect.value()));
    }
    for (Expr e : Walk.postOrder(all.stream().filter(mayBeMadeOnce).toList(), mayBeMadeOnce)) {
      if (e.op() == Op.SAMPLE || (e.op() == Op.CALL && e.function().isImpure() && !e.varies())) {
        madeOnce.add(e);
      } else if (e.op() == Op.DELAY) {
        madeOnce.add(e.operand(2));
      }
    }
    Numbering fixed = closure(madeOnce, schedule.parameters());
    for (Expr e : closure(running, schedule.parameters())) {
      Expr binding = e.variable().getBinding();
      if (binding != null
          && binding.isLiteral()
          && CModel.isSettable(e.variable())
          && !fixed.contains(e)) {
        tunable.number(e);
      }
    }
    for (Step step : schedule.parameters()) {
      for (Expr read : PARAMETERS.in(step.expressions())) {
        if (tunable.contains(read)) {
          step.targets().forEach(tunable::number);
          break;
        }
      }
    }
  }

  private static void addParameters(List<Expr> roots, Numbering found) {
    PARAMETERS.in(roots).forEach(found::number);
  }

  /** The parameters in the expressions, and those that they are computed from. */
  private static Numbering closure(List<Expr> roots, List<Step> parameters) {
    var found = new Numbering();
    addParameters(roots, found);
    for (int i = parameters.size() - 1; i >= 0 && !found.isEmpty(); i--) {
      for (Expr target : parameters.get(i).targets()) {
        if (found.contains(target)) {
          addParameters(parameters.get(i).expressions(), found);
          break;
        }
      }
    }
    return found;
  }

  /** Whether a parameter can be set during a run, or follows from one that can. */
  boolean isTunable(Expr parameter) {
    return tunable.contains(parameter);
  }
}
