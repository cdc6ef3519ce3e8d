package org.sigmo.analysis.modes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/** The values that conditions have at the start, where that is known before anything is solved. */
final class FirstMode {
  /** Of definitions within definitions. */
  private static final int DEPTH = 8;

  private final Map<Expr, Equation> definitions = new HashMap<>();
  private final SamplePoint start;

  FirstMode(EquationSystem system) {
    start = SamplePoint.atStart(system.graph());
    for (int row = 0; row < system.equations().size(); row++) {
      if (system.isDiscrete(row)) {
        definitions.put(system.equations().get(row).getLeft(), system.equations().get(row));
      }
    }
  }

  Map<Expr, Boolean> of(List<Expr> conditions) {
    Rewriter defined = Rewriter.replacing(this::definition);
    Map<Expr, Boolean> values = new LinkedHashMap<>();
    for (Expr condition : conditions) {
      Expr value = condition;
      for (int level = 0; level < DEPTH; level++) {
        value = defined.apply(value);
      }
      if (Walk.postOrder(List.of(value), e -> e.op() != Op.PRE).stream()
          .allMatch(FirstMode::isKnown)) {
        values.put(condition, start.value(value) != 0);
      }
    }
    return values;
  }

  private @Nullable Expr definition(Expr e) {
    Equation equation = definitions.get(e);
    if (equation == null) {
      return e.op() == Op.PRE || !e.varies() ? e : null;
    }
    boolean isInactive =
        equation.getKind() == EquationKind.WHEN && !equation.getRight().contains(Op.INITIAL);
    return isInactive ? e.apply(Op.PRE) : equation.getRight();
  }

  private static boolean isKnown(Expr e) {
    return switch (e.op()) {
      case VARIABLE ->
          e.variable().getCausality() == Causality.INPUT
              || (e.variable().getBinding() != null && !e.varies());
      case PRE -> !Occurrences.isContinuous(e.operand(0));
      case INITIAL, SAMPLE, EDGE, DELAY, CALL -> false;
      default -> true;
    };
  }
}
