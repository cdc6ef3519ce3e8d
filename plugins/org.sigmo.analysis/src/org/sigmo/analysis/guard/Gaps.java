package org.sigmo.analysis.guard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/** By how much the equations that jump are violated when their event begins. */
final class Gaps {
  private final ModelAnalysis analysis;
  private final Expressions pool;
  private final Differentiator derivative = Differentiator.inTime();
  private final Map<Integer, Expr[]> triggers = new LinkedHashMap<>();
  private final Map<Expr, Expr> before = new LinkedHashMap<>();

  /** The values that only pass a jump on, by their definitions. */
  private final Map<Expr, Expr> passed = new HashMap<>();

  Gaps(ModelAnalysis analysis) {
    this.analysis = analysis;
    pool = analysis.graph().getExpressions();
  }

  /** Notes that a variable or derivative jumps as its definition does, before any use of it. */
  void follow(Expr leaf, Expr definition) {
    passed.put(leaf, Rewriter.replacing(e -> isClosed(e) ? e : passed.get(e)).apply(definition));
  }

  private static boolean isClosed(Expr e) {
    return !e.varies() || Occurrences.isHeld(e);
  }

  /** Notes the condition under which a derivative of a row has jumped. */
  void add(int row, int order, Expr trigger) {
    Expr[] known =
        triggers.computeIfAbsent(
            row,
            key ->
                Collections.nCopies(analysis.structure().c(row), pool.bool(false))
                    .toArray(Expr[]::new));
    known[order] = trigger;
  }

  List<Guarded.Jump> jumps() {
    Rewriter inlined = Rewriter.replacing(e -> isClosed(e) ? e : passed.get(e));
    Rewriter earlier =
        new Rewriter() {
          @Override
          protected @Nullable Expr shortcut(Expr e) {
            if (Occurrences.isContinuous(e) && Graphs.isUnknown(e.variable())) {
              return before.computeIfAbsent(e, Gaps.this::keeper);
            }
            return isClosed(e) ? e : e.op() == Op.WITH_DERIVATIVE ? apply(e.operand(0)) : null;
          }
        };
    List<Guarded.Jump> jumps = new ArrayList<>();
    triggers.forEach(
        (row, conditions) -> {
          Expr residual = Occurrences.residual(analysis.system().equations().get(row));
          List<Expr> gaps = new ArrayList<>();
          for (Expr condition : conditions) {
            gaps.add(condition.is(0) ? pool.real(0) : earlier.apply(inlined.apply(residual)));
            residual = derivative.apply(residual);
          }
          jumps.add(new Guarded.Jump(row, List.of(conditions), gaps));
        });
    return jumps;
  }

  private Expr keeper(Expr leaf) {
    return pool.variable(
        Auxiliaries.variable(
            "before(" + leaf + ")",
            ValueType.REAL,
            Variability.CONTINUOUS,
            leaf.variable().getOrigin()));
  }

  /** For each value that the {@link #jumps} read, the variable that keeps it. */
  Map<Expr, Expr> before() {
    return before;
  }
}
