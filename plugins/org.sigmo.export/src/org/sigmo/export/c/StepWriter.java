package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sigmo.analysis.Wording;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** Turns steps into statements, and loops into the tables and functions that the runtime solves. */
final class StepWriter {
  private final CFile file;
  private final Layout layout;
  private final List<String> loops = new ArrayList<>();
  private final List<String> mixed = new ArrayList<>();

  StepWriter(CFile file, Layout layout) {
    this.file = file;
    this.layout = layout;
  }

  /** The SgLoop initializers so far. */
  List<String> loops() {
    return loops;
  }

  /** The SgMixed initializers so far. */
  List<String> mixed() {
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
        Statement statement = Statement.of("sg_solve(m, " + loop(loop) + ");");
        statements.add(
            loop.discrete() && !initial ? statement.onlyIf(layout.atEvent()) : statement);
      } else {
        statements.add(Statement.of("sg_settle(m, " + mixed((Step.Mixed) step, initial) + ");"));
      }
    }
    return statements;
  }

  private Statement assignment(Step.Assign assign, boolean initial) {
    String target = "v[" + layout.slot(assign.target()) + "]";
    Expr value = assign.value();
    if (assign.target().op() != Op.EVENT || initial) {
      return Statement.of(target + " = ", value, ";");
    }
    if (value.op() == Op.FLOOR) {
      return Statement.of(target + " = sg_floor(", value.operand(0), ");");
    }
    Instant instant = Instant.of(value);
    return instant != null
        ? Statement.of(
            target + (instant.becomesTrue() ? " = " : " = !") + "sg_reached(v[SG_TIME], ",
            instant.time(),
            ");")
        : Statement.of(
            target + " = sg_relation(m, ",
            value.operand(0),
            ", ",
            value.operand(1),
            ", " + (value.op() == Op.LESS ? 1 : 0) + ", " + layout.slot(assign.target()) + ");");
  }

  private int loop(Step.Loop loop) {
    int n = loop.targets().size();
    List<Map<Integer, Expr>> columns =
        Stream.<Map<Integer, Expr>>generate(TreeMap::new).limit(n).toList();
    for (int i = 0; i < n; i++) {
      int row = i;
      loop.jacobian().get(i).forEach((column, entry) -> columns.get(column).put(row, entry));
    }
    List<Expr> entries = columns.stream().flatMap(column -> column.values().stream()).toList();
    boolean isAnalytic =
        Walk.postOrder(entries, e -> !Layout.hasSlot(e)).stream()
            .noneMatch(e -> e.op() == Op.UNDEFINED);
    String what =
        (loop.linear() ? "linear" : "nonlinear")
            + (n == 1 ? " equation" : " equations")
            + " in "
            + Wording.list(loop.targets(), 6);
    loops.add(
        "{"
            + String.join(
                ", ",
                file.pattern(
                    columns.stream()
                        .map(
                            column ->
                                column.keySet().stream().mapToInt(Integer::intValue).toArray())
                        .toList()),
                slots("unknowns", loop.targets()),
                loop.linear() && isAnalytic ? "1" : "0",
                file.fill("residuals", Statement.filling(loop.residuals())),
                isAnalytic ? file.fill("jacobian", Statement.filling(entries)) : "NULL",
                loop.inner().isEmpty()
                    ? "NULL"
                    : file.work("inner", statements(loop.inner(), true)),
                CText.where(loop.origin()),
                CText.string(what))
            + "}");
    return loops.size() - 1;
  }

  private int mixed(Step.Mixed step, boolean initial) {
    List<Statement> discrete =
        step.discrete().stream().map(assign -> assignment(assign, initial)).toList();
    mixed.add(
        "{"
            + String.join(
                ", ",
                Integer.toString(discrete.size()),
                slots("settled", step.discrete().stream().map(Step.Assign::target).toList()),
                file.work("continuous", statements(step.continuous(), initial)),
                file.work("discrete", discrete),
                CText.where(step.origin()))
            + "}");
    return mixed.size() - 1;
  }

  /** Defines a table of slots, and returns its name. */
  String slots(String stem, List<Expr> values) {
    return file.ints(stem, values.stream().mapToInt(layout::slot));
  }
}
