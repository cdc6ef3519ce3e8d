package org.sigmo.tests.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A random DAE F(x, x') = F(s(t), s'(t)), whose solution is the chosen s. Its variables are of size
 * 1, its free motions are damped, and each unknown follows from a function that is monotonic near
 * the solution: so it is well-posed.
 *
 * <p>At the centre are one or two chains of index − 1 integrators. One multiplier drives them, and
 * one constraint ties their ends. Some states feed the chains, and some variables are fed by them.
 */
final class ManufacturedDae {
  private static final Pattern PLACE = Pattern.compile("([XD])(\\d+)");

  /** One variable's solution. It keeps its sign. */
  private record Wave(double mean, double amplitude, double frequency, double phase) {
    double at(double time) {
      return mean + amplitude * Math.sin(frequency * time + phase);
    }

    String value() {
      return "(%s + %s*sin(%s*time + %s))".formatted(mean, amplitude, frequency, phase);
    }

    String derivative() {
      return "(%s*%s*cos(%s*time + %s))".formatted(amplitude, frequency, frequency, phase);
    }
  }

  final int index;

  /** The variables whose initial values can be chosen. */
  final List<Integer> free = new ArrayList<>();

  /** Each F, with X3 for the variable 3, and D3 for its derivative. */
  private final List<String> functions = new ArrayList<>();

  private final List<Wave> solution = new ArrayList<>();
  private final Dice dice;
  private final boolean isLinear;
  private final boolean mayBranch;

  /** Only if it {@code mayBranch} does it need start values to tell its solution from others. */
  ManufacturedDae(Dice dice, int index, boolean mayBranch) {
    this.dice = dice;
    this.index = index;
    this.mayBranch = mayBranch;
    isLinear = dice.chance(0.2);
    List<Integer> feeders = variables(dice.count(index == 1 ? 1 : 0, 2));
    List<List<Integer>> chains =
        IntStream.range(0, index == 1 ? 0 : dice.count(1, 2))
            .mapToObj(k -> variables(index - 1))
            .toList();
    int multiplier = variables(1).get(0);
    List<Integer> ends = new ArrayList<>(feeders);
    chains.forEach(chain -> ends.add(chain.get(0)));
    feeders.forEach(state -> addState(state, index == 1 ? all() : ends, index - 1));
    chains.forEach(chain -> addChain(chain, multiplier, feeders));
    chains.stream().skip(1).forEach(free::addAll);
    String constraint = monotonic(chains.isEmpty() ? multiplier : chains.get(0).get(0));
    if (chains.size() > 1) {
      constraint += " + " + dice.between(0.3, 1) + "*X" + chains.get(1).get(0);
    }
    functions.add(constraint + coupling(feeders));
    for (int k = dice.count(0, 2); k > 0; k--) {
      List<Integer> sources = all();
      int fed = variables(1).get(0);
      if (dice.chance(0.5)) {
        addState(fed, sources, 0);
      } else {
        functions.add(monotonic(fed) + coupling(sources));
      }
    }
  }

  private List<Integer> variables(int count) {
    for (int k = 0; k < count; k++) {
      solution.add(
          new Wave(
              dice.between(1, 1.6),
              dice.between(0.2, 0.5),
              dice.between(0.5, 4),
              dice.between(0, 6)));
    }
    return IntStream.range(size() - count, size()).boxed().toList();
  }

  private List<Integer> all() {
    return IntStream.range(0, size()).boxed().toList();
  }

  /**
   * Each derivative that the multiplier needs of a state multiplies an error in it by its rate. So
   * such a state is slow, or the problem itself would lose more digits than the test allows.
   */
  private void addState(int state, List<Integer> sources, int derivatives) {
    free.add(state);
    String mass = isLinear || dice.chance(0.7) ? "" : "(2 + sin(X" + dice.among(sources) + "))*";
    double rate =
        derivatives > 0
            ? dice.between(1.0 / derivatives, 3.0 / derivatives)
            : dice.chance(0.25) ? dice.count(20, 1000) : dice.between(1, 3);
    functions.add(mass + "D" + state + " + " + rate + "*" + monotonic(state) + coupling(sources));
  }

  /** Left alone, a chain has all its poles at −1. */
  private void addChain(List<Integer> chain, int multiplier, List<Integer> feeders) {
    int last = chain.size() - 1;
    var feedback = new StringBuilder();
    int binomial = 1;
    for (int k = 0; k <= last; k++) {
      feedback.append(" + %d*X%d".formatted(binomial, chain.get(k)));
      binomial = binomial * (chain.size() - k) / (k + 1);
      if (k < last) {
        functions.add("D" + chain.get(k) + " - X" + chain.get(k + 1) + coupling(feeders));
      }
    }
    String drive =
        isLinear || dice.chance(0.5)
            ? monotonic(multiplier)
            : "X%d*(1.5 + 0.2*sin(X%d))".formatted(multiplier, chain.get(0));
    functions.add("D" + chain.get(last) + feedback + " - " + drive + coupling(feeders));
  }

  private String monotonic(int variable) {
    List<String> shapes =
        new ArrayList<>(
            List.of("#", "(# + 0.3*sin(#))", "(# + 0.2*#^3)", "(# + tanh(#))", "exp(0.6*#)"));
    if (mayBranch) {
      shapes.addAll(List.of("#^2", "sqrt(1 + 3*#^2)", "2*log(1 + #)"));
    }
    return (isLinear ? "#" : dice.among(shapes)).replace("#", "X" + variable);
  }

  private String coupling(List<Integer> sources) {
    if (sources.isEmpty() || dice.chance(0.3)) {
      return "";
    }
    String shape = isLinear ? "#" : dice.among(List.of("#", "sin(#)", "#*@/3", "#/(1 + @^2)"));
    return (dice.chance(0.5) ? " + " : " - ")
        + dice.between(0.05, 0.25)
        + "*"
        + shape.replace("#", "X" + dice.among(sources)).replace("@", "X" + dice.among(sources));
  }

  int size() {
    return solution.size();
  }

  double[] solution(double time) {
    return solution.stream().mapToDouble(wave -> wave.at(time)).toArray();
  }

  /** An equation's left side, given the text for each variable. */
  String left(int equation, IntFunction<String> variable) {
    return filled(equation, variable, k -> "der(" + variable.apply(k) + ")");
  }

  String right(int equation) {
    return filled(equation, k -> solution.get(k).value(), k -> solution.get(k).derivative());
  }

  private String filled(int equation, IntFunction<String> value, IntFunction<String> derivative) {
    return PLACE
        .matcher(functions.get(equation))
        .replaceAll(
            place ->
                Matcher.quoteReplacement(
                    (place.group(1).equals("X") ? value : derivative)
                        .apply(Integer.parseInt(place.group(2)))));
  }
}
