package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.events.Conditions;
import org.sigmo.analysis.events.Switches;
import org.sigmo.analysis.events.Watched;
import org.sigmo.analysis.events.Watches;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * What a run looks at besides its results.
 *
 * @param switches the discontinuities in the dynamics that cause no events, with their origins
 * @param equations those that must be found to hold
 */
public record Monitoring(
    Conditions conditions,
    Watches watches,
    Map<Expr, Origin> switches,
    List<WrittenEquation> equations) {
  /** The conditions of some steps and effects. */
  static Conditions conditions(
      Map<Expr, Origin> events, List<Step> steps, List<Schedule.Effect> effects) {
    List<Expr> roots = new ArrayList<>();
    if (!events.isEmpty()) {
      Step.flattened(steps)
          .filter(step -> step.targets().get(0).op() != Op.EVENT)
          .forEach(step -> roots.addAll(step.expressions()));
      effects.forEach(effect -> roots.addAll(List.of(effect.condition(), effect.value())));
      roots.removeIf(root -> !root.contains(Op.EVENT));
    }
    return Conditions.of(events, roots);
  }

  static Monitoring of(
      Conditions conditions,
      Usage.Needed steps,
      List<Schedule.Effect> effects,
      List<WrittenEquation> equations) {
    var switches = new Switches();
    Step.flattened(steps.first())
        .filter(step -> !step.discrete())
        .forEach(step -> switches.add(step.expressions(), step.origin()));
    return new Monitoring(
        conditions, watches(conditions, steps, effects), switches.found(), equations);
  }

  private static Watches watches(
      Conditions conditions, Usage.Needed needed, List<Schedule.Effect> effects) {
    List<Step> steps =
        Stream.concat(Step.flattened(needed.first()), Step.flattened(needed.second()))
            .filter(step -> !step.discrete())
            .toList();
    List<Watched> sampled = new ArrayList<>();
    conditions
        .searched()
        .forEach(
            condition ->
                sampled.add(
                    new Watched(
                        condition.value().operand(0), condition.guard(), condition.origin())));
    for (Step step : steps) {
      for (Expr e : step.expressions()) {
        if (e.contains(Op.DELAY)) {
          Walk.find(e, Op.DELAY)
              .forEach(
                  delay ->
                      sampled.add(
                          new Watched(delay.operand(0), e.pool().bool(true), step.origin())));
        }
      }
    }
    Map<Expr, Origin> assertions = new LinkedHashMap<>();
    effects.stream()
        .filter(
            effect ->
                effect.isAssertion() && effect.condition().variability() == Variability.CONTINUOUS)
        .filter(effect -> !effect.isOfEvents() && isTheModels(effect.condition()))
        .forEach(effect -> assertions.putIfAbsent(effect.condition(), effect.origin()));
    var definitions = new ExprMap<List<Expr>>();
    if (!sampled.isEmpty() || !assertions.isEmpty()) {
      steps.forEach(
          step -> step.targets().forEach(target -> definitions.put(target, step.expressions())));
    }
    return Watches.of(sampled, assertions, definitions);
  }

  /** For the guards of the analysis, the ends of steps suffice. */
  private static boolean isTheModels(Expr condition) {
    return Occurrences.inputs(List.of(condition)).stream()
        .noneMatch(e -> e.op() == Op.VARIABLE && Auxiliaries.isAuxiliary(e.variable()));
  }
}
