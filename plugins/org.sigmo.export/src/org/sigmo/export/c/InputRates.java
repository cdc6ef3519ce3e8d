package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** The derivatives of inputs that a model needs. Whoever gives the inputs must give these too. */
public final class InputRates {
  /** SG_INPUT_ORDER of sigmo_exported.h. */
  private static final int HIGHEST_ORDER = 3;

  private final Expressions pool;

  /** Each with the first equation that needs it. */
  private final Map<Expr, Origin> needed = new LinkedHashMap<>();

  public InputRates(Schedule schedule) {
    pool = schedule.graph().getExpressions();
    if (schedule.graph().getVariables().stream()
        .noneMatch(variable -> variable.getCausality() == Causality.INPUT)) {
      return;
    }
    var seen = new BitSet();
    for (Step step :
        Stream.of(schedule.dynamics(), schedule.outputs(), schedule.initialization().steps())
            .flatMap(List::stream)
            .toList()) {
      find(step.expressions(), step.origin(), seen);
    }
    schedule
        .effects()
        .forEach(
            effect -> find(List.of(effect.condition(), effect.value()), effect.origin(), seen));
  }

  private void find(List<Expr> roots, Origin origin, BitSet seen) {
    for (Expr e : Walk.postOrder(roots, part -> part.varies() && !seen.get(part.id()))) {
      seen.set(e.id());
      if (e.op() == Op.VARIABLE
          && e.number() > 0
          && e.variable().getCausality() == Causality.INPUT) {
        needed.putIfAbsent(e, origin);
      }
    }
  }

  public List<Expr> all() {
    return new ArrayList<>(needed.keySet());
  }

  /** Whether a derivative of this input is needed. */
  public boolean isDifferentiated(Variable input) {
    return IntStream.rangeClosed(1, HIGHEST_ORDER)
        .anyMatch(order -> needed.containsKey(pool.variable(input, order)));
  }

  /** The slots of an input and its derivatives; -1 for one that is not needed. */
  public int[] slots(Variable input, Layout layout) {
    return IntStream.rangeClosed(0, HIGHEST_ORDER)
        .mapToObj(order -> pool.variable(input, order))
        .mapToInt(e -> e.number() == 0 || needed.containsKey(e) ? layout.slot(e) : -1)
        .toArray();
  }

  /** Rejects the derivatives beyond those that an FMU takes. */
  public void requireExportable() {
    require(e -> e.number() <= HIGHEST_ORDER, "an export takes them up to order " + HIGHEST_ORDER);
  }

  /** Rejects the derivatives that are not given. */
  public void require(Predicate<Expr> isGiven, String hint) {
    needed.forEach(
        (rate, origin) -> {
          if (!isGiven.test(rate)) {
            throw new ModelException(
                Diagnostic.error(
                        Code.NOT_DIFFERENTIABLE,
                        origin,
                        "this equation must be differentiated, but the derivative of the input "
                            + rate.variable().getName()
                            + (rate.number() > 1 ? " of order " + rate.number() : "")
                            + " is not known")
                    .withHint(hint));
          }
        });
  }
}
