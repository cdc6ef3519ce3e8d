package org.sigmo.analysis.guard;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/**
 * The variables that only pass a value on to a differentiated equation: the model has no derivative
 * of them, they are no states, and their own equations give them explicitly.
 */
final class Intermediates {
  /** A variable, its row, and its value. */
  record Definition(Expr variable, int row, Expr value) {}

  private final ModelAnalysis analysis;
  private final EquationSystem system;
  private final Structure structure;
  private final BitSet states = new BitSet();

  private Intermediates(ModelAnalysis analysis) {
    this.analysis = analysis;
    system = analysis.system();
    structure = analysis.structure();
    states(analysis).forEach(state -> states.set(system.column(state.variable())));
  }

  /** What is a state, or may become one. */
  static Stream<Expr> states(ModelAnalysis analysis) {
    return Stream.concat(
        analysis.selection().states().stream(),
        analysis.selection().sets().stream().flatMap(set -> set.candidates().stream()));
  }

  /** Each comes after those that it uses; those in or behind a loop of them are left out. */
  static List<Definition> of(ModelAnalysis analysis) {
    return new Intermediates(analysis).sorted();
  }

  private List<Definition> sorted() {
    SignatureMatrix matrix = structure.matrix();
    var definitions = new @Nullable Definition[matrix.rows()];
    List<List<Definition>> users = new ArrayList<>();
    for (int column = 0; column < definitions.length; column++) {
      definitions[column] = definition(column);
      users.add(definitions[column] == null ? List.of() : new ArrayList<>());
    }
    var waiting = new int[matrix.rows()];
    Deque<Definition> ready = new ArrayDeque<>();
    for (int column = 0; column < definitions.length; column++) {
      Definition one = definitions[column];
      if (one == null) {
        continue;
      }
      for (int entry = matrix.start(one.row); entry < matrix.start(one.row + 1); entry++) {
        if (matrix.column(entry) != column && definitions[matrix.column(entry)] != null) {
          users.get(matrix.column(entry)).add(one);
          waiting[one.row]++;
        }
      }
      if (waiting[one.row] == 0) {
        ready.add(one);
      }
    }
    List<Definition> sorted = new ArrayList<>();
    while (!ready.isEmpty()) {
      Definition next = ready.remove();
      sorted.add(next);
      for (Definition user : users.get(system.column(next.variable.variable()))) {
        if (--waiting[user.row] == 0) {
          ready.add(user);
        }
      }
    }
    return sorted;
  }

  private @Nullable Definition definition(int column) {
    int row = structure.transversal().rowOf(column);
    if (structure.c(row) == 0 || system.highestOrder(column) > 0 || states.get(column)) {
      return null;
    }
    Expr variable = system.graph().getExpressions().variable(system.unknowns().get(column));
    Expr slope = analysis.jacobian().row(row).get(column);
    if (slope == null || slope.varies()) {
      return null;
    }
    Expr zero = variable.pool().real(0);
    Expr rest =
        Rewriter.replacing(
                e -> e.equals(variable) ? zero : Occurrences.isHeld(e) || !e.varies() ? e : null)
            .apply(Occurrences.residual(system.equations().get(row)));
    return new Definition(variable, row, rest.negated().over(slope));
  }
}
