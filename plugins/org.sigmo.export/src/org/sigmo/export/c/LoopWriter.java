package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.schedule.ReducedLoop;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/** Writes loops as the tables and code that the runtime solves. */
final class LoopWriter {
  /**
   * Loops of so many unknowns in all are searched for reduced forms, so that the cost is bounded.
   */
  private static final int MOST_SEARCHED_UNKNOWNS = 30_000;

  /** Loops of so many unknowns in all get code for their right sides. */
  private static final int MOST_HELD_UNKNOWNS = 1000;

  private final CFile file;
  private final Layout layout;
  private final Initializer loops = new Initializer();

  /** By a loop's first target, how it was last written. Initialization and the run share most. */
  private final ExprMap<Written> written = new ExprMap<>();

  private record Written(Step.Loop loop, String members, int number) {}

  /** By their first targets, the loops that are solved in each step, and their reduced forms. */
  private final ExprMap<Step.Loop> running = new ExprMap<>();

  private final ExprMap<ReducedLoop> reduced = new ExprMap<>();

  private int heldUnknowns;

  LoopWriter(CFile file, Layout layout, Schedule schedule, TrivialValues trivial) {
    this.file = file;
    this.layout = layout;
    List<Step> steps =
        Stream.concat(schedule.dynamics().stream(), schedule.outputs().stream())
            .filter(step -> !(step instanceof Step.Assign) && !step.discrete())
            .toList();
    for (Step step : Step.flattened(steps).toList()) {
      if (step instanceof Step.Loop loop) {
        running.put(first(loop), loop);
      }
    }
    int searched = 0;
    SamplePoint point = SamplePoint.generic(schedule.graph(), 1);
    // The search for a mode within a mixed loop needs the rank of the whole matrix.
    for (Step step : steps) {
      if (step instanceof Step.Loop loop && searched < MOST_SEARCHED_UNKNOWNS && isAnalytic(loop)) {
        searched += loop.targets().size();
        ReducedLoop form = ReducedLoop.of(loop, point);
        if (form != null) {
          reduced.put(first(loop), form);
          trivial.follow(form.loop().inner());
        }
      }
    }
  }

  private static Expr first(Step.Loop loop) {
    return loop.targets().get(0);
  }

  private static boolean isAnalytic(Step.Loop loop) {
    return ContinuousSteps.areSymbolic(
        loop.jacobian().stream().flatMap(row -> row.values().stream()).toList());
  }

  /** For a loop that is solved in each step with the same factors, its right side. */
  private String atZero(Step.Loop loop) {
    if (!loop.linear()
        || running.get(first(loop)) == null
        || heldUnknowns + loop.targets().size() > MOST_HELD_UNKNOWNS
        || !hasHeldMatrix(loop)) {
      return CFile.NO_CODE;
    }
    heldUnknowns += loop.targets().size();
    return file.hotCode("at_zero", Statement.filling(loop.residualsAtZero()));
  }

  private static boolean hasHeldMatrix(Step.Loop loop) {
    return loop.jacobian().stream()
        .flatMap(row -> row.values().stream())
        .noneMatch(
            entry ->
                entry.variability() == Variability.CONTINUOUS
                    || entry.contains(Op.CALL)
                    || entry.contains(Op.UNDEFINED));
  }

  /** The SgLoop initializers so far. */
  Initializer initializers() {
    return loops;
  }

  /** The number of a loop among the SgLoops, where it was last written. */
  int numberOf(Step.Loop loop) {
    return Objects.requireNonNull(written.get(first(loop))).number;
  }

  /** Adds an SgLoop, and returns its number. */
  int add(Step.Loop loop, boolean initial) {
    Written before = written.get(first(loop));
    String members = before != null && before.loop.equals(loop) ? before.members : define(loop);
    written.put(first(loop), new Written(loop, members, loops.count()));
    ReducedLoop form = initial ? null : reduced.get(first(loop));
    String rest = form == null ? "NULL" : define(form, loop);
    String atZero = initial ? CFile.NO_CODE : atZero(loop);
    loops.next().add("{" + members + ", " + rest + ", " + atZero + "}");
    return numberOf(loop);
  }

  private String define(Step.Loop loop) {
    SparsePattern pattern = SparsePattern.of(loop.jacobian());
    boolean isAnalytic = isAnalytic(loop);
    BiFunction<String, List<Statement>, String> code =
        loop.equals(running.get(first(loop))) && reduced.get(first(loop)) == null
            ? file::hotCode
            : file::rareCode;
    String what =
        (loop.linear() ? "linear" : "nonlinear")
            + (pattern.size() == 1 ? " equation" : " equations")
            + " in "
            + Wording.list(loop.targets(), 6);
    return String.join(
        ", ",
        pattern.write(file),
        unknowns(loop),
        loop.linear() && isAnalytic ? "1" : "0",
        code.apply("residuals", Statement.filling(loop.residuals())),
        isAnalytic
            ? code.apply("jacobian", Statement.filling(pattern.entries(loop.jacobian())))
            : CFile.NO_CODE,
        code.apply("inner", assignments(loop.inner())),
        CText.where(loop.origin()),
        CText.string(what),
        rows(loop));
  }

  private String unknowns(Step.Loop loop) {
    return file.ints("unknowns", loop.targets().stream().mapToInt(layout::slot).toArray());
  }

  private List<Statement> assignments(List<Step.Assign> steps) {
    return steps.stream()
        .map(assign -> Statement.assign(layout.slot(assign.target()), assign.value()))
        .toList();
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

  /** Defines the SgLoop of a reduced form, and returns its name. */
  private String define(ReducedLoop form, Step.Loop whole) {
    Step.Loop loop = form.loop();
    SparsePattern pattern = SparsePattern.of(loop.jacobian());
    List<Expr> entries = pattern.entries(loop.jacobian());
    List<Statement> residuals = new ArrayList<>();
    if (loop.linear()) {
      residuals.addAll(
          Statement.filling(
              Stream.concat(entries.stream(), loop.residualsAtZero().stream()).toList()));
      residuals.add(Statement.of("sg_solve_reduced(m, ", numberOf(whole), ");"));
    }
    residuals.addAll(assignments(loop.inner()));
    residuals.addAll(Statement.filling(loop.linear() ? check(form, whole) : loop.residuals()));
    String initializer =
        String.join(
            ", ",
            pattern.write(file),
            unknowns(loop),
            loop.linear() ? "1" : "0",
            file.hotCode("reduced", residuals),
            loop.linear() ? CFile.NO_CODE : file.hotCode("jacobian", Statement.filling(entries)),
            CFile.NO_CODE,
            "NULL, NULL, NULL, NULL",
            CFile.NO_CODE);
    return file.table("SgLoop", "reduced", Initializer.of(Stream.of("{" + initializer + "}")));
  }

  /** For each equation that is left: its residual, and the sizes of its terms and coefficients. */
  private static List<Expr> check(ReducedLoop form, Step.Loop whole) {
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < form.rows().size(); i++) {
      SparseRow row = form.rows().get(i);
      Expr residual = form.loop().residuals().get(i);
      Expr terms = residual.pool().real(0);
      Expr coefficients = terms;
      for (int k = 0; k < row.size(); k++) {
        terms = terms.plus(row.entry(k).times(whole.targets().get(row.column(k))).apply(Op.ABS));
        coefficients = coefficients.plus(row.entry(k).apply(Op.ABS));
      }
      values.addAll(List.of(residual, terms, coefficients));
    }
    return values;
  }
}
