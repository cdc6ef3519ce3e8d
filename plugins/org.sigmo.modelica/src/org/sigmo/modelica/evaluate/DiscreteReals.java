package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.modelica.ast.AlgorithmSection;
import org.sigmo.modelica.ast.Branch;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Clause;
import org.sigmo.modelica.ast.Equality;
import org.sigmo.modelica.ast.EquationSection;
import org.sigmo.modelica.ast.ForClause;
import org.sigmo.modelica.ast.IfClause;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.Section;
import org.sigmo.modelica.ast.Subscripts;
import org.sigmo.modelica.ast.WhenClause;
import org.sigmo.modelica.ast.WhileClause;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Member;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;

/**
 * Finds the Reals that when-clauses set, and makes them discrete. That is done before any equation
 * is evaluated, since an expression keeps the variability that its variables had.
 */
public final class DiscreteReals {
  private final Context context;
  private final Map<EObject, Boolean> holdsWhen = new HashMap<>();
  private final List<Scope> scopes = new ArrayList<>();

  public DiscreteReals(Context context) {
    this.context = context;
  }

  /** Notes a class of the model for {@link #infer}. */
  public void add(Scope scope) {
    Boolean holds = holdsWhen.get(scope.type().definition());
    if (holds == null) {
      holds =
          sections(scope).stream()
              .flatMap(section -> clauses(section).stream())
              .anyMatch(this::holdsWhen);
      holdsWhen.put(scope.type().definition(), holds);
    }
    if (holds) {
      scopes.add(scope);
    }
  }

  public void infer() {
    for (Scope scope : scopes) {
      for (Section section : sections(scope)) {
        visit(
            clauses(section),
            section instanceof AlgorithmSection,
            context.env(scope).withoutChecks());
      }
    }
  }

  private static List<Section> sections(Scope scope) {
    return scope.type().definition().getComposition().getSections();
  }

  private static List<Clause> clauses(Section section) {
    return section instanceof EquationSection equations
        ? equations.getClauses()
        : section instanceof AlgorithmSection algorithm ? algorithm.getClauses() : List.of();
  }

  private boolean holdsWhen(EObject node) {
    if (node instanceof WhenClause
        || !(node instanceof IfClause || node instanceof ForClause || node instanceof Branch)) {
      return node instanceof WhenClause;
    }
    Boolean known = holdsWhen.get(node);
    if (known == null) {
      known = node.eContents().stream().anyMatch(this::holdsWhen);
      holdsWhen.put(node, known);
    }
    return known;
  }

  private void visit(List<Clause> clauses, boolean isAlgorithm, Env env) {
    for (Clause clause : clauses) {
      if (env.inWhen() || holdsWhen(clause)) {
        try {
          visit(clause, isAlgorithm, env);
        } catch (ModelException | Fault | References.Absent e) {
          // Its equations report this, if they are reached.
        }
      }
    }
  }

  private void visit(Clause clause, boolean isAlgorithm, Env env) {
    if (clause instanceof WhenClause when) {
      when.getBranches().stream()
          .filter(branch -> !ClockBuiltins.isClock(branch.getCondition(), env))
          .forEach(
              branch -> visit(branch.getBody(), isAlgorithm, env.when(context.pool.bool(true))));
    } else if (clause instanceof IfClause choice) {
      ifClause(choice, isAlgorithm, env);
    } else if (clause instanceof WhileClause loop) {
      visit(loop.getBody(), true, env);
    } else if (clause instanceof ForClause loop) {
      if (loop.getIndices().stream()
              .allMatch(index -> index.getRange() == null || isInvariant(index.getRange(), env))
          && (!isAlgorithm || hasSubscripts(loop))) {
        context.iteration.forEach(
            loop.getIndices(), env, inner -> visit(loop.getBody(), isAlgorithm, inner));
      } else {
        visit(loop.getBody(), isAlgorithm, env);
      }
    } else if (clause instanceof Equality equality && equality.getRight() != null) {
      ModelAlgorithm.targets(equality.getLeft()).forEach(target -> mark(target, env));
    }
  }

  private static boolean hasSubscripts(EObject node) {
    return node instanceof Subscripts
        || node.eContents().stream().anyMatch(DiscreteReals::hasSubscripts);
  }

  /** An algorithm determines the variables of all its branches. */
  private void ifClause(IfClause choice, boolean isAlgorithm, Env env) {
    for (Branch branch : choice.getBranches()) {
      Expr condition =
          isInvariant(branch.getCondition(), env)
              ? context.scalar(branch.getCondition(), Type.BOOLEAN, env)
              : null;
      Expr known =
          condition == null || isAlgorithm ? condition : context.constants.valueOf(condition);
      if (known == null || !known.is(0)) {
        visit(branch.getBody(), isAlgorithm, env);
      }
      if (known != null && known.is(1)) {
        return;
      }
    }
    visit(choice.getOtherwise(), isAlgorithm, env);
  }

  private void mark(Reference target, Env env) {
    Consumer<Place> mark =
        place -> {
          Variable variable = context.variables.of(place);
          if (variable.getVariability() == Variability.CONTINUOUS) {
            variable.setVariability(Variability.DISCRETE);
          }
        };
    if (target.getParts().stream().allMatch(part -> isInvariant(part, env))) {
      References.forEachLeaf(context.references.locate(target, env), mark);
    } else {
      context.references.forEachAssigned(target, env, mark);
    }
  }

  /** Whether text reads nothing but parameters, constants, sizes and known iterators. */
  private boolean isInvariant(EObject node, Env env) {
    if (node instanceof Call call) {
      return (call.getFunction() != null
              && Literals.names(call.getFunction()).equals(List.of("size")))
          || isInvariant(call.getArguments(), env);
    }
    if (node instanceof Reference reference
        && env.iterator(reference.getParts().get(0).getName()) == null) {
      Member member =
          Lookup.first(env.scope(), reference.getParts().get(0).getName(), reference.isGlobal());
      if (member == null
          || !reference.getParts().stream().allMatch(part -> isInvariant(part, env))) {
        return false;
      }
      List<Place> places = new ArrayList<>();
      if (member instanceof Component) {
        References.forEachLeaf(context.references.locate(reference, env), places::add);
      }
      return places.stream()
          .allMatch(place -> place.component().variability().compareTo(Variability.PARAMETER) <= 0);
    }
    return node.eContents().stream().allMatch(part -> isInvariant(part, env));
  }
}
