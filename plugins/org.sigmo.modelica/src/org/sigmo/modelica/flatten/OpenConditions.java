package org.sigmo.modelica.flatten;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.connect.Connections;

/**
 * Tells which conditions on parameters may stay in the equations, so that an export can leave those
 * parameters to its user. They are the ones that leave each equation its variable and add no
 * derivative, and those on a parameter with Evaluate = false.
 */
final class OpenConditions {
  private final boolean areWanted;
  private final Set<Variable> unevaluated = new HashSet<>();

  OpenConditions(boolean areWanted) {
    this.areWanted = areWanted;
  }

  boolean areWanted() {
    return areWanted;
  }

  /** Notes parameters with Evaluate = false. */
  void addUnevaluated(List<Variable> parameters) {
    unevaluated.addAll(parameters);
  }

  /** Whether the condition follows from one of those. */
  boolean isAskedFor(Expr condition) {
    if (!areWanted || unevaluated.isEmpty()) {
      return false;
    }
    Set<Variable> seen = new HashSet<>();
    for (Deque<Expr> pending = new ArrayDeque<>(List.of(condition)); !pending.isEmpty(); ) {
      for (Expr leaf : Walk.find(pending.pop(), Op.VARIABLE)) {
        if (seen.add(leaf.variable()) && leaf.variable().getBinding() != null) {
          pending.push(leaf.variable().getBinding());
        }
      }
    }
    return seen.stream().anyMatch(unevaluated::contains);
  }

  /** Whether the clauses are plain equations and calls, which may stand under any condition. */
  static boolean arePlain(List<Clause> clauses) {
    return clauses.stream().allMatch(OpenConditions::isPlain);
  }

  private static boolean isPlain(Clause clause) {
    if (clause instanceof IfClause choice) {
      return arePlain(choice.getOtherwise())
          && choice.getBranches().stream().allMatch(branch -> arePlain(branch.getBody()));
    }
    return clause instanceof ForClause loop
        ? arePlain(loop.getBody())
        : clause instanceof Equality equality
            && (equality.getRight() != null
                || !Connections.isGraphStatement((Call) equality.getLeft()));
  }

  /** Whether the equations of two branches may be merged. */
  boolean areAlike(Expr condition, List<Equation> one, List<Equation> other) {
    return one.size() == other.size()
        && (isAskedFor(condition) || leftSides(one).equals(leftSides(other)));
  }

  private static Set<Expr> leftSides(List<Equation> equations) {
    return equations.stream().map(Equation::getLeft).collect(Collectors.toSet());
  }

  /** Whether the equation gives one variable, whichever branches are taken. */
  boolean isExplicit(Equation equation) {
    return areWanted
        && equation.getLeft().op() == Op.VARIABLE
        && equation.getRight().contains(Op.IF)
        && !unknowns(equation.getRight()).contains(equation.getLeft());
  }

  /** Whether the branches of an if-expression have the same derivatives. */
  static boolean haveSameDerivatives(Set<Expr> one, Set<Expr> other) {
    return Stream.concat(one.stream(), other.stream())
        .allMatch(e -> e.number() == 0 || (one.contains(e) && other.contains(e)));
  }

  static Set<Expr> unknowns(Expr branch) {
    return Walk.postOrder(List.of(branch), Expr::varies).stream()
        .filter(e -> e.op() == Op.VARIABLE && e.varies())
        .collect(Collectors.toSet());
  }
}
