package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.List;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.analysis.modes.Part;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Rewriter;

/**
 * The parts' equations and unknowns for an initialization that solves them with the rest: reduced
 * for the first mode where that is known, and otherwise for all branches together.
 *
 * @param checks that the first mode is the one that was assumed
 */
record FirstEquations(
    List<Constraint> equations, List<Expr> unknowns, List<Schedule.Effect> checks) {
  static FirstEquations of(Guarded guarded, Lowering lowering) {
    EquationSystem system = guarded.analysis().system();
    Expressions pool = system.graph().getExpressions();
    Differentiator derivative = Differentiator.inTime();
    var first = new FirstEquations(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Part part : guarded.parts()) {
      for (Part.Row row : part.rows()) {
        Equation equation = system.equations().get(row.row());
        Constraint constraint =
            new Constraint(equation.getLeft(), equation.getRight(), equation.getOrigin())
                .rewritten(
                    Rewriter.replacing(
                        e ->
                            row.start().absent().contains(e)
                                ? pool.real(0)
                                : Occurrences.isHeld(e) ? e : null));
        first.equations.add(lowering.lower(constraint));
        for (int order = 0; order < row.start().c(); order++) {
          constraint = constraint.rewritten(derivative);
          first.equations.add(lowering.lower(constraint));
        }
        for (int order = 0; order <= row.start().d(); order++) {
          first.unknowns.add(pool.variable(system.unknowns().get(row.column()), order));
        }
      }
      Origin origin = system.equations().get(part.rows().get(0).row()).getOrigin();
      part.assumed()
          .forEach(
              (condition, value) -> first.checks.add(check(condition, value, origin, lowering)));
    }
    return first;
  }

  private static Schedule.Effect check(
      Expr condition, boolean value, Origin origin, Lowering lowering) {
    String message =
        "the initial equations were translated for a start at which " + condition + " is " + value;
    return new Schedule.Effect(
        ActionKind.ERROR,
        lowering.initial().apply(lowering.lower(value ? condition.not() : condition, origin)),
        condition.pool().string(message),
        null,
        origin);
  }
}
