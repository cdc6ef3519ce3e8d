package org.sigmo.graph.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Element;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;

/** Operations on all expressions of a graph. */
public final class Graphs {
  /** Is added to the rank of a start value that only the variable's type gives. */
  public static final int TYPE_RANK = 1000;

  private Graphs() {}

  /** Whether a variable is a constant or parameter. */
  public static boolean isInvariant(Variable variable) {
    return variable.getVariability().compareTo(Variability.PARAMETER) <= 0;
  }

  /**
   * Whether the equations must determine a variable: it varies, and is neither an input nor
   * replaced.
   */
  public static boolean isUnknown(Variable variable) {
    return !isInvariant(variable)
        && variable.getCausality() != Causality.INPUT
        && variable.getReplacement() == null;
  }

  /**
   * The start attribute, or else the type's default: the value nearest to zero that constant limits
   * allow.
   */
  public static Expr startOf(Variable variable, Expressions pool) {
    if (variable.getStart() != null) {
      return variable.getStart();
    }
    if (variable.getMin() != null
        && variable.getMin().isLiteral()
        && variable.getMin().value() > 0) {
      return variable.getMin();
    }
    if (variable.getMax() != null
        && variable.getMax().isLiteral()
        && variable.getMax().value() < 0) {
      return variable.getMax();
    }
    return variable.getEnumeration() != null ? pool.integer(1) : pool.zero(variable.getType());
  }

  /** A variable, equation or action like the given one, in no graph. */
  public static <T extends Element> T copy(T element) {
    return EcoreUtil.copy(element);
  }

  /** The equations, then the initial equations. */
  public static List<Equation> allEquations(EquationGraph graph) {
    List<Equation> all = new ArrayList<>(graph.getEquations());
    all.addAll(graph.getInitialEquations());
    return all;
  }

  /** Every expression of the variables, equations and actions. */
  public static List<Expr> expressions(EquationGraph graph) {
    List<Expr> all = new ArrayList<>();
    rewrite(
        graph,
        e -> {
          all.add(e);
          return e;
        });
    return all;
  }

  /** Every expression of a function's body. */
  public static List<Expr> expressions(Function function) {
    List<Expr> all = new ArrayList<>(function.getResults());
    for (FunctionStatement statement : Statements.all(function.getBody())) {
      all.add(statement.getCondition());
      all.addAll(statement.getOperands());
    }
    return all;
  }

  /** Makes the graph's functions those that its expressions reach. */
  public static void listFunctions(EquationGraph graph) {
    Set<Function> found = new LinkedHashSet<>();
    Deque<Function> pending =
        new ArrayDeque<>(
            graph.getExpressions().hasMade(Op.CALL) ? called(expressions(graph)) : List.of());
    while (!pending.isEmpty()) {
      Function function = pending.remove();
      if (found.add(function)) {
        pending.addAll(called(expressions(function)));
        function.getDerivatives().forEach(rule -> pending.add(rule.getFunction()));
        function.getInverses().forEach(rule -> pending.add(rule.getFunction()));
      }
    }
    graph.getFunctions().clear();
    graph.getFunctions().addAll(found);
  }

  private static List<Function> called(List<Expr> roots) {
    Predicate<Expr> calls = e -> e.contains(Op.CALL);
    return Walk.postOrder(roots.stream().filter(calls).toList(), calls).stream()
        .filter(e -> e.op == Op.CALL)
        .map(Expr::function)
        .toList();
  }

  /** Rewrites every expression of the variables, equations and actions. */
  public static void rewrite(EquationGraph graph, Rewriter rewriter) {
    rewrite(graph, rewriter::apply);
  }

  private static void rewrite(EquationGraph graph, UnaryOperator<Expr> change) {
    for (Variable variable : graph.getVariables()) {
      update(variable, variable.getBinding(), change, Variable::setBinding);
      update(variable, variable.getStart(), change, Variable::setStart);
      update(variable, variable.getMin(), change, Variable::setMin);
      update(variable, variable.getMax(), change, Variable::setMax);
      update(variable, variable.getNominal(), change, Variable::setNominal);
      update(variable, variable.getReplacement(), change, Variable::setReplacement);
    }
    for (Equation equation : allEquations(graph)) {
      update(equation, equation.getLeft(), change, Equation::setLeft);
      update(equation, equation.getRight(), change, Equation::setRight);
    }
    for (Action action : graph.getActions()) {
      update(action, action.getCondition(), change, Action::setCondition);
      update(action, action.getValue(), change, Action::setValue);
    }
  }

  private static <T> void update(
      T holder, @Nullable Expr e, UnaryOperator<Expr> change, BiConsumer<T, Expr> setter) {
    if (e != null) {
      Expr changed = change.apply(e);
      if (!changed.equals(e)) {
        setter.accept(holder, changed);
      }
    }
  }
}
