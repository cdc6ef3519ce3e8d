package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.HeldWarnings;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.events.Conditions;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.states.StateSet;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.structure.Structure;

/** Reduces the index and orders the computation: analysis in, schedule out. */
public final class Scheduler {
  private static final long MAX_SURVEY_COST = 30_000;

  /** One equation's derivatives may have this many nodes, and a multiple of the whole model's. */
  private static final long MAX_DERIVATIVE_NODES = 250_000;

  private static final long MAX_GROWTH = 20;

  private final ModelAnalysis analysis;
  private final EquationGraph graph;
  private final Expressions pool;
  private final Lowering lowering;
  private final List<Constraint> equations = new ArrayList<>();
  private final List<Expr> unknowns = new ArrayList<>();
  private final ExprMap<BlockSolver.Solved> solved = new ExprMap<>();
  private final List<Schedule.State> states = new ArrayList<>();
  private final List<Schedule.Selector> selectors = new ArrayList<>();

  private final Guarded guarded;
  private final Forcing forcing;
  private final List<ModalSystem> parts = new ArrayList<>();

  /** What the analysis of all branches together has as unknowns in the parts. */
  private final Numbering partUnknowns = new Numbering();

  private Scheduler(Guarded guarded) {
    this.guarded = guarded;
    analysis = guarded.analysis();
    graph = analysis.graph();
    pool = graph.getExpressions();
    lowering = new Lowering(pool);
    forcing = new Forcing(guarded, lowering);
  }

  /**
   * Where the initial values come from; empty if that is costly to tell, or the model cannot run.
   */
  public static Optional<InitialValues> initialValues(
      ModelAnalysis analysis, List<Part> parts, Phases phases) {
    Structure structure = analysis.structure();
    // The size of a derivative grows faster than its order.
    long cost =
        IntStream.range(0, structure.matrix().rows())
            .mapToLong(row -> 1 + (long) structure.c(row) * structure.c(row))
            .sum();
    if (cost > MAX_SURVEY_COST) {
      return Optional.empty();
    }
    try {
      var scheduler = new Scheduler(new Guarded(analysis, parts));
      List<Schedule.Effect> effects = scheduler.reduce();
      var parameters = new Parameters(scheduler.graph, scheduler.lowering);
      return Optional.of(scheduler.initially(parameters, phases, system -> system.survey(effects)));
    } catch (ModelException e) {
      return Optional.empty();
    }
  }

  /** Throws if parameters depend on themselves. */
  public static void checkParameters(EquationGraph graph) {
    new Parameters(graph, new Lowering(graph.getExpressions()));
  }

  public static Schedule schedule(Guarded guarded, Phases phases) {
    var scheduler = new Scheduler(guarded);
    List<Schedule.Effect> effects = phases.run("reduce", scheduler::reduce);
    var parameters = new Parameters(scheduler.graph, scheduler.lowering);
    Schedule.Initialization initialization =
        phases.run(
            "initialization",
            () ->
                scheduler.initially(
                    parameters, phases, system -> system.build(effects, scheduler.solved)));
    return phases.run("sort", () -> scheduler.sort(parameters.steps(), initialization, effects));
  }

  /** Works on the initial system; see {@link InitialParts} for its two forms. */
  private <T> T initially(Parameters parameters, Phases phases, Function<InitialSystem, T> work) {
    boolean hasDelay =
        parts.stream()
            .flatMap(part -> part.expressions().stream())
            .anyMatch(e -> e.contains(Op.DELAY));
    if (!hasDelay) {
      var held = new HeldWarnings(phases);
      try {
        var own = new InitialParts(parts, null);
        T result =
            work.apply(
                new InitialSystem(analysis, equations, unknowns, own, parameters, lowering, held));
        held.release();
        return result;
      } catch (ModelException e) {
        if (parts.isEmpty()) {
          held.release();
          throw e;
        }
      }
    }
    FirstEquations first = FirstEquations.of(guarded, lowering);
    return work.apply(
        new InitialSystem(
            analysis,
            Stream.concat(equations.stream(), first.equations().stream()).toList(),
            Stream.concat(unknowns.stream(), first.unknowns().stream()).toList(),
            new InitialParts(parts, first),
            parameters,
            lowering,
            phases));
  }

  /**
   * Adds each equation with its derivatives, and each unknown with its own. Returns the lowered
   * actions.
   */
  private List<Schedule.Effect> reduce() {
    EquationSystem system = analysis.system();
    Differentiator derivative = Differentiator.inTime();
    long allowed = MAX_DERIVATIVE_NODES + MAX_GROWTH * pool.size();
    var partRows = new BitSet();
    var partColumns = new BitSet();
    for (Part part : guarded.parts()) {
      part.rows().forEach(row -> partRows.set(row.row()));
      part.rows().forEach(row -> partColumns.set(row.column()));
    }
    for (int i = 0; i < system.equations().size(); i++) {
      Equation equation = system.equations().get(i);
      for (int order = 0; order <= analysis.structure().d(i); order++) {
        Expr unknown = pool.variable(system.unknowns().get(i), order);
        if (partColumns.get(i)) {
          partUnknowns.number(unknown);
        } else {
          unknowns.add(unknown);
        }
      }
      if (partRows.get(i)) {
        continue;
      }
      var constraint =
          new Constraint(
              equation.getLeft(),
              equation.getRight(),
              equation.getKind() == EquationKind.WHEN,
              system.isDiscrete(i),
              equation.getOrigin());
      equations.add(forcing.forced(lowering.lower(constraint), i, 0));
      int before = pool.size();
      for (int order = 0; order < analysis.structure().c(i); order++) {
        constraint = constraint.rewritten(derivative);
        if (pool.size() - before > allowed) {
          throw tooLarge(equation, analysis.structure().c(i));
        }
        equations.add(forcing.forced(lowering.lower(constraint), i, order + 1));
      }
    }
    var modal = new ModalSystems(guarded, lowering);
    guarded.parts().forEach(part -> parts.add(modal.of(part)));
    Rewriter withPast = PastReaders.expanding(graph);
    List<Schedule.Effect> effects =
        Stream.concat(
                graph.getActions().stream().map(action -> effect(action, withPast)),
                forcing.triggers().stream())
            .toList();
    for (Constraint added :
        Stream.concat(lowering.whenConditions().stream(), modal.latches().stream()).toList()) {
      equations.add(added);
      unknowns.add(added.left());
    }
    return effects;
  }

  private static ModelException tooLarge(Equation equation, int times) {
    return new ModelException(
        Diagnostic.error(
                Code.LIMIT,
                equation.getOrigin(),
                "this equation is differentiated "
                    + times
                    + " times, and its derivatives grow too large")
            .withHint("simulate --method taylor needs no symbolic derivatives"));
  }

  private Schedule.Effect effect(Action action, Rewriter withPast) {
    return new Schedule.Effect(
        action.getKind(),
        lowering.lower(
            action.getKind() == ActionKind.ERROR || action.getKind() == ActionKind.WARNING
                ? withPast.apply(action.getCondition())
                : action.getCondition(),
            action.getOrigin()),
        lowering.lower(action.getValue(), action.getOrigin()),
        action.getTarget() == null ? null : state(pool.variable(action.getTarget()), action),
        action.getOrigin());
  }

  /** The state that a reinit sets. */
  private Expr state(Expr target, Action reinit) {
    Stream<Expr> carriers =
        parts.stream()
            .flatMap(part -> part.leaves().stream())
            .filter(leaf -> leaf.value().equals(target))
            .map(ModalSystem.Leaf::carrier)
            .filter(Objects::nonNull)
            .map(Schedule.State::value);
    return (isFixedState(target) ? Stream.of(target) : carriers)
        .findFirst()
        .orElseThrow(
            () ->
                new ModelException(
                    Code.RESTRICTION,
                    reinit.getOrigin(),
                    "reinit needs a state, but " + target + " cannot be one"));
  }

  /** Whether it is a state in all modes. */
  private boolean isFixedState(Expr e) {
    return analysis.selection().states().contains(e) && !partUnknowns.contains(e);
  }

  private Schedule sort(
      List<Step> parameters,
      Schedule.Initialization initialization,
      List<Schedule.Effect> effects) {
    unknowns.removeIf(analysis.selection().states()::contains);
    analysis.selection().states().stream()
        .filter(this::isFixedState)
        .forEach(state -> states.add(new Schedule.State(state, next(state))));
    analysis.selection().sets().stream()
        .filter(set -> !partUnknowns.contains(set.candidates().get(0)))
        .forEach(this::addSelector);
    parts.forEach(part -> states.addAll(part.carriers()));
    Rewriter running = lowering.running();
    List<Schedule.Effect> actual =
        effects.stream()
            .map(
                effect ->
                    new Schedule.Effect(
                        effect.kind(),
                        running.apply(effect.condition()),
                        running.apply(effect.value()),
                        effect.target(),
                        effect.origin()))
            .toList();
    var sorter = new Sorter(Numbering.of(unknowns), SamplePoint.generic(graph, 1), solved);
    parts.forEach(part -> sorter.add(new Step.Modal(part, Set.of())));
    actual.forEach(
        effect -> sorter.watch(List.of(effect.condition(), effect.value()), effect.origin()));
    List<Step> all =
        sorter.sort(equations.stream().map(equation -> equation.rewritten(running)).toList());

    Conditions conditions = Monitoring.conditions(sorter.events(), all, actual);
    List<Expr> forIntegrator = new ArrayList<>(sorter.events().keySet());
    conditions.searched().forEach(condition -> forIntegrator.add(condition.guard()));
    states.forEach(state -> forIntegrator.add(state.derivative()));
    List<Expr> forResults = new ArrayList<>();
    unknowns.stream()
        .filter(unknown -> unknown.number() <= writtenOrder(unknown.variable()))
        .forEach(forResults::add);
    actual.forEach(effect -> forResults.addAll(List.of(effect.condition(), effect.value())));
    selectors.forEach(selector -> forResults.addAll(selector.set().candidates()));
    Schedule.Impulses impulses = forcing.impulses(parts);
    parts.forEach(part -> forResults.addAll(part.targets()));
    forResults.addAll(impulses.before().keySet());
    impulses.jumps().forEach(jump -> forResults.addAll(jump.gaps()));
    List<WrittenEquation> checked =
        new CheckedEquations(all, e -> sorter.gives(e) || analysis.selection().states().contains(e))
            .choose(analysis, lowering);
    checked.forEach(equation -> Collections.addAll(forResults, equation.left(), equation.right()));
    Usage.Needed needed = Usage.needed(all, forIntegrator, forResults);
    Usage.requireDerivatives(needed.first());
    Usage.requireDerivatives(needed.second());
    return new Schedule(
        graph,
        parameters,
        initialization,
        states,
        selectors,
        needed.first(),
        needed.second(),
        Monitoring.of(conditions, needed, actual, checked),
        impulses,
        actual);
  }

  private int writtenOrder(Variable variable) {
    int column = analysis.system().column(variable);
    return column < 0 ? 0 : analysis.system().highestOrder(column);
  }

  private Expr next(Expr derivative) {
    return pool.variable(derivative.variable(), derivative.number() + 1);
  }

  private void addSelector(StateSet set) {
    List<Expr> values = new ArrayList<>();
    List<Expr> choices = new ArrayList<>();
    for (int k = 1; k <= set.size(); k++) {
      String name = "set" + (selectors.size() + 1);
      Expr state =
          pool.variable(
              Auxiliaries.variable(
                  name + ".x[" + k + "]", ValueType.REAL, Variability.CONTINUOUS, set.origin()));
      Expr choice =
          pool.variable(
              Auxiliaries.variable(
                  name + ".choice[" + k + "]",
                  ValueType.INTEGER,
                  Variability.DISCRETE,
                  set.origin()));
      equations.add(new Constraint(select(choice, set.candidates().stream()), state, set.origin()));
      equations.add(
          new Constraint(
              next(state),
              select(choice, set.candidates().stream().map(this::next)),
              true,
              false,
              set.origin()));
      unknowns.add(next(state));
      states.add(new Schedule.State(state, next(state)));
      values.add(state);
      choices.add(choice);
    }
    UnaryOperator<Expr> lowered =
        entry -> lowering.running().apply(lowering.lower(entry, set.origin()));
    List<SparseRow> matrix = set.matrix().stream().map(row -> row.map(lowered)).toList();
    selectors.add(
        new Schedule.Selector(
            new StateSet(set.candidates(), set.units(), set.intermediates(), matrix, set.origin()),
            values,
            choices));
  }

  private Expr select(Expr choice, Stream<Expr> candidates) {
    return pool.apply(Op.SELECT, Stream.concat(Stream.of(choice), candidates).toArray(Expr[]::new));
  }
}
