package org.sigmo.modelica.flatten;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;

/** Merges the equations of two branches into equations with if-expressions. */
final class Branches {
  private static final int MAX_NOTES = 8;

  private Branches() {}

  /**
   * Pairs the equations that set the same variable, and then the others in order.
   *
   * @param sameTargets whether all must have a partner with the same left side, as in a when-clause
   */
  static List<Equation> merge(
      EObject clause,
      Expr condition,
      List<Equation> then,
      List<Equation> otherwise,
      boolean sameTargets) {
    if (then.size() != otherwise.size()) {
      throw unequal(clause, then, otherwise);
    }
    Map<Expr, Deque<Equation>> byLeft = new HashMap<>();
    otherwise.forEach(
        equation ->
            byLeft.computeIfAbsent(equation.getLeft(), key -> new ArrayDeque<>()).add(equation));
    Set<Equation> unpaired = new LinkedHashSet<>(otherwise);
    List<Equation> alone = new ArrayList<>();
    for (Equation equation : then) {
      Deque<Equation> partners = byLeft.get(equation.getLeft());
      Equation partner = partners == null ? null : partners.poll();
      if (partner == null) {
        alone.add(equation);
      } else {
        unpaired.remove(partner);
        combine(condition, equation, partner);
      }
    }
    if (sameTargets && !alone.isEmpty()) {
      throw new Fault(
          Code.UNBALANCED,
          "all branches of a when-clause must set the same variables, but only some set "
              + alone.get(0).getLeft());
    }
    for (Equation equation : alone) {
      Equation partner =
          unpaired.stream()
              .filter(other -> isNumeric(other) == isNumeric(equation))
              .max(Comparator.comparingInt(other -> affinity(equation, other)))
              .orElseThrow(
                  () ->
                      new Fault(Code.TYPE, "the branches do not have equations of the same types"));
      unpaired.remove(partner);
      combine(condition, equation, partner);
    }
    return then;
  }

  private static ModelException unequal(
      EObject clause, List<Equation> then, List<Equation> otherwise) {
    String message =
        "the branches have "
            + then.size()
            + " and "
            + otherwise.size()
            + " equations; with a condition that varies in time they must have equally many";
    List<Diagnostic.Note> notes =
        (then.size() > otherwise.size() ? then : otherwise)
            .stream()
                .limit(MAX_NOTES)
                .map(
                    one ->
                        new Diagnostic.Note(
                            one.getOrigin(), "in the longer branch: " + Printer.brief(one)))
                .toList();
    return new ModelException(
        Diagnostic.error(Code.UNBALANCED, Source.origin(clause), message).withNotes(notes));
  }

  private static boolean isNumeric(Equation equation) {
    return equation.getLeft().type() == ValueType.REAL
        || equation.getLeft().type() == ValueType.INTEGER;
  }

  private static void combine(Expr condition, Equation into, Equation other) {
    boolean turned =
        !into.getLeft().equals(other.getLeft())
            && (into.getLeft().equals(other.getRight()) || into.getRight().equals(other.getLeft()));
    into.setLeft(condition.choose(into.getLeft(), turned ? other.getRight() : other.getLeft()));
    into.setRight(condition.choose(into.getRight(), turned ? other.getLeft() : other.getRight()));
  }

  /**
   * How well two equations go together: best if both are discrete or both are not, then if they
   * have the same variable alone on a side.
   */
  private static int affinity(Equation a, Equation b) {
    boolean sharesSide =
        Stream.of(a.getLeft(), a.getRight())
            .anyMatch(
                side ->
                    side.op() == Op.VARIABLE
                        && (side.equals(b.getLeft()) || side.equals(b.getRight())));
    return (isDiscrete(a) == isDiscrete(b) ? 2 : 0) + (isDiscrete(a) && sharesSide ? 1 : 0);
  }

  private static boolean isDiscrete(Equation equation) {
    return equation.getLeft().type() != ValueType.REAL
        && equation.getRight().type() != ValueType.REAL;
  }
}
