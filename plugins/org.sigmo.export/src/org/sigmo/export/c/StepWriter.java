package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.events.Conditions;
import org.sigmo.analysis.events.Instant;
import org.sigmo.analysis.events.Watched;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/** Turns steps into statements, and loops into the tables and functions that the runtime solves. */
final class StepWriter {
  private final CFile file;
  private final Layout layout;
  private final Initializer loops = new Initializer();
  private final Initializer mixed = new Initializer();

  /** By a loop's first target, how it was last written. Initialization and the run share most. */
  private final ExprMap<Written> written = new ExprMap<>();

  private record Written(Step.Loop loop, String initializer, int number) {}

  private final Conditions conditions;
  private final ModeWriter modes;

  /** The EVENTs that are searched for, in the order of the SgConditions. */
  private final Numbering searched;

  StepWriter(CFile file, Layout layout, Conditions conditions, ModeWriter modes) {
    this.modes = modes;
    this.conditions = conditions;
    searched = Numbering.of(conditions.searched().stream().map(Watched::value).toList());
    this.file = file;
    this.layout = layout;
  }

  /** The SgLoop initializers so far. */
  Initializer loops() {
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
        Statement statement = Statement.of("sg_solve(m, ", loop(loop), ");");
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

  /** The number of a loop among the SgLoops, where it was last written. */
  int numberOf(Step.Loop loop) {
    return Objects.requireNonNull(written.get(loop.targets().get(0))).number;
  }

  private int loop(Step.Loop loop) {
    Written before = written.get(loop.targets().get(0));
    String initializer =
        before != null && before.loop.equals(loop) ? before.initializer : define(loop);
    written.put(loop.targets().get(0), new Written(loop, initializer, loops.count()));
    loops.next().add(initializer);
    return numberOf(loop);
  }

  private String define(Step.Loop loop) {
    SparsePattern pattern = SparsePattern.of(loop.jacobian());
    List<Expr> entries = pattern.entries(loop.jacobian());
    boolean isAnalytic = ContinuousSteps.areSymbolic(entries);
    String what =
        (loop.linear() ? "linear" : "nonlinear")
            + (pattern.size() == 1 ? " equation" : " equations")
            + " in "
            + Wording.list(loop.targets(), 6);
    return "{"
        + String.join(
            ", ",
            pattern.write(file),
            slots("unknowns", loop.targets()),
            loop.linear() && isAnalytic ? "1" : "0",
            file.code("residuals", Statement.filling(loop.residuals())),
            isAnalytic ? file.code("jacobian", Statement.filling(entries)) : CFile.NO_CODE,
            file.code("inner", statements(loop.inner(), true)),
            CText.where(loop.origin()),
            CText.string(what),
            rows(loop))
        + "}";
  }

  /** The SgLoopRows of a nonlinear loop. */
  private String rows(Step.Loop loop) {
    if (loop.linear()) {
      return "NULL";
    }
    var assigned = Numbering.of(loop.inner().stream().map(Step.Assign::target).toList());
    var rows = new Initializer();
    for (int i = 0; i < loop.targets().size(); i++) {
      Expr target = loop.targets().get(i);
      rows.next()
          .add('{')
          .add(CText.where(loop.origins().get(i)))
          .add(", ")
          .add(assigned.contains(target) ? "NULL" : CText.string(target.toString()))
          .add('}');
    }
    return file.table("SgLoopRow", "rows", rows);
  }

  private int mixed(Step.Mixed step, boolean initial) {
    List<Statement> discrete =
        step.settled().stream().map(assign -> assignment(assign, initial)).toList();
    String fields =
        String.join(
            ", ",
            Integer.toString(discrete.size()),
            slots("settled", step.settled().stream().map(Step.Assign::target).toList()),
            file.code("continuous", statements(step.continuous(), initial)),
            file.code("discrete", discrete),
            CText.where(step.origin()));
    mixed.next().add("{" + fields + "}");
    return mixed.count() - 1;
  }

  /** Defines a table of slots, and returns its name. */
  String slots(String stem, List<Expr> values) {
    return file.ints(stem, values.stream().mapToInt(layout::slot).toArray());
  }
}
