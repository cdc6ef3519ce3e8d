package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/**
 * What an export adds to a model's C code: the definitions of sigmo_exported.h that hold
 * expressions.
 */
public final class ExportCode {
  /** For a simulation, which needs nothing more. */
  static final ExportCode NONE = new ExportCode(false, false, null, Map.of());

  private final boolean isExported;
  private final boolean hasResidualForm;
  private final @Nullable DaeMode daeMode;
  private final Map<String, String> renamed;

  private ExportCode(
      boolean isExported,
      boolean hasResidualForm,
      @Nullable DaeMode daeMode,
      Map<String, String> renamed) {
    this.daeMode = daeMode;
    this.isExported = isExported;
    this.hasResidualForm = hasResidualForm;
    this.renamed = renamed;
  }

  /**
   * With the partial derivatives, and perhaps a DAE mode. {@code renamed} gives string literals
   * that are written as others.
   */
  public static ExportCode linearization(@Nullable DaeMode daeMode, Map<String, String> renamed) {
    return new ExportCode(true, false, daeMode, renamed);
  }

  /** With the residual form. */
  public static ExportCode residualForm(Map<String, String> renamed) {
    return new ExportCode(true, true, null, renamed);
  }

  boolean isExported() {
    return isExported;
  }

  /** Whether sigmo's integrator may run the model. */
  boolean isExplicit() {
    return !hasResidualForm;
  }

  String literal(String text) {
    return renamed.getOrDefault(text, text);
  }

  /** Adds functions and tables to the file, and returns the definitions that must follow it. */
  String write(Schedule schedule, CFile file, Layout layout) {
    if (!isExported) {
      return "";
    }
    return "\n#include \"sigmo_exported.h\"\n\nconst SgCode sg_complete = "
        + file.code("complete", completion(schedule, layout))
        + ";\nconst SgDaeMode sg_dae_mode = "
        + (daeMode != null ? daeMode.write(file, layout) : "{-1, " + CFile.NO_CODE + "}")
        + ";\n"
        + (hasResidualForm ? new ResidualWriter(schedule, file, layout).definition() : "");
  }

  /**
   * The variables that are parameter expressions, and the derivatives of states that are chosen
   * during the run.
   */
  private static List<Statement> completion(Schedule schedule, Layout layout) {
    Expressions pool = schedule.graph().getExpressions();
    List<Statement> statements = new ArrayList<>();
    BiConsumer<Expr, Expr> assign =
        (target, value) -> statements.add(Statement.assign(layout.slot(target), value));
    UnaryOperator<Expr> rate = e -> pool.variable(e.variable(), e.number() + 1);
    for (Variable variable : schedule.graph().getVariables()) {
      Expr value = variable.getReplacement();
      if (value != null && !value.varies() && !value.isLiteral()) {
        assign.accept(pool.variable(variable), value);
      }
    }
    for (Schedule.Selector selector : schedule.selectors()) {
      for (int k = 0; k < selector.states().size(); k++) {
        Stream<Expr> operands =
            Stream.concat(
                Stream.of(selector.choices().get(k)),
                selector.set().candidates().stream().map(rate));
        assign.accept(
            rate.apply(selector.states().get(k)),
            pool.apply(Op.SELECT, operands.toArray(Expr[]::new)));
      }
    }
    return statements;
  }
}
