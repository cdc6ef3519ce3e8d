package org.sigmo.graph.expr;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Maps expressions bottom-up, however deep they are, and remembers every result. */
public abstract class Rewriter {
  /** To this depth it recurses. */
  private static final int SHALLOW = 8;

  private final ExprMap<Expr> results = new ExprMap<>();

  /** Replaces the subexpressions for which {@code replacement} is not null. */
  public static Rewriter replacing(java.util.function.Function<Expr, @Nullable Expr> replacement) {
    return new Rewriter() {
      @Override
      protected @Nullable Expr shortcut(Expr e) {
        return replacement.apply(e);
      }
    };
  }

  /** The result for {@code e} if it does not depend on those of the operands, otherwise null. */
  protected @Nullable Expr shortcut(Expr e) {
    return null;
  }

  /** The result for {@code e}, given the results for its operands. */
  protected Expr combine(Expr e, Expr[] operands) {
    return e.with(operands);
  }

  public final Expr apply(Expr root) {
    Expr known = results.get(root);
    Expr quick = known != null ? known : shortcut(root);
    if (quick != null) {
      // Most expressions stay as they are, and remembering that would cost more than finding it
      // again.
      if (known == null && !quick.equals(root)) {
        results.put(root, quick);
      }
      return quick;
    }
    return descend(root, SHALLOW);
  }

  /** Most expressions are shallow, and need no stack of their own. */
  private Expr descend(Expr e, int levels) {
    if (levels == 0) {
      return iterate(e);
    }
    var operands = new Expr[e.arity()];
    for (int i = 0; i < operands.length; i++) {
      Expr operand = e.operand(i);
      Expr result = results.get(operand);
      if (result == null) {
        result = shortcut(operand);
        if (result == null) {
          result = descend(operand, levels - 1);
        } else if (!result.equals(operand)) {
          results.put(operand, result);
        }
      }
      operands[i] = result;
    }
    Expr combined = combine(e, operands);
    results.put(e, combined);
    return combined;
  }

  private Expr iterate(Expr root) {
    Deque<Expr> pending = new ArrayDeque<>(7);
    Deque<Expr> entered = new ArrayDeque<>(7);
    pending.push(root);
    while (!pending.isEmpty()) {
      Expr e = pending.element();
      if (e.equals(entered.peek())) {
        entered.pop();
        var operands = new Expr[e.arity()];
        for (int i = 0; i < operands.length; i++) {
          operands[i] = results.get(e.operand(i));
        }
        results.put(pending.pop(), combine(e, operands));
      } else if (results.get(e) != null) {
        pending.pop();
      } else {
        Expr direct = shortcut(e);
        if (direct != null) {
          results.put(pending.pop(), direct);
        } else {
          entered.push(e);
          for (int i = e.arity() - 1; i >= 0; i--) {
            pending.push(e.operand(i));
          }
        }
      }
    }
    return Objects.requireNonNull(results.get(root));
  }
}
