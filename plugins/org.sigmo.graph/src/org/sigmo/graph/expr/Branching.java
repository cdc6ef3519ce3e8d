package org.sigmo.graph.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;

/** The branches within functions that are not inlined, for the passes that must know of them. */
public final class Branching {
  /**
   * The most operations, with those of the functions that it calls, of a function that is opened.
   */
  private static final int LARGEST_OPENED = 1500;

  /** Of a function together with all that it calls. */
  private record Reach(long size, boolean switches) {}

  private final Map<Function, Reach> reaches = new HashMap<>();

  Branching() {}

  /** Whether a function may take different branches, itself or in what it calls. */
  public boolean maySwitch(Function function) {
    return reach(function).switches;
  }

  /**
   * A rewriter that inlines the calls with branches, as far as they have no loop and are not huge.
   */
  public Rewriter opener() {
    return new Rewriter() {
      @Override
      protected @Nullable Expr shortcut(Expr e) {
        if (e.op == Op.WITH_DERIVATIVE) {
          return e.with(apply(e.operand(0)), e.operand(1));
        }
        return e.varies() && e.contains(Op.CALL) && e.op != Op.EVENT ? null : e;
      }

      @Override
      protected Expr combine(Expr e, Expr[] operands) {
        Expr call = operands[0];
        boolean opens =
            e.op == Op.RESULT
                && call.function().getDerivatives().isEmpty()
                && CallSites.isStraight(call.function())
                && reach(call.function()).switches
                && reach(call.function()).size <= LARGEST_OPENED;
        CallSites.Outcome body = opens ? Inliner.expand(call) : null;
        return body != null ? apply(body.results().get(e.number())) : e.with(operands);
      }
    };
  }

  private Reach reach(Function function) {
    // A recursion has a branch, and no bound on its size.
    Reach known = reaches.putIfAbsent(function, new Reach(LARGEST_OPENED + 1, true));
    if (known == null) {
      List<Expr> roots = Graphs.expressions(function);
      known =
          new Reach(
              CallSites.size(function),
              !CallSites.isStraight(function)
                  || function.getResults().stream().anyMatch(Statements::maySwitch));
      for (Expr e : Walk.postOrder(roots, any -> any.contains(Op.CALL), Walk::isComputed)) {
        Reach inner = e.op == Op.CALL ? reach(e.function()) : new Reach(0, false);
        known =
            new Reach(
                Math.min(known.size + inner.size, LARGEST_OPENED + 1),
                known.switches || inner.switches);
      }
      reaches.put(function, known);
    }
    return known;
  }
}
