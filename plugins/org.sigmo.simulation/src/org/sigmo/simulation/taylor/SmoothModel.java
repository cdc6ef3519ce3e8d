package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.CallSites;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;

/**
 * An analysed model as the Taylor method sees it: numbers for the parameters, and smooth operations
 * only.
 */
final class SmoothModel {
  private static final int MAX_UNROLLED = 1 << 16;

  final ModelAnalysis analysis;

  /** The assertions of the model and of the functions that it calls. */
  final List<Action> assertions = new ArrayList<>();

  private final Map<Expr, CallSites.@Nullable Outcome> unrolled = new HashMap<>();
  private final Expressions pool;
  private final SamplePoint start;
  private Origin origin;

  private final Rewriter lowering =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          if (!e.varies()) {
            return number(e);
          }
          if (e.op() == Op.VARIABLE && e.variable().getCausality() == Causality.INPUT) {
            return e.number() > 0
                ? pool.real(0)
                : SamplePoint.literalStart(e.variable(), analysis.graph());
          }
          if ((e.op() == Op.IF || e.op() == Op.SELECT) && !e.operand(0).varies()) {
            int index = number(e.operand(0)).number();
            return apply(
                e.operand(
                    e.op() == Op.IF ? 2 - index : Math.max(1, Math.min(index, e.arity() - 1))));
          }
          return e.op().isTransparent() || e.op() == Op.HOMOTOPY ? apply(e.operand(0)) : null;
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          CallSites.Outcome body =
              e.op() == Op.RESULT && operands[0].op() == Op.CALL ? unrolled(operands[0]) : null;
          if (body != null) {
            return apply(body.results().get(e.number()));
          }
          Expr result = e.op() == Op.POWER ? power(operands[0], operands[1]) : e.with(operands);
          String obstacle = result.isLiteral() || e.op() == Op.CALL ? null : obstacle(e);
          if (obstacle != null) {
            throw refusal(origin, obstacle);
          }
          return result;
        }
      };

  SmoothModel(ModelAnalysis analysis) {
    this.analysis = analysis;
    EquationGraph graph = analysis.graph();
    pool = graph.getExpressions();
    start = SamplePoint.atStart(graph);
    origin = graph.getOrigin();
    for (Equation equation : graph.getEquations()) {
      if (equation.getKind() == EquationKind.WHEN) {
        throw refusal(equation.getOrigin(), "a when-clause causes events");
      }
    }
    graph.getActions().forEach(this::addAssertions);
    for (Action action : assertions) {
      boolean isAssertion =
          action.getKind() == ActionKind.ERROR || action.getKind() == ActionKind.WARNING;
      if (!isAssertion
          || Walk.all(action.getCondition()).stream()
              .anyMatch(e -> e.op() == Op.EDGE || e.op() == Op.SAMPLE || e.op() == Op.PRE)) {
        throw refusal(action.getOrigin(), "this action needs events");
      }
    }
    for (Variable variable : graph.getVariables()) {
      if (Graphs.isInvariant(variable) && variable.getBinding() == null) {
        throw refusal(
            variable.getOrigin(), "the parameter " + variable.getName() + " is not fixed");
      }
    }
    graph.getEquations().forEach(this::residual);
    for (Variable unknown : analysis.system().unknowns()) {
      if (unknown.getVariability() != Variability.CONTINUOUS) {
        throw refusal(
            unknown.getOrigin(), unknown.getName() + " is discrete and changes at events");
      }
    }
  }

  private CallSites.@Nullable Outcome unrolled(Expr call) {
    return unrolled.computeIfAbsent(call, pool.calls()::unrolled);
  }

  private void addAssertions(Action action) {
    if (action.getKind() != ActionKind.CALL) {
      assertions.add(action);
      return;
    }
    Expr call = action.getValue();
    origin = action.getOrigin();
    CallSites.Outcome body =
        unrolled(
            call.with(
                call.operands().stream()
                    .map(e -> e.varies() ? e : number(e))
                    .toArray(Expr[]::new)));
    if (body == null) {
      throw refusal(origin, notInClosedForm(call));
    }
    for (FunctionStatement check : body.checks()) {
      Action inner = Statements.action(check);
      inner.setCondition(action.getCondition().and(check.getCondition()));
      addAssertions(inner);
    }
  }

  private static String notInClosedForm(Expr call) {
    return "the function "
        + call.function().getName()
        + " is external or has a loop or an array of unknown length";
  }

  static ModelException refusal(Origin origin, String reason) {
    return new ModelException(
        Diagnostic.error(
                Code.UNSUPPORTED,
                origin,
                "the Taylor method needs a smooth model in closed form, but " + reason)
            .withHint("use --method auto"));
  }

  private static @Nullable String obstacle(Expr e) {
    return switch (e.op()) {
      case EVENT, EDGE, PRE, SAMPLE, INITIAL, TERMINAL, LESS, LESS_EQUAL, EQUAL, FLOOR ->
          e + " causes events or switches";
      case ABS, SIGN, MIN, MAX -> e + " is not smooth";
      case RESULT -> notInClosedForm(e.operand(0));
      case DELAY, UNDEFINED, STRING, CONCATENATE, FORMAT, COMPARE -> e + " has no series";
      default -> null;
    };
  }

  private Expr number(Expr invariant) {
    if (invariant.isLiteral()
        || invariant.type() == ValueType.OBJECT
        || invariant.type() == ValueType.STRING) {
      return invariant;
    }
    double value = start.value(invariant);
    if (!Double.isFinite(value)) {
      throw refusal(origin, "it cannot compute " + invariant);
    }
    return pool.constant(invariant.type(), value);
  }

  /** Whole powers become products, whose series exist at zero too. */
  private Expr power(Expr base, Expr exponent) {
    if (exponent.op() != Op.CONSTANT
        || exponent.value() != exponent.number()
        || Math.abs(exponent.value()) > MAX_UNROLLED) {
      return base.apply(Op.POWER, exponent);
    }
    Expr product = pool.real(1);
    Expr square = base;
    for (int rest = Math.abs(exponent.number()); rest > 0; rest /= 2) {
      product = rest % 2 == 1 ? product.times(square) : product;
      square = square.times(square);
    }
    return exponent.value() < 0 ? pool.real(1).over(product) : product;
  }

  Expr residual(Equation equation) {
    return lower(Occurrences.residual(equation), equation.getOrigin());
  }

  /** Throws if the expression is not smooth. */
  Expr lower(Expr e, Origin at) {
    origin = at;
    return lowering.apply(e);
  }

  /** The value with the parameters' values and the start values. */
  double atStart(Expr e) {
    return start.value(e);
  }

  double startOf(Variable variable) {
    return SamplePoint.literalStart(variable, analysis.graph()).value();
  }

  double nominal(Variable variable) {
    double nominal =
        variable.getNominal() == null ? 1 : Math.abs(start.value(variable.getNominal()));
    return nominal > 0 ? nominal : 1;
  }
}
