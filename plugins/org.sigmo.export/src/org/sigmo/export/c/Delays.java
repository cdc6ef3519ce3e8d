package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.export.c.ModelStruct.Member;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Numbers the delays. Their operands are read when the history is recorded, not where they stand.
 */
final class Delays extends Rewriter {
  private final List<Expr> delays = new ArrayList<>();

  @Override
  protected @Nullable Expr shortcut(Expr e) {
    if (e.op() != Op.DELAY) {
      return e.contains(Op.DELAY) && !Layout.hasSlot(e) ? null : e;
    }
    Expr by = apply(e.operand(1));
    delays.add(e);
    return e.pool().apply(Op.DELAY, delays.size() - 1, e.pool().time(), by, by);
  }

  /** After all code that may name one. */
  void write(ModelStruct struct, Schedule schedule) {
    // A delayed expression may hold further delays, which join the list.
    List<Expr> inputs = new ArrayList<>();
    for (int i = 0; i < delays.size(); i++) {
      delays.get(i).operands().forEach(this::apply);
      inputs.addAll(delays.get(i).operands());
    }
    Map<Expr, Origin> origins = delays.isEmpty() ? Map.of() : origins(schedule);
    var table = new Initializer();
    for (Expr delay : delays) {
      int isHeld = delay.operand(1).variability() == Variability.CONTINUOUS ? 0 : 1;
      table
          .next()
          .add(
              "{"
                  + delay.number()
                  + ", "
                  + isHeld
                  + ", "
                  + CText.where(origins.getOrDefault(delay, schedule.graph().getOrigin()))
                  + "}");
    }
    struct.table(Member.DELAYS, Member.DELAY_COUNT, "SgDelay", table);
    struct.code(Member.DELAY_INPUTS, Statement.filling(inputs));
  }

  private static Map<Expr, Origin> origins(Schedule schedule) {
    Map<Expr, Origin> origins = new HashMap<>();
    Stream.concat(Step.flattened(schedule.dynamics()), Step.flattened(schedule.outputs()))
        .forEach(
            step ->
                step.expressions()
                    .forEach(
                        e ->
                            Walk.find(e, Op.DELAY)
                                .forEach(delay -> origins.putIfAbsent(delay, step.origin()))));
    return origins;
  }
}
