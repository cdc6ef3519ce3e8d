package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * How the parts whose structure changes take part in initialization. Where the initial conditions
 * just give their states, a part is solved as in any event, so it finds its mode and needs only
 * that mode's conditions. Otherwise its {@link FirstEquations} are solved with the rest, and the
 * part takes over from there.
 */
final class InitialParts {
  private final List<ModalSystem> systems;
  private final boolean solvesItself;
  private final List<Schedule.Effect> checks;
  private final Numbering targets = new Numbering();
  private final Map<Expr, Expr> carriers = new LinkedHashMap<>();
  private final Set<Expr> fixed = new HashSet<>();

  /** With {@code first}, those equations stand for the parts. */
  InitialParts(List<ModalSystem> systems, @Nullable FirstEquations first) {
    this.systems = systems;
    solvesItself = first == null;
    checks = first == null ? List.of() : first.checks();
    for (ModalSystem system : systems) {
      system.targets().forEach(targets::number);
      for (ModalSystem.Leaf leaf : system.leaves()) {
        if (leaf.carrier() != null) {
          carriers.put(leaf.value(), leaf.carrier().value());
        }
      }
    }
  }

  List<Schedule.Effect> checks() {
    return checks;
  }

  /** The unknowns that the parts add. */
  Collection<Expr> unknowns() {
    return solvesItself ? carriers.values() : List.of();
  }

  /** A condition that gives a state is one on its carrier. */
  Constraint carried(Constraint condition) {
    boolean isNegated = condition.left().op() == Op.NEGATE;
    Expr subject = isNegated ? condition.left().operand(0) : condition.left();
    Expr carrier = carriers.get(subject);
    Expr value =
        carrier == null || !solvesItself
            ? null
            : Rewriter.replacing(e -> fixed.contains(e) ? carriers.get(e) : null)
                .apply(condition.right());
    if (carrier == null
        || value == null
        || Occurrences.inputs(List.of(value)).stream().anyMatch(targets::contains)) {
      return condition;
    }
    fixed.add(subject);
    return new Constraint(isNegated ? carrier.negated() : carrier, value, condition.origin());
  }

  /**
   * The conditions of the states that have none. They are only guesses in a mode that constrains
   * them.
   *
   * @param redundant conditions that seem so; they may be meant for such a state
   */
  List<Constraint> defaults(List<Constraint> redundant, UnaryOperator<Expr> start) {
    List<Constraint> defaults = new ArrayList<>();
    carriers.forEach(
        (leaf, carrier) -> {
          if (solvesItself && !fixed.contains(leaf)) {
            defaults.add(
                new Constraint(
                    carrier, start.apply(leaf), true, false, leaf.variable().getOrigin()));
          }
        });
    if (!defaults.isEmpty() && !redundant.isEmpty()) {
      throw ModelException.unsupported(redundant.get(0).origin(), "this initial condition");
    }
    return defaults;
  }

  /** The steps that are sorted with the initial equations. */
  List<Step.Modal> steps() {
    return solvesItself ? modal(fixed) : List.of();
  }

  private List<Step.Modal> modal(Set<Expr> given) {
    return systems.stream().map(system -> new Step.Modal(system, Set.copyOf(given))).toList();
  }

  List<Expr> expressions() {
    return systems.stream().flatMap(system -> system.expressions().stream()).toList();
  }

  /** What the initial equations must give. */
  Collection<Expr> wanted() {
    return solvesItself ? targets : carriers.keySet();
  }

  /** Those steps, and then the ones that hand over to the parts. */
  List<Step> completed(List<Step> steps) {
    if (solvesItself || systems.isEmpty()) {
      return steps;
    }
    List<Step> all = new ArrayList<>(steps);
    carriers.forEach(
        (leaf, carrier) ->
            all.add(new Step.Assign(carrier, leaf, false, leaf.variable().getOrigin())));
    all.addAll(modal(carriers.keySet()));
    return all;
  }
}
