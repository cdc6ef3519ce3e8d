package org.sigmo.analysis.jacobian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * The sizes of time and of the variables at which the terms of each sum are alike, and the
 * arguments of transcendental functions near 1. There no term drowns another, whatever the units. A
 * least-squares problem in the logarithms, as in Curtis and Reid's scaling of matrices.
 */
final class Magnitudes {
  private static final int MOST_ITERATIONS = 300;
  private static final int LONGEST_FORM = 8;
  private static final int TIME = 0;

  /** A logarithm, as a linear function of the unknown ones, whose numbers ascend. */
  private static final class Form {
    static final Form ZERO = constant(0);

    final int[] numbers;
    final double[] weights;
    final double offset;

    private Form(int[] numbers, double[] weights, double offset) {
      this.numbers = numbers;
      this.weights = weights;
      this.offset = offset;
    }

    static Form constant(double offset) {
      return new Form(new int[0], new double[0], offset);
    }

    static Form unknown(int number) {
      return new Form(new int[] {number}, new double[] {1}, 0);
    }

    Form plus(double factor, Form other) {
      var merged = new int[numbers.length + other.numbers.length];
      var sums = new double[merged.length];
      int count = 0;
      for (int i = 0, j = 0; i < numbers.length || j < other.numbers.length; count++) {
        int own = i < numbers.length ? numbers[i] : Integer.MAX_VALUE;
        int others = j < other.numbers.length ? other.numbers[j] : Integer.MAX_VALUE;
        merged[count] = Math.min(own, others);
        sums[count] =
            (own <= others ? weights[i++] : 0) + (others <= own ? factor * other.weights[j++] : 0);
      }
      return new Form(
          Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), offset + factor * other.offset);
    }

    double slope(double[] direction) {
      double sum = 0;
      for (int k = 0; k < numbers.length; k++) {
        sum += weights[k] * direction[numbers[k]];
      }
      return sum;
    }

    void addGradient(double factor, double[] gradient) {
      for (int k = 0; k < numbers.length; k++) {
        gradient[numbers[k]] += weights[k] * factor;
      }
    }
  }

  private final SamplePoint start;
  private final Map<Variable, Form> variables = new HashMap<>();

  /** Nothing for what is zero, or of no known size. */
  private final Map<Expr, Form> forms = new HashMap<>();

  /** What should be zero. */
  private final List<Form> residuals = new ArrayList<>();

  private int unknowns = TIME + 1;
  private final double[] logarithms;

  Magnitudes(EquationGraph graph) {
    start = SamplePoint.atStart(graph);
    List<Expr> roots = graph.getEquations().stream().map(Occurrences::residual).toList();
    for (Expr e : Walk.postOrder(roots, part -> part.varies() && !Occurrences.isHeld(part))) {
      Form form = e.varies() ? form(e) : constant(start.value(e));
      if (form != null && e.type() != ValueType.BOOLEAN) {
        forms.put(e, form.numbers.length > LONGEST_FORM ? common(form, form) : form);
      }
    }
    logarithms = solve();
  }

  /** The size of time, a variable or a derivative. */
  double of(Expr leaf) {
    Form form = leaf.op() == Op.TIME ? Form.unknown(TIME) : variables.get(leaf.variable());
    return form == null
        ? 1
        : StrictMath.exp(form.offset + form.slope(logarithms) - leaf.number() * logarithms[TIME]);
  }

  private static @Nullable Form constant(double value) {
    return value != 0 && Double.isFinite(value)
        ? Form.constant(StrictMath.log(Math.abs(value)))
        : null;
  }

  private @Nullable Form form(Expr e) {
    if (e.op() == Op.TIME) {
      return Form.unknown(TIME);
    }
    if (e.op() == Op.VARIABLE) {
      return variables
          .computeIfAbsent(e.variable(), this::given)
          .plus(-e.number(), Form.unknown(TIME));
    }
    if (e.arity() == 0) {
      return null;
    }
    Form a = forms.get(e.operand(e.op() == Op.IF ? 1 : 0));
    Form b = forms.get(e.operand(e.arity() - 1));
    return switch (e.op()) {
      case NEGATE, ABS, SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> a;
      case ADD, SUBTRACT, MIN, MAX, IF -> a == null ? b : b == null ? a : common(a, b);
      case MULTIPLY -> a == null || b == null ? null : a.plus(1, b);
      case DIVIDE -> a == null || b == null ? null : a.plus(-1, b);
      case SQRT -> a == null ? null : Form.ZERO.plus(0.5, a);
      case POWER -> {
        double exponent = e.operand(1).varies() ? Double.NaN : start.value(e.operand(1));
        yield a == null || !Double.isFinite(exponent) ? null : Form.ZERO.plus(exponent, a);
      }
      case SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH, EXP -> {
        residuals.add(a == null ? Form.ZERO : a);
        yield Form.ZERO;
      }
      case LOG, LOG10, ATAN2, SIGN -> Form.ZERO;
      default -> null;
    };
  }

  /** A nominal value is believed. A start value may lie near zero by chance, and is only a hint. */
  private Form given(Variable variable) {
    Form nominal = attribute(variable.getNominal());
    if (nominal != null) {
      return nominal;
    }
    Form unknown = Form.unknown(unknowns++);
    Form first = attribute(variable.getStart());
    if (first != null) {
      residuals.add(unknown.plus(-1, first));
    }
    return unknown;
  }

  private @Nullable Form attribute(@Nullable Expr attribute) {
    return attribute == null ? null : constant(start.value(attribute));
  }

  /** A new unknown that should equal both. */
  private Form common(Form a, Form b) {
    Form unknown = Form.unknown(unknowns++);
    residuals.add(a.plus(-1, unknown));
    residuals.add(b.plus(-1, unknown));
    return unknown;
  }

  /** Conjugate gradients on the normal equations. What the model leaves open stays near 1. */
  private double[] solve() {
    var solution = new double[unknowns];
    double[] rest = residuals.stream().mapToDouble(form -> -form.offset).toArray();
    var direction = new double[unknowns];
    var image = new double[rest.length];
    double previous = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      var gradient = new double[unknowns];
      for (int i = 0; i < rest.length; i++) {
        residuals.get(i).addGradient(rest[i], gradient);
      }
      double square = square(gradient);
      if (square < 1e-6) {
        break;
      }
      for (int k = 0; k < unknowns; k++) {
        direction[k] = gradient[k] + square / previous * direction[k];
      }
      previous = square;
      Arrays.setAll(image, i -> residuals.get(i).slope(direction));
      double step = square / square(image);
      Arrays.setAll(solution, k -> solution[k] + step * direction[k]);
      Arrays.setAll(rest, i -> rest[i] - step * image[i]);
    }
    return solution;
  }

  private static double square(double[] vector) {
    double sum = 0;
    for (double x : vector) {
      sum += x * x;
    }
    return sum;
  }
}
