package org.sigmo.graph.expr;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;

/**
 * Which arguments each result of a function depends on. It is the least fixed point of the flow
 * through the statements; an array counts as one value.
 */
final class Dependence {
  /**
   * @param all the arguments that the value needs, and after them the two flags
   * @param direct those that it depends on as a number does, and so may have a derivative by
   */
  record Sources(BitSet all, BitSet direct) {
    static final Sources NONE = new Sources(new BitSet(), new BitSet());

    Sources with(Sources other, boolean isDirect) {
      BitSet both = union(all, other.all);
      BitSet numbers = isDirect ? union(direct, other.direct) : direct;
      return both.equals(all) && numbers.equals(direct) ? this : new Sources(both, numbers);
    }

    private static BitSet union(BitSet a, BitSet b) {
      if (a.isEmpty() || b.isEmpty() || a.equals(b)) {
        return a.isEmpty() ? b : a;
      }
      var union = (BitSet) a.clone();
      union.or(b);
      return union;
    }
  }

  private final CallSites calls;
  private final Function function;
  private final int count;
  private final Map<Expr, Sources> locals = new HashMap<>();
  private ExprMap<Sources> values = new ExprMap<>();
  private boolean changed;
  private String missing = "";

  Dependence(Function function, CallSites calls) {
    this.calls = calls;
    this.function = function;
    count = function.getArgumentTypes().size();
    do {
      changed = false;
      values = new ExprMap<>();
      flow(function.getBody(), Sources.NONE);
    } while (changed);
  }

  Sources ofResult(int result) {
    return of(function.getResults().get(result));
  }

  /** Without the flags. */
  BitSet arguments(Sources sources) {
    return sources.all.get(0, count);
  }

  /**
   * Why a value cannot be computed, if it needs a derivative that does not exist; otherwise null.
   */
  @Nullable String missing(Sources sources) {
    return sources.all.get(count) ? missing : null;
  }

  /** Whether a value comes from a call whose place among the effects matters. */
  boolean isOrdered(Sources sources) {
    return sources.all.get(count + 1);
  }

  Sources of(Expr root) {
    if (values.get(root) == null) {
      List<Expr> order = Walk.postOrder(List.of(root), e -> values.get(e) == null);
      for (Expr e : order) {
        if (values.get(e) == null) {
          values.put(e, compute(e));
        }
      }
    }
    return known(root);
  }

  private Sources known(Expr e) {
    return Objects.requireNonNull(values.get(e));
  }

  private void flow(List<FunctionStatement> statements, Sources control) {
    for (FunctionStatement statement : statements) {
      if (Statements.reports(statement)) {
        continue;
      }
      Sources guard = control.with(of(statement.getCondition()), false);
      List<Expr> targets = statement.getTargets();
      List<Expr> operands = statement.getOperands();
      switch (statement.getKind()) {
        case LOOP -> {
          for (FunctionStatement exit : statement.getBody()) {
            guard =
                exit.getKind() == StatementKind.EXIT
                    ? guard.with(of(exit.getCondition()), false)
                    : guard;
          }
          flow(statement.getBody(), guard);
        }
        case ASSIGN -> {
          for (int i = 0; i < targets.size(); i++) {
            assign(targets.get(i), guard.with(of(operands.get(i)), true));
          }
        }
        case CALL -> {
          of(operands.get(0));
          for (int i = 0; i < targets.size(); i++) {
            assign(targets.get(i), guard.with(result(operands.get(0), i), true));
          }
        }
        default -> {
          for (Expr operand : operands) {
            guard = guard.with(of(operand), Typing.isReal(operand.type()));
          }
          for (Expr target : targets) {
            assign(target, guard);
          }
        }
      }
    }
  }

  private void assign(Expr local, Sources sources) {
    Sources before = locals.getOrDefault(local, Sources.NONE);
    Sources after = before.with(sources, Typing.isReal(local.type()));
    changed |= !after.equals(before);
    locals.put(local, after);
  }

  private Sources compute(Expr e) {
    Sources sources = Sources.NONE;
    switch (e.op) {
      case ARGUMENT -> sources = only(e.number(), Typing.isReal(e.type()));
      case LOCAL -> sources = locals.getOrDefault(e, Sources.NONE);
      case UNDEFINED -> {
        missing = e.text();
        sources = only(count, false);
      }
      case RESULT -> sources = result(e.operand(0), e.number());
      default -> {
        sources = e.op == Op.CALL && e.number() > 0 ? only(count + 1, false) : sources;
        boolean passesOn = Typing.isReal(e.type()) && e.op != Op.FLOOR;
        for (Expr operand : e.operandArray()) {
          sources = sources.with(known(operand), passesOn);
        }
      }
    }
    return sources;
  }

  private Sources result(Expr call, int result) {
    Sources sources = known(call);
    BitSet direct = calls.direct(call.function(), result);
    for (int i = direct.nextSetBit(0); i >= 0; i = direct.nextSetBit(i + 1)) {
      sources = sources.with(known(call.operand(i)), true);
    }
    return sources;
  }

  private static Sources only(int bit, boolean isDirect) {
    var one = new BitSet();
    one.set(bit);
    return new Sources(one, isDirect ? one : Sources.NONE.direct);
  }
}
