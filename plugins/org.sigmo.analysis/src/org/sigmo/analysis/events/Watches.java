package org.sigmo.analysis.events;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.collect.ExprMap;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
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
public record Watches(List<Watched> asserted, List<Expr> turns, List<Expr> phases) {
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
      List<Expr> sampled, Map<Expr, Origin> assertions, ExprMap<List<Expr>> definitions) {
    List<Watched> asserted = asserted(assertions);
    Set<Expr> turns = new LinkedHashSet<>();
    Set<Expr> phases = new LinkedHashSet<>();
    var seen = new BitSet();
    List<Expr> roots =
        Stream.concat(sampled.stream(), asserted.stream().map(Watched::value)).toList();
    for (int depth = 0; !roots.isEmpty(); depth++) {
      List<Expr> next = new ArrayList<>();
      for (Expr e : Walk.postOrder(roots, part -> moves(part) && !seen.get(part.id()))) {
        if (!moves(e) || seen.get(e.id())) {
          continue;
        }
        seen.set(e.id());
        List<Expr> definition = definitions.get(e);
        // The unknowns of a loop share one.
        if (definition != null && (definition.size() == 1 || !seen.get(definition.get(0).id()))) {
          next.addAll(definition);
        }
        add(phases, e.op() == Op.SIN || e.op() == Op.COS || e.op() == Op.TAN ? e.operand(0) : null);
        add(turns, depth <= TURN_DEPTH ? turn(e) : null);
      }
      roots = next.stream().distinct().toList();
    }
    return new Watches(asserted, List.copyOf(turns), List.copyOf(phases));
  }

  private static boolean moves(Expr e) {
    return e.variability() == Variability.CONTINUOUS && !Occurrences.isHeld(e);
  }

  private static void add(Set<Expr> found, @Nullable Expr e) {
    if (e != null && found.size() < MOST && !e.contains(Op.CALL)) {
      found.add(e);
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
    var branches = new Branches(List.copyOf(assertions.keySet()), isLogic);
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
