package org.sigmo.modelica.evaluate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Evaluates parameter expressions during translation. A parameter whose value is used becomes
 * structural.
 */
public final class Constants {
  /** The faults that a branch may show when its condition is false anyway. */
  private static final Set<Code> AVOIDABLE =
      EnumSet.of(
          Code.SIZE,
          Code.EVALUATION,
          Code.CONNECTION,
          Code.CYCLE,
          Code.MISSING_VALUE,
          Code.UNSUPPORTED);

  private final Context context;
  private final Set<Variable> inProgress = new HashSet<>();

  private final Rewriter substitution =
      new Rewriter() {
        @Override
        protected @Nullable Expr shortcut(Expr e) {
          return e.op() == Op.VARIABLE && !e.varies() ? parameter(e) : null;
        }

        @Override
        protected Expr combine(Expr e, Expr[] operands) {
          Expr result = e.with(operands);
          if (result.op() == Op.WITH_DERIVATIVE || result.op() == Op.HOMOTOPY) {
            return result.operand(0);
          }
          return result.op() == Op.RESULT ? context.externals.tryResult(result) : result;
        }
      };

  Constants(Context context) {
    this.context = context;
  }

  private Expr parameter(Expr reference) {
    Variable variable = reference.variable();
    if (!inProgress.add(variable)) {
      throw new ModelException(
          Code.CYCLE,
          variable.getOrigin(),
          "the value of " + variable.getName() + " depends on itself");
    }
    try {
      Expr binding = context.variables.bindingOf(variable);
      Expr value = binding == null ? reference : substitution.apply(binding);
      return value.isLiteral() ? value : reference;
    } finally {
      inProgress.remove(variable);
    }
  }

  /** The value as a literal, or null if it is not known before the simulation. */
  public @Nullable Expr tryValue(Expr e) {
    if (e.isLiteral()) {
      return e;
    }
    Expr value = e.varies() ? e : substitution.apply(e);
    if (!value.isLiteral()) {
      return null;
    }
    Deque<Expr> used = new ArrayDeque<>(List.of(e));
    while (!used.isEmpty()) {
      for (Expr leaf : Walk.find(used.pop(), Op.VARIABLE)) {
        Variable parameter = leaf.variable();
        if (!parameter.isStructural() && substitution.apply(leaf).isLiteral()) {
          parameter.setStructural(true);
          used.push(parameter.getBinding());
        }
      }
    }
    return value;
  }

  /** Whether the parameters make it zero. Only if so do they become structural. */
  boolean isZeroAsGiven(Expr e) {
    return !e.varies() && substitution.apply(e).is(0) && tryValue(e) != null;
  }

  /** The value as a literal if it can be had, otherwise the expression. */
  Expr valueOrSelf(Expr e) {
    Expr value = tryValue(e);
    return value != null ? value : e;
  }

  /** The value as a literal; {@code what} needs it. */
  public Expr require(Expr e, String what) {
    Expr value = tryValue(e);
    if (value != null) {
      return value;
    }
    if (e.varies()) {
      throw context.functions.innermost() != null
          ? Fault.unsupported(
              what + " that depends on a function's time-varying argument or on a while loop")
          : new Fault(
              Code.VARIABILITY,
              what + " must be a parameter expression, but " + e + " varies in time");
    }
    Expr rest = substitution.apply(e);
    List<Expr> calls = Walk.find(rest, Op.CALL);
    if (!calls.isEmpty()) {
      throw Fault.unsupported(
          "calling " + calls.get(0).function().getName() + " during translation, for " + what);
    }
    List<Expr> unknown = Walk.find(rest, Op.VARIABLE);
    throw new Fault(
        Code.EVALUATION,
        what
            + " must be known during translation, but "
            + (unknown.isEmpty() ? rest : unknown.get(0))
            + " has no value");
  }

  public int integer(Value value, String what) {
    Expr known = require(Values.scalar(value, Type.INTEGER), what);
    if (known.value() != known.number()) {
      throw new Fault(Code.LIMIT, what + " is out of range: " + known);
    }
    return known.number();
  }

  /**
   * Works under a condition that stays open. If that fails as a branch that is not taken might, a
   * parameter condition is decided and the work repeated.
   */
  <T> T decidingIfNeeded(Expr condition, Function<Expr, T> work) {
    if (condition.isLiteral() || condition.varies()) {
      return work.apply(condition);
    }
    try {
      return work.apply(condition);
    } catch (ModelException e) {
      Expr decided = isAvoidable(e) ? tryValue(condition) : null;
      if (decided == null) {
        throw e;
      }
      return work.apply(decided);
    }
  }

  static boolean isAvoidable(ModelException e) {
    return AVOIDABLE.contains(e.diagnostics().get(0).code());
  }
}
