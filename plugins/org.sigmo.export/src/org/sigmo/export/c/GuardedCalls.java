package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Keeps calls within their guards. A call that is needed under several conditions gets a copy for
 * each. The copies share their results, so only the first that is reached makes the call.
 */
final class GuardedCalls {
  /** An expression that is needed under more conditions is computed where they all branch off. */
  private static final int MOST_COPIES = 64;

  private record Use(Expr expr, Region region) {}

  private final Region always = new Region();

  /** For each expression with a call, the outermost regions that need it. */
  private final ExprMap<List<Region>> needs = new ExprMap<>();

  private final Map<Use, Expr> copies = new HashMap<>();
  private final Map<Expr, Expr> originals = new HashMap<>();
  private final Set<Expr> checked = new HashSet<>();
  private final List<Statement> statements;

  GuardedCalls(List<Statement> given) {
    List<Expr> roots = Uses.contain(given, Op.CALL) ? Uses.roots(given) : List.of();
    List<Expr> order =
        Walk.postOrder(
            roots.stream().filter(GuardedCalls::hasCall).toList(), GuardedCalls::hasCall);
    order.removeIf(e -> !hasCall(e));
    if (order.isEmpty()) {
      statements = given;
      return;
    }
    for (Statement statement : given) {
      statement.visit(
          always,
          (e, region) -> {
            need(e, region);
            if (e.op() == Op.CALL) {
              checked.add(e);
            }
            return e;
          });
    }
    for (int k = order.size() - 1; k >= 0; k--) {
      Expr e = order.get(k);
      for (Region region : regions(e)) {
        for (int i = 0; i < e.arity(); i++) {
          need(e.operand(i), region.ofOperand(e, i));
        }
      }
    }
    boolean isCopied = order.stream().anyMatch(e -> e.op() == Op.CALL && regions(e).size() > 1);
    if (isCopied) {
      order.forEach(this::copy);
    }
    statements =
        isCopied
            ? given.stream().map(statement -> statement.visit(always, this::copyIn)).toList()
            : given;
  }

  List<Statement> statements() {
    return statements;
  }

  /** The call that this one is a copy of; null if it is the only one. */
  @Nullable Expr original(Expr call) {
    return originals.get(call);
  }

  /** Whether a call stands as a statement, so that it checks its assertions. */
  boolean isChecked(Expr call) {
    return checked.contains(originals.getOrDefault(call, call));
  }

  private static boolean hasCall(Expr e) {
    return e.contains(Op.CALL) && !Uses.isLeaf(e);
  }

  private List<Region> regions(Expr e) {
    return Objects.requireNonNull(needs.get(e));
  }

  private void need(Expr e, Region where) {
    if (!hasCall(e)) {
      return;
    }
    if (needs.get(e) == null) {
      needs.put(e, new ArrayList<>(1));
    }
    List<Region> regions = regions(e);
    if (regions.stream().anyMatch(known -> known.encloses(where))) {
      return;
    }
    Region region =
        regions.size() < MOST_COPIES ? where : regions.stream().reduce(where, Region::common);
    while (regions.stream().anyMatch(region::complements)) {
      region = Objects.requireNonNull(region.parent);
    }
    regions.removeIf(region::encloses);
    regions.add(region);
  }

  private void copy(Expr e) {
    for (Region region : regions(e)) {
      var operands = new Expr[e.arity()];
      Arrays.setAll(operands, i -> copyIn(e.operand(i), region.ofOperand(e, i)));
      boolean isCopy = e.op() == Op.CALL && regions(e).size() > 1;
      Expr copy =
          isCopy ? e.pool().call(e.function(), -1 - originals.size(), operands) : e.with(operands);
      copies.put(new Use(e, region), copy);
      if (isCopy) {
        originals.put(copy, e);
      } else if (checked.contains(e)) {
        checked.add(copy);
      }
    }
  }

  private Expr copyIn(Expr e, Region where) {
    return !hasCall(e)
        ? e
        : Objects.requireNonNull(
            copies.get(
                new Use(
                    e,
                    regions(e).stream()
                        .filter(region -> region.encloses(where))
                        .findFirst()
                        .orElseThrow())));
  }
}
