package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.events.Conditions;
import org.sigmo.analysis.events.Instant;
import org.sigmo.analysis.events.Watched;
import org.sigmo.analysis.events.Watches;
import org.sigmo.export.c.ModelStruct.Member;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/** Writes what the runtime needs to find events and to iterate them. */
final class EventWriter {
  private final ModelStruct struct;
  private final Layout layout;

  EventWriter(ModelStruct struct, Layout layout) {
    this.struct = struct;
    this.layout = layout;
  }

  void conditions(Conditions conditions) {
    var table = new Initializer();
    List<Statement> sides = new ArrayList<>();
    List<Statement> idle = new ArrayList<>();
    for (Watched one : conditions.searched()) {
      Expr relation = one.value().operand(0);
      table
          .next()
          .add(
              "{"
                  + layout.slot(one.value())
                  + ", SG_"
                  + relation.op()
                  + ", "
                  + CText.where(one.origin())
                  + ", "
                  + CText.string(one.value().toString())
                  + "}");
      sides.add(Statement.fill(sides.size(), relation.operand(0)).onlyIf(one.guard()));
      sides.add(
          Statement.fill(sides.size(), relation.operand(relation.arity() - 1)).onlyIf(one.guard()));
      // An event may take its branch, and a loop through it then starts from this value.
      if (!one.guard().is(1) && !relation.contains(Op.CALL)) {
        idle.add(Statement.assign(layout.slot(one.value()), relation).onlyIf(one.guard().not()));
      }
    }
    struct.table(Member.CONDITIONS, Member.CONDITION_COUNT, "SgCondition", table);
    struct.hotCode(Member.CONDITION_SIDES, sides);
    struct.code(Member.IDLE_CONDITIONS, idle);
    struct.set(Member.INSTANT_COUNT, conditions.scheduled().size());
    struct.code(
        Member.INSTANTS,
        Statement.filling(conditions.scheduled().values().stream().map(Instant::time).toList()));
  }

  void watches(Watches watches) {
    var kinds = new Initializer();
    List<Statement> values = new ArrayList<>();
    BiConsumer<String, Watched> add =
        (kind, one) -> {
          kinds.next().add(kind);
          values.add(Statement.fill(values.size(), one.value()).onlyIf(one.guard()));
        };
    watches.asserted().forEach(one -> add.accept("SG_ASSERTED", one));
    watches.turns().forEach(one -> add.accept("SG_TURN", one));
    watches.phases().forEach(one -> add.accept("SG_PHASE", one));
    struct.table(Member.WATCHES, Member.WATCH_COUNT, "int", kinds);
    struct.hotCode(Member.WATCH_VALUES, values);
  }

  void switches(Map<Expr, Origin> switches) {
    var table = new Initializer();
    switches.forEach((value, origin) -> table.next().add(CText.quote(origin, value.toString())));
    struct.table(Member.SWITCHES, Member.SWITCH_COUNT, "SgQuote", table);
    struct.rareCode(Member.SWITCH_VALUES, Statement.filling(List.copyOf(switches.keySet())));
  }

  /** After all code that may name one. */
  void samplesAndPres() {
    List<Expr> samples = layout.all(Op.SAMPLE);
    struct.set(Member.SAMPLE_COUNT, samples.size());
    struct.slots(Member.SAMPLES, samples);
    struct.code(
        Member.SAMPLE_TIMES,
        Statement.filling(samples.stream().flatMap(sample -> sample.operands().stream()).toList()));
    List<Expr> pres =
        layout.all(Op.PRE).stream()
            .sorted(Comparator.comparing(pre -> Occurrences.isContinuous(pre.operand(0))))
            .toList();
    struct.set(Member.PRE_COUNT, pres.size());
    struct.slots(Member.PRES, pres);
    struct.set(
        Member.DISCRETE_PRE_COUNT,
        (int) pres.stream().filter(pre -> !Occurrences.isContinuous(pre.operand(0))).count());
    struct.slots(Member.PRE_OF, pres.stream().map(pre -> pre.operand(0)).toList());
  }
}
