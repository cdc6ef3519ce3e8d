package org.sigmo.analysis.clocks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * One evaluation of a partition's steps, written as equations of the whole model. It maps the
 * partition's expressions to those of the model.
 */
final class Stage extends Rewriter {
  private final Additions out;
  private final Map<Expr, Expr> values = new HashMap<>();

  Stage(Additions out) {
    this.out = out;
  }

  /** Says what stands for a variable, a derivative, a pre() or the time. */
  void give(Expr leaf, Expr value) {
    values.put(leaf, value);
  }

  /** What stands for a leaf; a new discrete variable unless something is given. */
  Expr variable(Expr leaf) {
    return variable(leaf, Variability.DISCRETE);
  }

  private Expr variable(Expr leaf, Variability variability) {
    return values.computeIfAbsent(
        leaf,
        key -> {
          Expr made = out.variable(leaf.toString(), leaf.type(), variability);
          if (leaf.op() == Op.VARIABLE && leaf.number() == 0) {
            made.variable().setStart(Graphs.startOf(leaf.variable(), out.pool()));
            made.variable().setNominal(leaf.variable().getNominal());
          }
          return made;
        });
  }

  @Override
  protected @Nullable Expr shortcut(Expr e) {
    Expr value = values.get(e);
    if (value == null && e.op() == Op.VARIABLE && e.varies()) {
      throw new ModelException(
          Diagnostic.error(
                  Code.NOT_DIFFERENTIABLE,
                  e.variable().getOrigin(),
                  "a clocked partition needs the derivative of "
                      + e.variable().getName()
                      + ", which has values at the ticks only")
              .withHint("filter it within the partition"));
    }
    return value;
  }

  /** The steps run when a condition holds; otherwise their targets keep their values. */
  void run(List<Step> steps, Expr when) {
    steps.forEach(step -> step.targets().forEach(this::variable));
    for (Step step : Step.flattened(steps).toList()) {
      if (step instanceof Step.Assign assign) {
        out.at(step.origin()).assign(apply(assign.target()), when, apply(assign.value()));
      } else {
        solve(step, when, target -> target.apply(Op.PRE));
      }
    }
  }

  /** The steps hold all the time once a condition does. */
  void follow(List<Step> steps, Expr since) {
    for (Step step : steps) {
      for (Expr target : step.targets()) {
        variable(
            target,
            target.type() == ValueType.REAL ? Variability.CONTINUOUS : Variability.DISCRETE);
      }
    }
    UnaryOperator<Expr> idle = target -> Graphs.startOf(target.variable(), out.pool());
    for (Step step : Step.flattened(steps).toList()) {
      if (step instanceof Step.Assign assign) {
        Expr target = apply(assign.target());
        out.at(step.origin())
            .equate(target, since.choose(apply(assign.value()), idle.apply(target)));
      } else {
        solve(step, since, idle);
      }
    }
  }

  private void solve(Step loop, Expr when, UnaryOperator<Expr> idle) {
    for (int i = 0; i < loop.targets().size(); i++) {
      Expr target = apply(loop.targets().get(i));
      out.at(loop.origin())
          .equate(
              when.choose(apply(loop.expressions().get(i)), target.minus(idle.apply(target))),
              out.pool().real(0));
    }
  }
}
