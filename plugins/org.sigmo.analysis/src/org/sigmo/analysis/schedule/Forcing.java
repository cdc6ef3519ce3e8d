package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;

/**
 * Lets a run close the gap of an equation that has jumped: each of its derivatives gets a term that
 * is zero but during that transition.
 */
final class Forcing {
  private final Guarded guarded;
  private final Lowering lowering;
  private final Expressions pool;
  private final Map<Integer, Schedule.Jump> jumps = new LinkedHashMap<>();

  Forcing(Guarded guarded, Lowering lowering) {
    this.guarded = guarded;
    this.lowering = lowering;
    pool = guarded.analysis().graph().getExpressions();
    guarded.jumps().forEach(jump -> jumps.put(jump.row(), lowered(jump)));
  }

  private Schedule.Jump lowered(Guarded.Jump jump) {
    Equation equation = guarded.analysis().system().equations().get(jump.row());
    Origin origin = equation.getOrigin();
    int order = jump.gaps().size();
    return new Schedule.Jump(
        new WrittenEquation(equation.getLeft(), equation.getRight(), origin),
        variables("due" + jump.row(), order, origin),
        variables("forced" + jump.row(), order + 1, origin),
        jump.gaps().stream()
            .map(gap -> lowering.running().apply(lowering.lower(gap, origin)))
            .toList());
  }

  private List<Expr> variables(String stem, int count, Origin origin) {
    return IntStream.range(0, count)
        .mapToObj(k -> stem + "[" + k + "]")
        .map(name -> Auxiliaries.variable(name, ValueType.REAL, Variability.PARAMETER, origin))
        .map(pool::variable)
        .toList();
  }

  /** A derivative of a row's equation, with its term if it has one. */
  Constraint forced(Constraint equation, int row, int order) {
    Schedule.Jump jump = jumps.isEmpty() ? null : jumps.get(row);
    return jump == null
        ? equation
        : new Constraint(
            equation.left(), equation.right().plus(jump.forced().get(order)), equation.origin());
  }

  /** The effects that mark the jumps as due. */
  List<Schedule.Effect> triggers() {
    List<Schedule.Effect> effects = new ArrayList<>();
    for (Guarded.Jump jump : guarded.jumps()) {
      Schedule.Jump lowered = Objects.requireNonNull(jumps.get(jump.row()));
      Origin origin = lowered.equation().origin();
      for (int order = 0; order < jump.triggers().size(); order++) {
        if (!jump.triggers().get(order).is(0)) {
          effects.add(
              new Schedule.Effect(
                  ActionKind.REINIT,
                  lowering.lower(jump.triggers().get(order), origin),
                  pool.real(1),
                  lowered.due().get(order),
                  origin));
        }
      }
    }
    return effects;
  }

  Schedule.Impulses impulses(List<ModalSystem> parts) {
    return new Schedule.Impulses(parts, List.copyOf(jumps.values()), guarded.before());
  }
}
