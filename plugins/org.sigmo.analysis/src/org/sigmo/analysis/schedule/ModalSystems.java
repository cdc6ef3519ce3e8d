package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.guard.Guarded;
import org.sigmo.analysis.guard.Guards;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.modes.Presence;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/** Differentiates and lowers the parts whose structure follows the mode. */
final class ModalSystems {
  private final Guarded guarded;
  private final EquationSystem system;
  private final Expressions pool;
  private final Lowering lowering;
  private final Differentiator derivative = Differentiator.inTime();
  private final Presence presence = new Presence();
  private final Set<Variable> reinitialized = new HashSet<>();

  /** An input may change before the event that it causes, but the mode must not. */
  private final Map<Expr, Constraint> latches = new LinkedHashMap<>();

  private final Rewriter latched =
      Rewriter.replacing(
          e ->
              e.op() == Op.VARIABLE
                      && e.variable().getCausality() == Causality.INPUT
                      && e.variability() == Variability.DISCRETE
                  ? latches.computeIfAbsent(e, ModalSystems::latch).left()
                  : Occurrences.isHeld(e) || !e.varies() ? e : null);

  ModalSystems(Guarded guarded, Lowering lowering) {
    this.guarded = guarded;
    this.lowering = lowering;
    system = guarded.analysis().system();
    pool = system.graph().getExpressions();
    system.graph().getActions().stream()
        .filter(action -> action.getKind() == ActionKind.REINIT)
        .forEach(action -> reinitialized.add(action.getTarget()));
  }

  private static Constraint latch(Expr input) {
    Origin origin = input.variable().getOrigin();
    Variable copy =
        Auxiliaries.variable("held(" + input + ")", input.type(), Variability.DISCRETE, origin);
    return new Constraint(input.pool().variable(copy), input, true, true, origin);
  }

  /** The equations of the variables that stand for discrete inputs in the systems so far. */
  Collection<Constraint> latches() {
    return latches.values();
  }

  ModalSystem of(Part part) {
    Numbering unknowns =
        Numbering.of(
            part.rows().stream()
                .map(row -> pool.variable(system.unknowns().get(row.column())))
                .toList());
    List<ModalSystem.Row> rows = part.rows().stream().map(row -> row(row, unknowns)).toList();
    var highest = new int[unknowns.size()];
    for (ModalSystem.Row row : rows) {
      for (ModalSystem.Entry entry : row.entries()) {
        highest[entry.column()] =
            Math.max(highest[entry.column()], entry.order() + row.residuals().size() - 1);
      }
    }
    List<ModalSystem.Column> columns = new ArrayList<>();
    for (Part.Row row : part.rows()) {
      columns.add(column(row, highest[columns.size()]));
    }
    Origin origin = rows.get(0).written().origin();
    return new ModalSystem(
        rows,
        columns,
        part.conditions().stream()
            .map(condition -> new ModalSystem.Condition(condition, lowered(condition, origin)))
            .toList());
  }

  private Expr lowered(Expr e, Origin origin) {
    return latched.apply(lowering.running().apply(lowering.lower(e, origin)));
  }

  private ModalSystem.Row row(Part.Row row, Numbering unknowns) {
    Equation equation = system.equations().get(row.row());
    Origin origin = equation.getOrigin();
    List<Expr> residuals = new ArrayList<>();
    Expr residual = Occurrences.residual(equation);
    for (int order = 0; order <= row.order(); order++) {
      Expr next = lowered(residual, origin);
      // A mode that is not known to exist must not keep the model from running.
      if (order > row.sureOrder() && Guards.isUndefined(next)) {
        break;
      }
      residuals.add(next);
      residual = order < row.order() ? derivative.apply(residual) : residual;
    }
    return new ModalSystem.Row(
        new WrittenEquation(equation.getLeft(), equation.getRight(), origin),
        residuals,
        entries(equation, unknowns),
        row.conditions(),
        guarded.offsets().get(row.row()));
  }

  private List<ModalSystem.Entry> entries(Equation equation, Numbering unknowns) {
    Origin origin = equation.getOrigin();
    Expr residual = Occurrences.residual(equation);
    ToIntFunction<Expr> column = leaf -> unknowns.find(pool.variable(leaf.variable()));
    Predicate<Expr> isOwn = e -> Occurrences.isContinuous(e) && column.applyAsInt(e) >= 0;
    Map<Expr, Expr> slopes = Gradient.of(residual, isOwn);
    Expr computed = lowered(residual, origin);
    List<Expr> deciding =
        BlockSolver.nonlinearInputs(computed, List.of()).stream().filter(isOwn).toList();
    List<ModalSystem.Entry> entries = new ArrayList<>();
    slopes.forEach(
        (leaf, written) -> {
          Expr slope = lowered(written, origin);
          List<Expr> inputs = new ArrayList<>(deciding);
          Occurrences.inputs(List.of(slope)).stream().filter(isOwn).forEach(inputs::add);
          ModalSystem.Kind kind =
              inputs.contains(leaf) || slope.contains(Op.UNDEFINED)
                  ? ModalSystem.Kind.NONLINEAR_ENTRY
                  : !inputs.isEmpty()
                      ? ModalSystem.Kind.LINEAR_ENTRY
                      : slope.variability() == Variability.CONTINUOUS
                          ? ModalSystem.Kind.KNOWN_SLOPE
                          : ModalSystem.Kind.STEADY_SLOPE;
          entries.add(
              new ModalSystem.Entry(
                  column.applyAsInt(leaf),
                  leaf.number(),
                  kind,
                  slope,
                  lowered(presence.apply(written), origin)));
        });
    deciding.stream()
        .filter(leaf -> !slopes.containsKey(leaf))
        .forEach(
            leaf ->
                entries.add(
                    new ModalSystem.Entry(
                        column.applyAsInt(leaf),
                        leaf.number(),
                        ModalSystem.Kind.READ_ONLY,
                        pool.real(0),
                        pool.bool(true))));
    return entries;
  }

  private ModalSystem.Column column(Part.Row row, int highest) {
    Variable variable = system.unknowns().get(row.column());
    int written = system.highestOrder(row.column());
    int last = Math.max(highest, guarded.analysis().structure().d(row.column()));
    List<ModalSystem.Leaf> leaves = new ArrayList<>();
    for (int order = 0; order <= last; order++) {
      Expr leaf = pool.variable(variable, order);
      leaves.add(
          new ModalSystem.Leaf(leaf, order < written ? carrier(leaf) : null, wish(variable)));
    }
    return new ModalSystem.Column(leaves, row.leastOrder());
  }

  private Schedule.State carrier(Expr leaf) {
    Variable carrier =
        Auxiliaries.variable(
            "state(" + leaf + ")",
            ValueType.REAL,
            Variability.CONTINUOUS,
            leaf.variable().getOrigin());
    return new Schedule.State(pool.variable(carrier), pool.variable(carrier, 1));
  }

  private int wish(Variable variable) {
    return reinitialized.contains(variable)
        ? 2
        : switch (variable.getStateSelect()) {
          case NEVER -> -2;
          case AVOID -> -1;
          case DEFAULT -> 0;
          case PREFER -> 1;
          case ALWAYS -> 2;
        };
  }
}
