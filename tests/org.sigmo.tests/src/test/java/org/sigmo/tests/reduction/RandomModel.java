package org.sigmo.tests.reduction;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A {@link ManufacturedDae} in disguise: Modelica text for the model M in z1, z2 and so on. */
final class RandomModel {
  static final double STOP = 2;

  /** What hides a model's nature, and leaves its solution known. */
  enum Disguise {
    SCALED_VARIABLES,
    NOMINALS,
    SCALED_EQUATIONS,
    LINEAR_CHANGE,
    NONLINEAR_CHANGE,
    MIXED_EQUATIONS,
    ALIASES,
    IDLE_EVENTS,
    OTHER_INTERVAL,
    NO_SIMPLIFY,
    NO_START_VALUES
  }

  /**
   * One variable gives way to a function of a new one (#) and of another (@).
   *
   * @param inverse the new one, from the old one and the other
   */
  private record Change(int variable, int other, String text, DoubleBinaryOperator inverse) {}

  final Set<Disguise> disguises = EnumSet.noneOf(Disguise.class);
  final ManufacturedDae dae;
  final double tolerance;
  final double interval;
  final String text;

  private final Dice dice;
  private final List<Change> changes = new ArrayList<>();
  private final double[] scales;

  /** For each variable, the expressions that equal it. */
  private final List<List<String>> spellings = new ArrayList<>();

  private final List<String> declarations = new ArrayList<>();
  private final List<String> equations = new ArrayList<>();

  RandomModel(long seed) {
    dice = new Dice(seed);
    for (Disguise disguise : Disguise.values()) {
      if (dice.chance(disguise == Disguise.NO_START_VALUES ? 0.2 : 0.45)) {
        disguises.add(disguise);
      }
    }
    dae = new ManufacturedDae(dice, 1 + (int) (seed % 4), !has(Disguise.NO_START_VALUES));
    tolerance = dice.among(List.of(1e-4, 1e-6, 1e-6, 1e-8));
    interval = has(Disguise.OTHER_INTERVAL) ? dice.among(List.of(STOP, 0.37, 0.001)) : STOP / 50;
    scales =
        IntStream.range(0, dae.size()).mapToDouble(k -> scale(Disguise.SCALED_VARIABLES)).toArray();
    for (int k = has(Disguise.LINEAR_CHANGE) ? dice.count(1, 4) : 0; k > 0; k--) {
      addChange(0);
    }
    for (int k = has(Disguise.NONLINEAR_CHANGE) ? dice.count(1, 2) : 0; k > 0; k--) {
      addChange(dice.count(1, 3));
    }
    IntStream.range(0, dae.size()).forEach(this::declare);
    addEquations();
    text = text();
  }

  boolean has(Disguise disguise) {
    return disguises.contains(disguise);
  }

  private double scale(Disguise disguise) {
    return has(disguise) && dice.chance(0.7) ? dice.scale() : 1;
  }

  private int other(int than) {
    return (than + dice.count(1, dae.size() - 1)) % dae.size();
  }

  private void addChange(int kind) {
    int i = dice.count(0, dae.size() - 1);
    int j = other(i);
    double c = dice.signed(0.2, kind == 0 ? 1.5 : 0.5);
    changes.add(
        switch (kind) {
          case 0 -> new Change(i, j, "(# + (" + c + ")*@)", (x, y) -> x - c * y);
          case 1 -> new Change(i, j, "(# + (" + c + ")*sin(@))", (x, y) -> x - c * Math.sin(y));
          case 2 ->
              new Change(i, j, "(#*(1 + (" + c + ")*cos(@)))", (x, y) -> x / (1 + c * Math.cos(y)));
          default -> new Change(i, j, "sinh(#)", (x, y) -> Math.log(x + Math.hypot(x, 1)));
        });
  }

  /** The values of z1, z2 and so on. */
  double[] solution(double time) {
    double[] z = dae.solution(time);
    for (Change change : changes) {
      z[change.variable] = change.inverse.applyAsDouble(z[change.variable], z[change.other]);
    }
    return IntStream.range(0, z.length).mapToDouble(k -> z[k] * scales[k]).toArray();
  }

  /** The size that a variable has in its units. */
  double unit(int variable) {
    return scales[variable];
  }

  static String name(int variable) {
    return "z" + (variable + 1);
  }

  /** Start values are guesses, up to a tenth off. */
  private void declare(int k) {
    List<String> attributes = new ArrayList<>();
    if (!has(Disguise.NO_START_VALUES)) {
      attributes.add("start = " + (float) (solution(0)[k] * dice.between(0.9, 1.1)));
    }
    if (has(Disguise.NOMINALS)) {
      attributes.add("nominal = " + scales[k]);
    }
    declarations.add(
        "Real "
            + name(k)
            + (attributes.isEmpty() ? "" : "(" + String.join(", ", attributes) + ")"));
    List<String> equal = new ArrayList<>(List.of(name(k)));
    for (int n = has(Disguise.ALIASES) ? dice.count(0, 2) : 0; n > 0; n--) {
      String alias = name(k) + "_" + n;
      String source = equal.get(equal.size() - 1);
      int kind = dice.count(0, 2);
      declarations.add("Real " + alias);
      equations.add(
          alias
              + " = "
              + List.of(source, "-" + source, "2*" + source + " + " + scales[k]).get(kind));
      equal.add(
          List.of(alias, "(-" + alias + ")", "((" + alias + " - " + scales[k] + ")/2)").get(kind));
    }
    spellings.add(equal);
  }

  /** The DAE's own variables in terms of the model's. */
  private String[] originals() {
    var x = new String[dae.size()];
    for (int k = 0; k < x.length; k++) {
      String z = dice.among(spellings.get(k));
      x[k] = scales[k] == 1 ? z : "(" + z + "/" + scales[k] + ")";
    }
    for (int k = changes.size() - 1; k >= 0; k--) {
      Change change = changes.get(k);
      x[change.variable] =
          change.text.replace("#", x[change.variable]).replace("@", x[change.other]);
    }
    return x;
  }

  private void addEquations() {
    var left = new String[dae.size()];
    var right = new String[dae.size()];
    for (int i = 0; i < left.length; i++) {
      String[] x = originals();
      left[i] = dae.left(i, k -> x[k]);
      right[i] = dae.right(i);
    }
    for (int k = has(Disguise.MIXED_EQUATIONS) ? dice.count(1, 4) : 0; k > 0; k--) {
      int to = dice.count(0, left.length - 1);
      int from = other(to);
      String factor =
          dice.chance(0.8)
              ? ""
              : dice.among(List.of("*cos(time)", "*sin(" + originals()[to] + ")"));
      String weight = (dice.chance(0.5) ? " + " : " - ") + dice.between(0.2, 1.5) + factor;
      left[to] += weight + "*(" + left[from] + ")";
      right[to] += weight + "*(" + right[from] + ")";
    }
    for (int i = 0; i < left.length; i++) {
      equations.add(scaled(left[i], right[i]));
    }
    if (has(Disguise.IDLE_EVENTS)) {
      declarations.add("Integer ticks(start = 0, fixed = true)");
      equations.add(
          "when sample(0, %s) then ticks = pre(ticks) + 1; end when"
              .formatted(dice.among(List.of(0.3, 0.05, 0.004))));
    }
  }

  private String scaled(String left, String right) {
    double scale = scale(Disguise.SCALED_EQUATIONS);
    return scale == 1
        ? left + "\n    = " + right
        : "%s*(%s)\n    = %s*(%s)".formatted(scale, left, scale, right);
  }

  private String text() {
    var out = new StringBuilder();
    out.append("// Index %d, %s\nmodel M\n".formatted(dae.index, disguises));
    declarations.forEach(line -> out.append("  ").append(line).append(";\n"));
    out.append("initial equation\n");
    for (int k : dae.free) {
      out.append("  ").append(scaled(originals()[k], "" + dae.solution(0)[k])).append(";\n");
    }
    out.append("equation\n");
    equations.forEach(line -> out.append("  ").append(line).append(";\n"));
    out.append(
        "  annotation(experiment(StopTime = %s, Interval = %s, Tolerance = %s));\nend M;\n"
            .formatted(STOP, interval, tolerance));
    return out.toString();
  }
}
