package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.sigmo.analysis.events.Conditions;
import org.sigmo.analysis.events.Instant;
import org.sigmo.analysis.events.Watched;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/** Turns steps into statements. */
final class StepWriter {
  private final CFile file;
  private final Layout layout;
  private final LoopWriter loops;
  private final Initializer mixed = new Initializer();

  private final Conditions conditions;
  private final ModeWriter modes;

  /** The EVENTs that are searched for, in the order of the SgConditions. */
  private final Numbering searched;

  StepWriter(
      CFile file, Layout layout, Schedule schedule, ModeWriter modes, TrivialValues trivial) {
    this.modes = modes;
    conditions = schedule.monitoring().conditions();
    loops = new LoopWriter(file, layout, schedule, trivial);
    searched = Numbering.of(conditions.searched().stream().map(Watched::value).toList());
    this.file = file;
    this.layout = layout;
  }

  LoopWriter loops() {
    return loops;
  }

  /** The SgMixed initializers so far. */
  Initializer mixed() {
    return mixed;
  }

  /** Statements for steps; those of initialization take relations literally and always run. */
  List<Statement> statements(List<? extends Step> steps, boolean initial) {
    List<Statement> statements = new ArrayList<>(steps.size());
    for (Step step : steps) {
      if (step instanceof Step.Assign assign) {
        Statement statement = assignment(assign, initial);
        statements.add(
            assign.discrete() && !initial ? statement.onlyIf(layout.atEvent()) : statement);
      } else if (step instanceof Step.Loop loop) {
        Statement statement = Statement.of("sg_solve(m, ", loops.add(loop, initial), ");");
        statements.add(
            loop.discrete() && !initial ? statement.onlyIf(layout.atEvent()) : statement);
      } else if (step instanceof Step.Modal modal) {
        statements.add(modes.statement(modal));
      } else {
        statements.add(Statement.of("sg_settle(m, ", mixed((Step.Mixed) step, initial), ");"));
      }
    }
    return statements;
  }

  private Statement assignment(Step.Assign assign, boolean initial) {
    int slot = layout.slot(assign.target());
    Expr value = assign.value();
    if (assign.target().op() != Op.EVENT || initial) {
      return Statement.assign(slot, value);
    }
    Instant instant = conditions.scheduled().get(assign.target());
    if (instant != null) {
      String is = instant.becomesTrue() ? "] = " : "] = !";
      return Statement.of("v[", slot, is, "sg_reached(v[SG_TIME], ", instant.time(), ");");
    }
    int number = searched.find(assign.target());
    return value.op() == Op.FLOOR
        ? Statement.of("v[", slot, "] = sg_floor(m, ", value.operand(0), ", ", number, ");")
        : Statement.of(
            "v[",
            slot,
            "] = sg_relation(m, ",
            value.operand(0),
            ", ",
            value.operand(1),
            ", ",
            number,
            ");");
  }

  private int mixed(Step.Mixed step, boolean initial) {
    List<Statement> discrete =
        step.settled().stream().map(assign -> assignment(assign, initial)).toList();
    BiFunction<String, List<Statement>, String> code = initial ? file::rareCode : file::hotCode;
    String fields =
        String.join(
            ", ",
            Integer.toString(discrete.size()),
            slots("settled", step.settled().stream().map(Step.Assign::target).toList()),
            code.apply("continuous", statements(step.continuous(), initial)),
            code.apply("discrete", discrete),
            CText.where(step.origin()));
    mixed.next().add("{" + fields + "}");
    return mixed.count() - 1;
  }

  /** Defines a table of slots, and returns its name. */
  String slots(String stem, List<Expr> values) {
    return file.ints(stem, values.stream().mapToInt(layout::slot).toArray());
  }
}
