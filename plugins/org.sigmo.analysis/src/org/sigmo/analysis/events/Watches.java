package org.sigmo.analysis.events;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * What a run follows between events, though it causes none.
 *
 * @param asserted the differences of the sides of the relations in assertions
 * @param turns expressions at whose zeros a function within a condition has an extremum, as x in
 *     abs(x) < 0.01. A narrow window lies around such a point.
 * @param phases the arguments of the periodic functions that conditions depend on
 */
public record Watches(List<Watched> asserted, List<Watched> turns, List<Watched> phases) {
  /** Of each of the last two kinds; those nearest to the conditions are kept. */
  private static final int MOST = 100;

  /** Through how many equations turns are looked for. */
  private static final int TURN_DEPTH = 6;

  /**
   * Finds them.
   *
   * @param sampled the relations and floors that cause events, and the arguments of delays
   * @param assertions the conditions of the assertions, with their origins
   * @param definitions for a variable, the expressions that it is computed from between events
   */
  public static Watches of(
      List<Watched> sampled, Map<Expr, Origin> assertions, ExprMap<List<Expr>> definitions) {
    List<Watched> asserted = asserted(assertions);
    Map<Expr, Watched> turns = new LinkedHashMap<>();
    Map<Expr, Watched> phases = new LinkedHashMap<>();
    var seen = new BitSet();
    Predicate<Expr> isNew = e -> moves(e) && !seen.get(e.id());
    Map<Expr, Expr> roots = new LinkedHashMap<>();
    Stream.concat(sampled.stream(), asserted.stream())
        .forEach(one -> roots.merge(one.value(), one.guard(), Expr::or));
    for (int depth = 0; !roots.isEmpty(); depth++) {
      var branches =
          new TakenBranches(roots.keySet(), root -> Objects.requireNonNull(roots.get(root)), isNew);
      List<Expr> parts = Walk.postOrder(roots.keySet(), isNew).stream().filter(isNew).toList();
      roots.clear();
      for (Expr e : parts) {
        seen.set(e.id());
        List<Expr> definition = definitions.get(e);
        // The unknowns of a loop share one.
        if (definition != null
            && (definition.size() == 1
                || !(roots.containsKey(definition.get(0)) || seen.get(definition.get(0).id())))) {
          definition.forEach(root -> roots.merge(root, branches.guardOf(e), Expr::or));
        }
        boolean isPeriodic = e.op() == Op.SIN || e.op() == Op.COS || e.op() == Op.TAN;
        add(phases, isPeriodic ? e.operand(0) : null, branches.guardOf(e));
        add(turns, depth <= TURN_DEPTH ? turn(e) : null, branches.guardOf(e));
      }
    }
    return new Watches(asserted, List.copyOf(turns.values()), List.copyOf(phases.values()));
  }

  private static boolean moves(Expr e) {
    return e.variability() == Variability.CONTINUOUS && !Occurrences.isHeld(e);
  }

  private static void add(Map<Expr, Watched> found, @Nullable Expr e, Expr guard) {
    if (e != null && found.size() < MOST && !e.contains(Op.CALL)) {
      found.merge(
          e,
          new Watched(e, guard, Origin.NONE),
          (a, b) -> new Watched(e, a.guard().or(guard), Origin.NONE));
    }
  }

  private static @Nullable Expr turn(Expr e) {
    return switch (e.op()) {
      case ABS, COSH -> e.operand(0);
      case POWER ->
          e.operand(1).op() == Op.CONSTANT && e.operand(1).value() % 2 == 0 ? e.operand(0) : null;
      case MULTIPLY -> e.operand(0).equals(e.operand(1)) ? e.operand(0) : null;
      case MIN, MAX -> e.operand(0).minus(e.operand(1));
      default -> null;
    };
  }

  private static List<Watched> asserted(Map<Expr, Origin> assertions) {
    Predicate<Expr> isLogic = e -> moves(e) && e.type() == ValueType.BOOLEAN;
    var branches = new TakenBranches(List.copyOf(assertions.keySet()), isLogic);
    Map<Expr, Watched> found = new LinkedHashMap<>();
    assertions.forEach(
        (condition, origin) -> {
          for (Expr e : Walk.postOrder(List.of(condition), isLogic)) {
            if (moves(e)
                && (e.op() == Op.LESS || e.op() == Op.LESS_EQUAL)
                && (!e.contains(Op.CALL) || isOutermost(e, condition))) {
              found.putIfAbsent(
                  e, new Watched(e.operand(1).minus(e.operand(0)), branches.guardOf(e), origin));
            }
          }
        });
    return List.copyOf(found.values());
  }

  /** Whether a relation is evaluated first, so that no call in it can be under a guard. */
  private static boolean isOutermost(Expr relation, Expr condition) {
    Expr first = condition;
    while (first.op() == Op.NOT || first.op() == Op.AND || first.op() == Op.OR) {
      first = first.operand(0);
    }
    return first.equals(relation);
  }
}
