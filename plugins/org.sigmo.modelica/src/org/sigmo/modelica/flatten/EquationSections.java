package org.sigmo.modelica.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.xtext.EcoreUtil2;
import org.sigmo.graph.Action;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Branch;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.evaluate.ClockBuiltins;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Env;
import org.sigmo.modelica.evaluate.ModelAlgorithm;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.evaluate.Triggers;
import org.sigmo.modelica.evaluate.Tuples;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Expands equation and algorithm sections into scalar equations. */
final class EquationSections {
  private static final String IF_EQUATION = "an if-equation whose branches differ";

  private final Context context;
  private final EquationGraph graph;
  private final Expressions pool;
  private final OpenConditions open;
  private int clockedClauses;

  EquationSections(Context context, OpenConditions open) {
    this.open = open;
    this.context = context;
    graph = context.graph();
    pool = graph.getExpressions();
  }

  static Equation equation(Expr left, Expr right, EquationKind kind, Origin origin) {
    Equation equation = GraphFactory.eINSTANCE.createEquation();
    equation.setLeft(left);
    equation.setRight(right);
    equation.setKind(kind);
    equation.setOrigin(origin);
    return equation;
  }

  void addBinding(Expr variable, Expr value, Origin origin) {
    graph.getEquations().add(equation(variable, value, EquationKind.BINDING, origin));
  }

  /** Adds the sections of one class; each clause is attempted by itself. */
  void add(Scope scope, Consumer<Runnable> attempt) {
    for (Section section : scope.type().definition().getComposition().getSections()) {
      if (section instanceof EquationSection equations) {
        Env env = env(scope, equations.isInitial());
        for (Clause clause : equations.getClauses()) {
          attempt.accept(
              () -> {
                if (equations.isInitial() && clause instanceof WhenClause) {
                  throw Source.error(
                      Code.RESTRICTION, clause, "an initial equation cannot be a when-equation");
                }
                expand(
                    clause,
                    env,
                    (equations.isInitial() ? graph.getInitialEquations() : graph.getEquations())
                        ::add);
              });
        }
      } else if (section instanceof AlgorithmSection algorithm) {
        attempt.accept(() -> algorithm(algorithm, env(scope, algorithm.isInitial())));
      }
    }
  }

  private Env env(Scope scope, boolean initial) {
    return initial
        ? context.env(scope).guardedBy(pool.apply(Op.INITIAL)).withEvents(false)
        : context.env(scope);
  }

  private List<Equation> expand(List<Clause> clauses, Env env) {
    List<Equation> equations = new ArrayList<>();
    clauses.forEach(clause -> expand(clause, env, equations::add));
    return equations;
  }

  private void expand(Clause clause, Env env, Consumer<Equation> sink) {
    if (ConnectionCollector.isConnection(clause)) {
      return;
    }
    try {
      if (clause instanceof Equality equality) {
        equality(equality, env, sink);
      } else if (clause instanceof ForClause loop) {
        context
            .iteration()
            .forEach(
                loop.getIndices(),
                env,
                inner -> loop.getBody().forEach(part -> expand(part, inner, sink)));
      } else if (clause instanceof IfClause choice) {
        ifEquation(choice, 0, env).forEach(sink);
      } else {
        whenEquation((WhenClause) clause, env, sink);
      }
    } catch (Fault fault) {
      throw fault.at(clause);
    }
  }

  private void equality(Equality clause, Env env, Consumer<Equation> sink) {
    Origin origin = env.scope().origin(clause);
    if (clause.getRight() == null) {
      context.calls().evaluate((Call) clause.getLeft(), env);
    } else if (clause.getLeft() instanceof Parenthesized list && !list.getRest().isEmpty()) {
      Tuples.forEach(clause, context, env, (left, right) -> equate(left, right, origin, env, sink));
    } else {
      equate(clause.getLeft(), context.evaluate(clause.getRight(), env), origin, env, sink);
    }
  }

  private void equate(
      Expression leftSide, Value right, Origin origin, Env env, Consumer<Equation> sink) {
    if (env.inWhen() && !(leftSide instanceof Reference)) {
      throw new Fault(
          Code.RESTRICTION, "an equation in a when-clause must have a variable on its left");
    }
    Values.zip(
        List.of(context.evaluate(leftSide, env), right),
        sides -> {
          sink.accept(equation(sides.get(0), sides.get(1), EquationKind.ORDINARY, origin));
          return sides.get(0);
        });
  }

  private List<Equation> ifEquation(IfClause clause, int index, Env env) {
    if (index == clause.getBranches().size()) {
      return expand(clause.getOtherwise(), env);
    }
    Branch branch = clause.getBranches().get(index);
    Expr condition = context.scalar(branch.getCondition(), Type.BOOLEAN, env);
    if (open.areWanted() && !condition.isLiteral() && OpenConditions.arePlain(List.of(clause))) {
      Expr given = context.constants().valueOf(condition);
      if (given != null) {
        return keptOpen(clause, index, condition, given.is(1), env);
      }
    }
    Expr known = context.constants().decide(condition, IF_EQUATION);
    if (known != null) {
      return known.is(1) ? expand(branch.getBody(), env) : ifEquation(clause, index + 1, env);
    }
    List<Equation> then = expand(branch.getBody(), env.guardedBy(condition));
    List<Equation> otherwise = ifEquation(clause, index + 1, env.guardedBy(condition.not()));
    return Branches.merge(clause, condition, then, otherwise, env.inWhen());
  }

  /** Merges the branch that is not taken with the one that is, if it has a meaning and fits. */
  private List<Equation> keptOpen(
      IfClause clause, int index, Expr condition, boolean holds, Env env) {
    Function<Boolean, List<Equation>> branch =
        value ->
            value
                ? expand(clause.getBranches().get(index).getBody(), env.guardedBy(condition))
                : ifEquation(clause, index + 1, env.guardedBy(condition.not()));
    List<Equation> taken = branch.apply(holds);
    int actions = context.actions().size();
    List<Equation> other;
    try {
      other = branch.apply(!holds);
    } catch (ModelException | Fault meaningless) {
      other = null;
    }
    if (other != null && open.areAlike(condition, taken, other)) {
      return Branches.merge(
          clause, holds ? condition : condition.not(), taken, other, env.inWhen());
    }
    context.actions().subList(actions, context.actions().size()).clear();
    context.constants().decide(condition, IF_EQUATION);
    return taken;
  }

  /**
   * Each variable gets one equation: its new value if a branch is active, otherwise pre() of
   * itself.
   */
  private void whenEquation(WhenClause clause, Env env, Consumer<Equation> sink) {
    if (EcoreUtil2.getContainerOfType(clause.eContainer(), WhenClause.class) != null) {
      throw new Fault(Code.RESTRICTION, "when-equations cannot be nested");
    }
    if (ClockBuiltins.isClock(clause.getBranches().get(0).getCondition(), env)) {
      clockedWhen(clause, env, sink);
      return;
    }
    List<Expr> triggers = new ArrayList<>();
    List<List<Equation>> bodies = new ArrayList<>();
    Env rest = env;
    for (Branch branch : clause.getBranches()) {
      Expr trigger = Triggers.of(branch.getCondition(), context, env);
      triggers.add(trigger);
      bodies.add(expand(branch.getBody(), rest.when(trigger)));
      rest = rest.guardedBy(trigger.not());
    }
    List<Equation> result = new ArrayList<>();
    for (Equation equation : bodies.get(0)) {
      Expr target = equation.getLeft();
      if (target.op() != Op.VARIABLE || !target.varies()) {
        throw new ModelException(
            Code.VARIABILITY,
            equation.getOrigin(),
            "a when-clause can only set a variable, not " + target);
      }

      result.add(equation(target, target.apply(Op.PRE), EquationKind.WHEN, equation.getOrigin()));
    }
    for (int i = bodies.size() - 1; i >= 0; i--) {
      result = Branches.merge(clause, triggers.get(i), bodies.get(i), result, true);
    }
    result.forEach(equation -> equation.setKind(EquationKind.WHEN));
    result.forEach(sink);
  }

  /** The clause's equations and actions all name one variable for its clock. */
  private void clockedWhen(WhenClause clause, Env env, Consumer<Equation> sink) {
    if (clause.getBranches().size() > 1 || env.guard().varies()) {
      throw new Fault(
          Code.RESTRICTION,
          "a clocked when-clause can have no elsewhen, and no condition around it that varies");
    }
    Branch branch = clause.getBranches().get(0);
    Expr clock = context.scalar(branch.getCondition(), Type.CLOCK, env);
    if (clock.op() != Op.VARIABLE) {
      Variable holder = GraphFactory.eINSTANCE.createVariable();
      holder.setName("$when" + ++clockedClauses + ".clock");
      holder.setType(ValueType.CLOCK);
      holder.setVariability(Variability.DISCRETE);
      holder.setProtected(true);
      holder.setOrigin(env.scope().origin(clause));
      graph.getVariables().add(holder);
      addBinding(pool.variable(holder), clock, holder.getOrigin());
      clock = pool.variable(holder);
    }
    Expr ticks = ClockOp.WHEN.apply(pool, pool.bool(true), clock);
    for (Equation equation : expand(branch.getBody(), env.guardedBy(ticks))) {
      equation.setRight(ClockOp.WHEN.apply(pool, equation.getRight(), clock));
      sink.accept(equation);
    }
  }

  private void algorithm(AlgorithmSection section, Env env) {
    int earlierActions = context.actions().size();
    ModelAlgorithm algorithm;
    try {
      algorithm = new ModelAlgorithm(section, context, env);
    } catch (Fault fault) {
      throw fault.at(section);
    }
    // Section 11.1.2: at the start of the section a discrete variable is pre() of itself, another
    // its start value.
    Map<Expr, Expr> atStart = new HashMap<>();
    for (Place place : algorithm.values().keySet()) {
      Variable variable = context.variables().of(place);
      if (variable.getVariability() == Variability.PARAMETER
          && (variable.isFixed() || !section.isInitial())) {
        throw Source.error(
            Code.VARIABILITY,
            section,
            "the parameter " + variable.getName() + " cannot be assigned to");
      }

      Expr self = pool.variable(variable);
      boolean keepsValue =
          variable.getVariability() == Variability.DISCRETE && !section.isInitial();
      atStart.put(self, keepsValue ? self.apply(Op.PRE) : Graphs.startOf(variable, pool));
    }
    Rewriter started =
        Rewriter.replacing(e -> e.op() == Op.PRE || e.op() == Op.CLOCKED ? e : atStart.get(e));
    algorithm
        .values()
        .forEach(
            (place, value) ->
                (section.isInitial() ? graph.getInitialEquations() : graph.getEquations())
                    .add(
                        equation(
                            pool.variable(context.variables().of(place)),
                            started.apply(value),
                            algorithm.isAssignedInWhen(place)
                                ? EquationKind.WHEN
                                : EquationKind.ALGORITHM,
                            env.scope().origin(section))));
    for (Action action : context.actions().subList(earlierActions, context.actions().size())) {
      action.setCondition(started.apply(action.getCondition()));
      action.setValue(started.apply(action.getValue()));
    }
  }
}
