package org.sigmo.modelica.evaluate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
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
 * Evaluates parameter expressions during translation. A parameter whose value is decided upon
 * becomes structural.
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

  /** The operations that an evaluation may take when the translation cannot do without it. */
  private static final long MOST_OPERATIONS = 100_000_000;

  /** The results of the calls that took an effort, such as running external code. */
  private final Map<Expr, List<Expr>> computed = new HashMap<>();

  private Substitution substitution = new Substitution(false);

  /**
   * Replaces parameters by their values. It enters only the branch that is taken, once that is
   * known.
   */
  private final class Substitution extends Rewriter {
    private final boolean insists;

    Substitution(boolean insists) {
      this.insists = insists;
    }

    @Override
    protected @Nullable Expr shortcut(Expr e) {
      if (e.op() == Op.VARIABLE && !e.varies()) {
        return parameter(e, this);
      }
      if (e.op() == Op.WITH_DERIVATIVE || e.op() == Op.HOMOTOPY) {
        return apply(e.operand(0));
      }
      Expr condition = insists && e.op() == Op.IF ? apply(e.operand(0)) : e;
      return condition.equals(e) || !condition.isLiteral()
          ? null
          : apply(e.operand(condition.is(0) ? 2 : 1));
    }

    @Override
    protected Expr combine(Expr e, Expr[] operands) {
      Expr result = e.with(operands);
      if (result.op() != Op.RESULT) {
        return result;
      }
      Expr call = result.operand(0);
      if (insists
          && !computed.containsKey(call)
          && call.variability() == Variability.CONSTANT
          && result.type() != ValueType.OBJECT) {
        computed.put(call, compute(call));
      }
      List<Expr> known = computed.getOrDefault(call, List.of());
      return known.isEmpty() || !known.get(result.number()).isLiteral()
          ? result
          : known.get(result.number());
    }
  }

  /** The value of a constant, however long its functions take. External code is left to the run. */
  Expr ofConstant(Expr e) {
    return !e.contains(Op.CALL)
        ? e
        : new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr part) {
            return part.contains(Op.CALL) ? null : part;
          }

          @Override
          protected Expr combine(Expr part, Expr[] operands) {
            Expr result = part.with(operands);
            Expr call = result.op() == Op.RESULT ? result.operand(0) : result;
            boolean isReady =
                result.op() == Op.RESULT
                    && !call.function().isImpure()
                    && call.operands().stream().allMatch(Expr::isLiteral);
            List<Expr> known =
                isReady ? context.pool.calls().evaluate(call, MOST_OPERATIONS) : null;
            return known != null && known.get(result.number()).isLiteral()
                ? known.get(result.number())
                : result;
          }
        }.apply(e);
  }

  private List<Expr> compute(Expr call) {
    List<Expr> results =
        call.operands().stream().allMatch(Expr::isLiteral)
            ? context.pool.calls().evaluate(call, MOST_OPERATIONS)
            : null;
    return results != null ? results : context.externalCode.results(call);
  }

  Constants(Context context) {
    this.context = context;
  }

  private Expr parameter(Expr reference, Substitution values) {
    Variable variable = reference.variable();
    if (!inProgress.add(variable)) {
      throw new ModelException(
          Code.CYCLE,
          variable.getOrigin(),
          "the value of " + variable.getName() + " depends on itself");
    }
    try {
      Expr binding = context.variables.bindingOf(variable);
      Expr value = binding == null ? reference : values.apply(binding);
      return value.isLiteral()
              || (value.type() == ValueType.OBJECT && value.variability() == Variability.CONSTANT)
          ? value
          : reference;
    } finally {
      inProgress.remove(variable);
    }
  }

  /**
   * The value as a literal, or null if it is not known before the simulation. Asking changes
   * nothing.
   */
  public @Nullable Expr valueOf(Expr e) {
    Expr value = e.isLiteral() || e.varies() ? e : substitution.apply(e);
    return value.isLiteral() ? value : null;
  }

  /** Likewise, for a value that is built into the equations. Its parameters become structural. */
  public @Nullable Expr decide(Expr e) {
    return decide(e, "the form of an expression");
  }

  /** The same, with what the parameters decide. */
  public @Nullable Expr decide(Expr e, String what) {
    Expr value = valueOf(e);
    if (value == null || e.isLiteral()) {
      return value;
    }
    Deque<Expr> used = new ArrayDeque<>(List.of(e));
    while (!used.isEmpty()) {
      for (Expr leaf : Walk.find(used.pop(), Op.VARIABLE)) {
        Variable parameter = leaf.variable();
        if (!parameter.isStructural() && substitution.apply(leaf).isLiteral()) {
          parameter.setStructural(true);
          parameter.setDecides(what);
          used.push(parameter.getBinding());
        }
      }
    }
    return value;
  }

  /** Whether the parameters make it zero. Only if so do they become structural. */
  boolean isZeroAsGiven(Expr e) {
    Expr value = valueOf(e);
    return value != null && value.is(0) && decide(e) != null;
  }

  /** The value as a literal if it can be had, otherwise the expression. */
  Expr valueOrSelf(Expr e, String what) {
    Expr value = decide(e, what);
    return value != null ? value : e;
  }

  /** The value as a literal; {@code what} needs it. */
  public Expr require(Expr e, String what) {
    Expr value = decide(e, what);
    if (value == null && !e.varies()) {
      int before = computed.size();
      new Substitution(true).apply(e);
      substitution = computed.size() > before ? new Substitution(false) : substitution;
      value = decide(e, what);
    }
    if (value != null) {
      return value;
    }
    if (e.varies()) {
      throw context.functions.innermost() != null
          ? Fault.unsupported(what + " that is only known in the run")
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
      Expr decided =
          isAvoidable(e) ? decide(condition, "a condition whose other branch has no value") : null;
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
