package org.sigmo.analysis.simplify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.diagnosis.Imbalance;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Causality;
import org.sigmo.graph.ConnectorRole;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * Removes the equations {@code a = ±b} and {@code a = parameter expression}. Each removed variable
 * keeps its replacement, so that results have every name.
 */
public final class Simplifier {
  /** Each round is a pass over the model; what is left after these costs little. */
  private static final int MAX_ROUNDS = 8;

  /** Sums with more terms are not looked into. */
  private static final int MAX_TERMS = 12;

  private final EquationGraph graph;
  private final Expressions pool;

  /** This round's replaced variables, and what stands for each: ±variable, or an invariant. */
  private Numbering replaced = new Numbering();

  private final List<Expr> replacements = new ArrayList<>();

  /** The equation at hand as a sum: its variables with their factors, and its other terms. */
  private final List<Expr> terms = new ArrayList<>();

  private final int[] factors = new int[MAX_TERMS + 1];
  private final List<Expr> rest = new ArrayList<>();

  private final VariableSet differentiated = new VariableSet();
  private final VariableSet withPre = new VariableSet();
  private final VariableSet initialized = new VariableSet();
  private final VariableSet reinitialized = new VariableSet();

  private final class VariableSet {
    private final BitSet ids = new BitSet();

    void add(Variable variable) {
      ids.set(pool.variable(variable).id());
    }

    boolean contains(Variable variable) {
      return ids.get(pool.variable(variable).id());
    }
  }

  private Simplifier(EquationGraph graph) {
    this.graph = graph;
    pool = graph.getExpressions();
  }

  /** Simplifies a graph in place, and returns it. */
  public static EquationGraph simplify(EquationGraph graph) {
    // Errors are clearest in the equations as they are written.
    Imbalance.check(new EquationSystem(graph));
    var simplifier = new Simplifier(graph);
    simplifier.survey();
    for (int round = 0; round < MAX_ROUNDS && simplifier.eliminate(); round++) {
      simplifier.substitute();
    }
    return graph;
  }

  private void survey() {
    for (Expr e :
        Walk.postOrder(
            Graphs.expressions(graph).stream().filter(Simplifier::isTelling).toList(),
            Simplifier::isTelling)) {
      if (e.op() == Op.VARIABLE && e.number() > 0) {
        differentiated.add(e.variable());
      } else if (e.op() == Op.PRE) {
        withPre.add(e.operand(0).variable());
      }
    }
    List<Expr> conditions =
        graph.getInitialEquations().stream()
            .flatMap(one -> Stream.of(one.getLeft(), one.getRight()))
            .toList();
    for (Expr e : Walk.postOrder(conditions, Expr::varies)) {
      if (e.op() == Op.VARIABLE && e.variable().getVariability() == Variability.DISCRETE) {
        initialized.add(e.variable());
      }
    }
    for (Variable variable : graph.getVariables()) {
      // A discrete variable's start value is that of pre(), so without one it says nothing.
      if (variable.getVariability() == Variability.DISCRETE
          && variable.getType() != ValueType.REAL
          && !withPre.contains(variable)) {
        variable.setFixed(false);
        variable.setStartRank(Integer.MAX_VALUE);
      }
    }
    graph.getActions().stream()
        .filter(action -> action.getKind() == ActionKind.REINIT)
        .forEach(action -> reinitialized.add(action.getTarget()));
  }

  private static boolean isTelling(Expr e) {
    return e.varies() && (e.containsDerivative() || e.contains(Op.PRE));
  }

  private boolean eliminate() {
    replaced = new Numbering();
    replacements.clear();
    List<Equation> kept = new ArrayList<>();
    for (Equation equation : graph.getEquations()) {
      if (equation.getKind() == EquationKind.WHEN || !absorb(equation)) {
        kept.add(equation);
      }
    }
    if (!replaced.isEmpty()) {
      graph.getEquations().clear();
      graph.getEquations().addAll(kept);
    }
    return !replaced.isEmpty();
  }

  /** Turns an equation into a replacement if it is trivial. */
  private boolean absorb(Equation equation) {
    terms.clear();
    rest.clear();
    if (!collect(equation.getLeft(), 1, 0) || !collect(equation.getRight(), -1, 0)) {
      return false;
    }
    int count = 0;
    for (int k = 0; k < terms.size(); k++) {
      if (factors[k] != 0) {
        factors[count] = factors[k];
        terms.set(count++, terms.get(k));
      }
    }
    if (count == 1 && Math.abs(factors[0]) == 1) {
      return fix(terms.get(0).variable(), factors[0] > 0);
    }
    return count == 2
        && Math.abs(factors[0]) == Math.abs(factors[1])
        && rest.isEmpty()
        && (isNumber(terms.get(0).variable()) || factors[0] != factors[1])
        && alias(terms.get(0).variable(), terms.get(1).variable(), factors[0] == factors[1]);
  }

  private static boolean isNumber(Variable variable) {
    return variable.getType() == ValueType.REAL || variable.getType() == ValueType.INTEGER;
  }

  /** Reads a sum of variables and invariant terms; false if the expression is anything else. */
  private boolean collect(Expr e, int sign, int depth) {
    if (!e.varies()) {
      if (!e.is(0) || e.type() == ValueType.BOOLEAN) {
        rest.add(
            sign > 0 && e.type() != ValueType.BOOLEAN && e.type() != ValueType.STRING
                ? e.negated()
                : e);
      }
      return true;
    }
    if (depth > MAX_TERMS || terms.size() + rest.size() > MAX_TERMS) {
      return false;
    }
    if (e.op() == Op.VARIABLE && e.number() == 0) {
      int number = replaced.find(e);
      if (number >= 0) {
        return collect(resolve(number), sign, depth + 1);
      }
      int k = terms.indexOf(e);
      if (k >= 0) {
        factors[k] += sign;
      } else {
        factors[terms.size()] = sign;
        terms.add(e);
      }
      return true;
    }
    return switch (e.op()) {
      case NEGATE -> collect(e.operand(0), -sign, depth + 1);
      case ADD, SUBTRACT ->
          collect(e.operand(0), sign, depth + 1)
              && collect(e.operand(1), e.op() == Op.ADD ? sign : -sign, depth + 1);
      default -> false;
    };
  }

  /** {@link #rest} holds the invariant terms as they stand opposite a positive variable. */
  private boolean fix(Variable variable, boolean positive) {
    if (!Graphs.isUnknown(variable)
        || reinitialized.contains(variable)
        || withPre.contains(variable)) {
      return false;
    }
    Expr value = isNumber(variable) ? pool.sum(rest) : rest.get(0);
    if (variable.getType() == ValueType.INTEGER && value.type() != ValueType.INTEGER) {
      return false;
    }
    replace(variable, positive || !isNumber(variable) ? value : value.negated());
    return true;
  }

  private boolean alias(Variable a, Variable b, boolean negated) {
    Variable keep = rank(a) >= rank(b) ? a : b;
    Variable drop = keep.equals(a) ? b : a;
    if (a.getType() != b.getType()
        || !Graphs.isUnknown(drop)
        || reinitialized.contains(drop)
        || (withPre.contains(drop) && (!Graphs.isUnknown(keep) || pastsDiffer(keep, drop, negated)))
        || (withPre.contains(keep) && pastsDiffer(keep, drop, negated))
        || (differentiated.contains(drop) && keep.getVariability() == Variability.DISCRETE)
        || (keep.getVariability() == Variability.CONTINUOUS
            && drop.getVariability() == Variability.DISCRETE)) {
      return false;
    }
    replace(drop, negated ? pool.variable(keep).negated() : pool.variable(keep));
    if (Graphs.isUnknown(keep)) {
      inherit(keep, drop, negated);
    }
    return true;
  }

  /**
   * Whether two aliases have pre() values of their own at the start (section 8.6 of the
   * specification).
   */
  private boolean pastsDiffer(Variable a, Variable b, boolean negated) {
    Predicate<Variable> hasPast =
        variable ->
            withPre.contains(variable)
                || (variable.isFixed() && variable.getVariability() == Variability.DISCRETE);
    Expr other = Graphs.startOf(b, pool);
    return hasPast.test(a)
        && hasPast.test(b)
        && (initialized.contains(a)
            || initialized.contains(b)
            || !Graphs.startOf(a, pool).equals(negated ? other.negated() : other));
  }

  /** Which of two aliases stays: an input, a discrete variable, then the better state. */
  private int rank(Variable variable) {
    int wish =
        switch (variable.getStateSelect()) {
          case NEVER -> 0;
          case AVOID -> 1;
          case DEFAULT -> 2;
          case PREFER -> 3;
          case ALWAYS -> 4;
        };
    return (variable.getCausality() == Causality.INPUT ? 512 : 0)
        + (variable.getVariability() == Variability.DISCRETE ? 256 : 0)
        + (reinitialized.contains(variable) ? 128 : 0)
        + (wish > 2 ? 16 * wish : 0)
        + (differentiated.contains(variable) ? 8 : 0)
        + (variable.isFixed() ? 4 : 0)
        + (variable.getRole() == ConnectorRole.NONE ? 2 : 0)
        + (variable.isProtected() ? 0 : 1);
  }

  private void inherit(Variable keep, Variable drop, boolean negated) {
    boolean betterStart =
        keep.getStart() == null || drop.isFixed() || drop.getStartRank() < keep.getStartRank();
    if (drop.getStart() != null && !keep.isFixed() && betterStart) {
      keep.setStart(negated ? drop.getStart().negated() : drop.getStart());
      keep.setStartRank(drop.isFixed() ? -1 : drop.getStartRank());
    }
    if (keep.getNominal() == null && drop.getNominal() != null) {
      keep.setNominal(drop.getNominal());
    }
    for (VariableSet property : List.of(differentiated, withPre, initialized)) {
      if (property.contains(drop)) {
        property.add(keep);
      }
    }
  }

  private void replace(Variable variable, Expr value) {
    replaced.number(pool.variable(variable));
    replacements.add(value);
  }

  /** The end of a replaced variable's chain of replacements, with the chain shortened. */
  private Expr resolve(int number) {
    if (next(number) < 0) {
      return replacements.get(number);
    }
    var chain = new IntList();
    for (int at = number; at >= 0; at = next(at)) {
      chain.add(at);
    }
    Expr value = replacements.get(chain.get(chain.size() - 1));
    for (int i = chain.size() - 2; i >= 0; i--) {
      value = replacements.get(chain.get(i)).op() == Op.NEGATE ? value.negated() : value;
      replacements.set(chain.get(i), value);
    }
    return value;
  }

  /** The number of the variable in a replacement, if that is replaced too; otherwise -1. */
  private int next(int number) {
    Expr value = replacements.get(number);
    return replaced.find(value.op() == Op.NEGATE ? value.operand(0) : value);
  }

  private void substitute() {
    for (int number = 0; number < replaced.size(); number++) {
      replaced.get(number).variable().setReplacement(resolve(number));
    }
    Differentiator derivative = Differentiator.inTime();
    Graphs.rewrite(
        graph,
        new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr e) {
            if (e.op() != Op.VARIABLE) {
              return e.varies() ? null : e;
            }
            int number = replaced.find(e.number() == 0 ? e : pool.variable(e.variable()));
            if (number < 0) {
              return e;
            }
            Expr value = replacements.get(number);
            for (int order = 0; order < e.number(); order++) {
              value = derivative.apply(value);
            }
            return value;
          }
        });
  }
}
