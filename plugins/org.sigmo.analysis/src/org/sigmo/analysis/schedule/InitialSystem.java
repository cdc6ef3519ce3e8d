package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.analysis.states.StateSet;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;

/**
 * The initialization problem (section 8.6 of the specification). Equations join a matching in order
 * of priority: the model's, the initial conditions, then start values for what is still open.
 */
final class InitialSystem {
  private static final double TOLERANCE = 1e-7;
  private static final int MAX_LISTED = 8;

  private final ModelAnalysis analysis;
  private final EquationGraph graph;
  private final Expressions pool;
  private final Lowering lowering;
  private final Phases phases;
  private final InitialParts parts;
  private final Numbering unknowns;
  private final Set<Expr> late;
  private final List<Constraint> equations = new ArrayList<>();
  private final List<Schedule.Effect> checks = new ArrayList<>();
  private final Map<Variable, Variable> startParameters = new LinkedHashMap<>();
  private @Nullable AliasStarts aliases;

  InitialSystem(
      ModelAnalysis analysis,
      List<Constraint> reduced,
      List<Expr> variables,
      InitialParts parts,
      Parameters parameters,
      Lowering lowering,
      Phases phases) {
    this.analysis = analysis;
    this.lowering = lowering;
    this.phases = phases;
    graph = analysis.graph();
    pool = graph.getExpressions();
    this.parts = parts;
    unknowns = Numbering.of(variables);
    parts.unknowns().forEach(unknowns::number);
    late = parameters.late();
    late.forEach(unknowns::number);
    equations.addAll(parameters.lateBindings());
    for (Constraint equation : reduced) {
      Constraint initial = equation.rewritten(lowering.initial());
      // An inactive when-equation says x = pre(x), which may be solved for either.
      equations.add(
          equation.assigns() && initial.right().op() == Op.PRE
              ? new Constraint(initial.left(), initial.right(), false, true, initial.origin())
              : initial);
    }
  }

  /** Which conditions count, without solving anything. */
  InitialValues survey(List<Schedule.Effect> effects) {
    List<Constraint> conditions = conditions();
    gather(conditions, effects);
    var matching =
        new GrowingMatching(
            new Sorter(unknowns, SamplePoint.generic(graph, 1), new ExprMap<>()), equations);
    Set<Constraint> redundant = new LinkedHashSet<>(offer(conditions, matching));
    matching.offer(parts.defaults(List.copyOf(redundant), this::startOf));
    return new InitialValues(
        conditions.stream()
            .filter(one -> !redundant.contains(one) && !isAuxiliary(one.left()))
            .map(InitialSystem::shown)
            .toList(),
        fill(matching, conditions).stream()
            .filter(e -> e.op() != Op.PRE)
            .map(Expr::toString)
            .toList(),
        redundant.stream().map(InitialSystem::shown).toList());
  }

  /** Returns the conditions that are redundant. */
  private List<Constraint> offer(List<Constraint> conditions, GrowingMatching matching) {
    List<Constraint> redundant = new ArrayList<>(RepeatedConditions.among(conditions, unknowns));
    Set<Constraint> repeated = Collections.newSetFromMap(new IdentityHashMap<>());
    repeated.addAll(redundant);
    redundant.addAll(
        matching.offer(conditions.stream().filter(one -> !repeated.contains(one)).toList()));
    return redundant;
  }

  private static boolean isAuxiliary(Expr subject) {
    Expr plain = subject.op() == Op.PRE ? subject.operand(0) : subject;
    return plain.op() == Op.VARIABLE && Auxiliaries.isAuxiliary(plain.variable());
  }

  /** A condition with its start value in place of the parameter that keeps it. */
  private static String shown(Constraint condition) {
    Expr right = condition.right();
    boolean isKept = right.op() == Op.VARIABLE && right.variable().getName().startsWith("$start");
    return condition.left() + " = " + (isKept ? right.variable().getBinding() : right);
  }

  /** Adds the pre() values to the unknowns. Returns expressions that end with the effects'. */
  private List<Expr> gather(List<Constraint> conditions, List<Schedule.Effect> effects) {
    List<Expr> all = new ArrayList<>(parts.expressions());
    Stream.concat(equations.stream(), conditions.stream())
        .filter(equation -> equation.left().contains(Op.PRE) || equation.right().contains(Op.PRE))
        .forEach(equation -> Collections.addAll(all, equation.left(), equation.right()));
    effects.forEach(
        effect ->
            all.addAll(
                List.of(
                    initial(effect.condition(), effect.origin()),
                    initial(effect.value(), effect.origin()))));
    Walk.postOrder(all, e -> e.contains(Op.PRE)).stream()
        .filter(e -> e.op() == Op.PRE)
        .forEach(unknowns::number);

    return all;
  }

  /** Gives start values to what is still open, and returns that. */
  private List<Expr> fill(GrowingMatching matching, List<Constraint> conditions) {
    List<Expr> filled = new ArrayList<>();
    for (List<Expr> candidates :
        matching.isComplete() ? List.<List<Expr>>of() : defaults(conditions, matching.sorter())) {
      if (!matching.isComplete()) {
        List<Constraint> offered = candidates.stream().map(this::startCondition).toList();
        Set<Constraint> refused = new HashSet<>(matching.offer(offered));
        offered.stream()
            .filter(condition -> !refused.contains(condition))
            .forEach(condition -> filled.add(condition.left()));
      }
    }
    return filled;
  }

  Schedule.Initialization build(List<Schedule.Effect> effects, ExprMap<BlockSolver.Solved> solved) {
    List<Constraint> conditions = conditions();
    List<Expr> all = gather(conditions, effects);
    var sorter = new Sorter(unknowns, SamplePoint.generic(graph, 1), solved);
    var matching = new GrowingMatching(sorter, equations);
    List<Constraint> redundant = offer(conditions, matching);
    matching.offer(parts.defaults(redundant, this::startOf));
    checks.addAll(parts.checks());
    redundant.forEach(this::check);
    parts.steps().forEach(sorter::add);
    warnOfDefaults(fill(matching, conditions));
    var used = new BitSet();
    matching.accepted().forEach(equation -> used.set(equation.right().id()));
    checks.forEach(
        check ->
            Occurrences.inputs(List.of(check.condition())).forEach(input -> used.set(input.id())));
    startParameters.values().removeIf(parameter -> !used.get(pool.variable(parameter).id()));
    List<Step> steps = matching.sorted();
    List<Expr> wanted =
        new ArrayList<>(
            unknowns.stream().filter(e -> e.op() == Op.PRE || e.number() == 0).toList());
    for (Expr state : analysis.selection().states()) {
      wanted.addAll(List.of(state, pool.variable(state.variable(), state.number() + 1)));
    }
    // The effects at initialization read these, and so does the first event.
    wanted.addAll(sorter.events().keySet());
    wanted.addAll(all.subList(all.size() - 2 * effects.size(), all.size()));
    analysis.selection().sets().forEach(set -> wanted.addAll(set.candidates()));
    checks.forEach(check -> wanted.add(check.condition()));
    wanted.addAll(parts.wanted());
    Guesses guesses =
        new Guesses(Usage.needed(steps, wanted), this::guessOf, late, lateValues(), pool);
    Usage.requireDerivatives(guesses.steps());
    return new Schedule.Initialization(
        guesses.beforehand(),
        parts.completed(guesses.steps()),
        checks,
        late,
        startParameters,
        lowering.homotopy());
  }

  private Expr initial(Expr e, Origin origin) {
    return lowering.initial().apply(lowering.lower(e, origin));
  }

  /** The initial equations, and the start values that are fixed. */
  private List<Constraint> conditions() {
    List<Constraint> conditions = new ArrayList<>();
    for (Variable variable : graph.getVariables()) {
      if (variable.isFixed()
          && !Graphs.isInvariant(variable)
          && variable.getCausality() != Causality.INPUT) {
        Expr value =
            variable.getReplacement() != null ? variable.getReplacement() : pool.variable(variable);
        Expr subject =
            variable.getVariability() == Variability.DISCRETE ? value.apply(Op.PRE) : value;
        conditions.add(
            new Constraint(
                initial(subject, variable.getOrigin()), start(variable), variable.getOrigin()));
      }
    }
    for (Equation equation : graph.getInitialEquations()) {
      conditions.add(
          new Constraint(
              initial(equation.getLeft(), equation.getOrigin()),
              initial(equation.getRight(), equation.getOrigin()),
              equation.getOrigin()));
    }
    conditions.replaceAll(parts::carried);
    return conditions;
  }

  /** A literal start value is kept in a parameter, so that an importer can set it. */
  private Expr start(Variable variable) {
    Expr start = Graphs.startOf(variable, pool);
    if (!start.isLiteral() || Graphs.isInvariant(variable) || Auxiliaries.isAuxiliary(variable)) {
      return initial(start, variable.getOrigin());
    }
    return pool.variable(
        startParameters.computeIfAbsent(
            variable,
            key -> {
              Variable parameter =
                  Auxiliaries.variable(
                      "start(" + variable.getName() + ")",
                      variable.getType(),
                      Variability.PARAMETER,
                      variable.getOrigin());
              parameter.setBinding(start);
              return parameter;
            }));
  }

  private Expr startOf(Expr unknown) {
    Expr plain = unknown.op() == Op.PRE ? unknown.operand(0) : unknown;
    if (plain.number() > 0) {
      return pool.real(0);
    }
    Expr carried = plain.variable().getStart() == null ? carriedStart(unknown) : null;
    return carried != null ? carried : start(plain.variable());
  }

  /** The better start value that a scaled or shifted alias gives a variable, or null. */
  private @Nullable Expr carriedStart(Expr unknown) {
    if (!Occurrences.isContinuous(unknown)) {
      return null;
    }
    aliases = aliases != null ? aliases : new AliasStarts(graph, equations, unknowns);
    AliasStarts.Link link = aliases.better(unknown);
    return link == null
        ? null
        : Rewriter.replacing(
                e -> e.equals(pool.variable(link.source())) ? guess(link.source()) : null)
            .apply(link.value());
  }

  private Expr guess(Variable variable) {
    return startParameters.containsKey(variable)
        ? start(variable)
        : initial(Graphs.startOf(variable, pool), variable.getOrigin());
  }

  private Constraint startCondition(Expr unknown) {
    return new Constraint(
        unknown,
        startOf(unknown),
        true,
        false,
        (unknown.op() == Op.PRE ? unknown.operand(0) : unknown).variable().getOrigin());
  }

  /** The unknowns that may take their start values, in groups of falling priority. */
  private List<List<Expr>> defaults(List<Constraint> conditions, Sorter sorter) {
    List<Expr> states = new ArrayList<>(analysis.selection().states());
    List<Expr> spare = new ArrayList<>();
    for (StateSet set : analysis.selection().sets()) {
      int split = set.candidates().size() - set.size();
      states.addAll(set.candidates().subList(split, set.candidates().size()));
      spare.addAll(set.candidates().subList(0, split));
    }
    Predicate<Expr> hasStart = state -> state.number() == 0 && state.variable().getStart() != null;
    Numbering selected = Numbering.of(states);
    var claims =
        new Claims(
            equations,
            unknowns,
            Numbering.of(Stream.concat(states.stream(), spare.stream()).toList()),
            sorter);
    conditions.forEach(claims::add);
    Predicate<Expr> isFree = state -> !claims.has(state);
    return List.of(
        unknowns.stream().filter(e -> e.op() == Op.PRE).toList(),
        states.stream().filter(isFree.and(hasStart)).toList(),
        // A concentration with a start value counts before the amount that is the state.
        unknowns.stream()
            .filter(e -> isWantedState(e) && hasStart.test(e) && !selected.contains(e))
            .toList(),
        states.stream().filter(isFree.and(hasStart.negate())).toList(),
        states.stream().filter(isFree.negate()).toList(),
        spare,
        unknowns.stream()
            .filter(e -> e.op() == Op.VARIABLE && !e.varies() && e.variable().getBinding() == null)
            .toList());
  }

  private static boolean isWantedState(Expr e) {
    return Occurrences.isContinuous(e)
        && (e.variable().getStateSelect() == StateSelect.PREFER
            || e.variable().getStateSelect() == StateSelect.ALWAYS);
  }

  private void warnOfDefaults(List<Expr> filled) {
    List<Expr> named = filled.stream().filter(e -> e.op() != Op.PRE).toList();
    if (!named.isEmpty()) {
      phases.warn(
          Diagnostic.warning(
                  Code.INITIALIZATION,
                  named.get(0).variable().getOrigin(),
                  "the initial conditions are incomplete; start values are used for "
                      + Wording.list(named, MAX_LISTED))
              .withHint("set fixed = true, or add initial equations"));
    }
  }

  /** A redundant condition must agree with the others. */
  private void check(Constraint condition) {
    Expr left = condition.left();
    Expr right = condition.right();
    Expr differ;
    if (left.type() == ValueType.STRING) {
      differ = left.apply(Op.COMPARE, right).apply(Op.EQUAL, pool.integer(0)).not();
    } else {
      Expr scale =
          pool.real(1).apply(Op.MAX, left.apply(Op.ABS)).apply(Op.MAX, right.apply(Op.ABS));
      differ =
          condition
              .residual()
              .apply(Op.ABS)
              .apply(Op.LESS_EQUAL, pool.real(TOLERANCE).times(scale))
              .not();
    }
    String message =
        "the initial condition " + shown(condition) + " conflicts with the other equations";
    if (differ.is(1)) {
      throw new ModelException(
          Diagnostic.error(Code.INITIALIZATION, condition.origin(), message)
              .withHint(
                  "the initialization is over-determined, not the model: remove this condition"));
    }
    Expr found = left.type() == ValueType.STRING ? left : pool.string("g").apply(Op.FORMAT, left);
    checks.add(
        new Schedule.Effect(
            ActionKind.ERROR,
            differ,
            pool.string(message + ", which give " + left + " = ").apply(Op.CONCATENATE, found),
            null,
            condition.origin()));
  }

  private Expr guessOf(Expr unknown) {
    Variable variable = (unknown.op() == Op.PRE ? unknown.operand(0) : unknown).variable();
    boolean isDerivative = unknown.op() == Op.VARIABLE && unknown.number() > 0;
    return Objects.requireNonNullElseGet(
        carriedStart(unknown), () -> isDerivative ? pool.real(0) : guess(variable));
  }

  /** What the parameters that initialization finds are taken to be until then, in their order. */
  private List<Step> lateValues() {
    List<Step> values = new ArrayList<>();
    for (Expr parameter : late) {
      Variable variable = parameter.variable();
      Expr value = variable.getBinding() != null ? variable.getBinding() : variable.getStart();
      if (value != null && !value.contains(Op.CALL)) {
        values.add(
            new Step.Assign(
                parameter, initial(value, variable.getOrigin()), false, variable.getOrigin()));
      }
    }
    return values;
  }
}
