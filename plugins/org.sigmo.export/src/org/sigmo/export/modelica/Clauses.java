package org.sigmo.export.modelica;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/** Turns expressions over EDGE and INITIAL back into when-clauses, and actions into statements. */
final class Clauses {
  /**
   * A branch of a when-clause: the value when one of its conditions is the first to become true.
   */
  private record Branch(List<Expr> triggers, Expr value) {}

  private final List<Branch> branches = new ArrayList<>();

  /** The value while no branch is active. */
  private final Expr idle;

  /** Splits on one trigger after the other, so the branches are right for any expression. */
  Clauses(Expr e) {
    Expressions pool = e.pool();
    Expr initial = pool.apply(Op.INITIAL);
    List<Expr> edges =
        Walk.postOrder(List.of(e), Clauses::isOpen).stream()
            .filter(part -> part.op() == Op.EDGE)
            .toList();
    Expr quiet = assuming(e, part -> part.op() == Op.EDGE, false);
    idle = assuming(quiet, initial::equals, false);
    Expr atStart = assuming(quiet, initial::equals, true);
    if (!atStart.equals(idle)) {
      add(initial, atStart);
    }
    Expr rest = assuming(e, initial::equals, false);
    for (Expr edge : edges) {
      Expr value = assuming(rest, edge::equals, true);
      rest = assuming(rest, edge::equals, false);
      if (!value.equals(rest)) {
        add(edge.operand(0), value);
      }
    }
  }

  private static boolean isOpen(Expr e) {
    return e.varies()
        && e.op() != Op.EDGE
        && !Occurrences.isHeld(e)
        && !(e.op() == Op.CALL && e.function().isImpure());
  }

  private static Expr assuming(Expr e, Predicate<Expr> chosen, boolean value) {
    return Rewriter.replacing(
            part -> chosen.test(part) ? e.pool().bool(value) : isOpen(part) ? null : part)
        .apply(e);
  }

  private void add(Expr trigger, Expr value) {
    if (branches.isEmpty() || !branches.get(branches.size() - 1).value.equals(value)) {
      branches.add(new Branch(new ArrayList<>(), value));
    }
    branches.get(branches.size() - 1).triggers.add(trigger);
  }

  Expr idle() {
    return idle;
  }

  /** The when-clause, with one line for each value. */
  String text(ExpressionText text, java.util.function.Function<Expr, String> line) {
    var out = new StringBuilder();
    for (Branch branch :
        branches.isEmpty()
            ? List.of(new Branch(List.of(idle.pool().bool(false)), idle))
            : branches) {
      String conditions = branch.triggers.stream().map(text::of).collect(Collectors.joining(", "));
      out.append(out.isEmpty() ? "  when " : "  elsewhen ")
          .append(branch.triggers.size() == 1 ? conditions : "{" + conditions + "}")
          .append(" then\n    ")
          .append(line.apply(branch.value))
          .append('\n');
    }
    return out + "  end when;\n";
  }

  /** The calls whose results the expressions use. */
  static Set<Expr> callsWithResults(List<Expr> roots) {
    return Walk.postOrder(roots, any -> true).stream()
        .filter(e -> e.op() == Op.RESULT)
        .map(result -> result.operand(0))
        .collect(Collectors.toSet());
  }

  /**
   * An action under a condition; {@code target} is what stands before a call, or the state of a
   * reinit.
   */
  static String statement(Action action, Expr condition, String target, ExpressionText text) {
    Expr value = action.getValue();
    String plain =
        switch (action.getKind()) {
          case ERROR -> "assert(" + text.of(condition.not()) + ", " + text.of(value) + ");";
          case WARNING ->
              "assert("
                  + text.of(condition.not())
                  + ", "
                  + text.of(value)
                  + ", AssertionLevel.warning);";
          case TERMINATE -> "terminate(" + text.of(value) + ");";
          case REINIT -> "reinit(" + target + ", " + text.of(value) + ");";
          case CALL -> target + text.call(value) + ";";
        };
    boolean isAssertion =
        action.getKind() == ActionKind.ERROR || action.getKind() == ActionKind.WARNING;
    return isAssertion || condition.is(1)
        ? plain
        : "if " + text.of(condition) + " then " + plain + " end if;";
  }
}
