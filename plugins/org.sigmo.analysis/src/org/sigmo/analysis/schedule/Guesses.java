package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/**
 * Gives the loops of initialization their start values. One that depends on parameters with fixed =
 * false is taken once these are found, and the loop waits for them if it can.
 */
final class Guesses {
  private final List<Step> beforehand = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final Map<Expr, Step.Assign> dependent = new HashMap<>();

  /**
   * @param late the parameters that the steps find
   * @param lateValues what these are taken to be until then
   */
  Guesses(
      List<Step> sorted,
      UnaryOperator<Expr> guessOf,
      Set<Expr> late,
      List<Step> lateValues,
      Expressions pool) {
    List<Step> all = new ArrayList<>();
    for (Expr unknown : sorted.stream().flatMap(Guesses::iterated).toList()) {
      Variable variable = (unknown.op() == Op.PRE ? unknown.operand(0) : unknown).variable();
      var guess = new Step.Assign(unknown, guessOf.apply(unknown), false, variable.getOrigin());
      all.add(guess);
      if (!late.isEmpty()
          && Occurrences.inputs(guess.expressions()).stream().anyMatch(late::contains)) {
        dependent.put(unknown, guess);
      }
    }
    if (dependent.isEmpty()) {
      beforehand.addAll(all);
      steps.addAll(sorted);
      return;
    }
    beforehand.addAll(
        Usage.needed(
            lateValues, all.stream().flatMap(guess -> guess.expressions().stream()).toList()));
    Set<Expr> given =
        beforehand.stream().map(step -> step.targets().get(0)).collect(Collectors.toSet());
    all.stream().filter(guess -> !given.contains(guess.targets().get(0))).forEach(beforehand::add);
    interleave(reordered(sorted), late, pool);
  }

  /** Only what is found by iteration needs a value beforehand. */
  private static Stream<Expr> iterated(Step step) {
    return step instanceof Step.Assign || (step instanceof Step.Loop loop && loop.linear())
        ? Stream.empty()
        : step.targets().stream().filter(e -> e.op() != Op.EVENT);
  }

  private List<Step.Assign> guessesOf(Step step) {
    return iterated(step).map(dependent::get).filter(Objects::nonNull).toList();
  }

  /** Sorts again, with the inputs of the guesses as further edges. A cycle keeps its order. */
  private List<Step> reordered(List<Step> sorted) {
    var sources = new ExprMap<Integer>();
    for (int i = 0; i < sorted.size(); i++) {
      for (Expr target : sorted.get(i).targets()) {
        sources.put(target, i);
      }
    }
    SignatureMatrix.Builder uses = SignatureMatrix.builder(sorted.size());
    for (int i = 0; i < sorted.size(); i++) {
      List<Expr> read = new ArrayList<>(sorted.get(i).expressions());
      guessesOf(sorted.get(i)).forEach(guess -> read.add(guess.value()));
      uses.add(i, 0);
      Occurrences.inputs(read).stream()
          .map(sources::get)
          .filter(Objects::nonNull)
          .forEach(source -> uses.add(source, 0));
      uses.endRow();
    }
    Blocks blocks =
        Matching.maximum(uses.build(), IntStream.range(0, sorted.size()).toArray()).blocks();
    return IntStream.range(0, blocks.count())
        .flatMap(block -> Arrays.stream(blocks.rows(block)).sorted())
        .mapToObj(sorted::get)
        .toList();
  }

  /** A homotopy repeats the steps, and only the first pass guesses. */
  private void interleave(List<Step> sorted, Set<Expr> late, Expressions pool) {
    Expr isFirst =
        pool.variable(
            Auxiliaries.variable("guessing", ValueType.BOOLEAN, Variability.DISCRETE, Origin.NONE));
    Set<Expr> open = new HashSet<>(late);
    for (Step step : sorted) {
      for (Step.Assign guess : guessesOf(step)) {
        if (Occurrences.inputs(guess.expressions()).stream().noneMatch(open::contains)) {
          steps.add(
              new Step.Assign(
                  guess.target(),
                  isFirst.choose(guess.value(), guess.target()),
                  false,
                  guess.origin()));
        }
      }
      steps.add(step);
      step.targets().forEach(open::remove);
    }
    beforehand.add(new Step.Assign(isFirst, pool.bool(true), false, Origin.NONE));
    steps.add(new Step.Assign(isFirst, pool.bool(false), false, Origin.NONE));
  }

  /** What runs once, before the steps. */
  List<Step> beforehand() {
    return beforehand;
  }

  List<Step> steps() {
    return steps;
  }
}
