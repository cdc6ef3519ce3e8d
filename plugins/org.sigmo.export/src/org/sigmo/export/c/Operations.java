package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** The C text of single operations. Every value is a double. */
final class Operations {
  private static final int LARGEST_MULTIPLIED_POWER = 12;

  /** A power that needs no call of pow: the text around its base. */
  private record Power(String before, String after) {}

  private final Layout layout;
  private final Map<Function, Integer> functions = new LinkedHashMap<>();
  private final List<Function> inOrder = new ArrayList<>();
  private final Map<Object, Integer> memos = new HashMap<>();

  private final CostlyFunctions costly = new CostlyFunctions();
  private final Map<Function, Boolean> reachesC = new HashMap<>();
  private final Map<List<String>, Integer> tables = new LinkedHashMap<>();
  private @Nullable Recorder recorder;

  Operations(Layout layout) {
    this.layout = layout;
  }

  /** The functions that are called so far; the i-th is named {@code sg_f<i>}. */
  List<Function> functions() {
    return inOrder;
  }

  String leaf(Expr e) {
    if (e.isLiteral()) {
      return CText.number(layout.value(e));
    }
    return switch (e.op()) {
      case ARGUMENT -> e.number() == FunctionWriter.CHECK ? "check" : "u[" + e.number() + "]";
      case LOCAL -> "x" + e.number();
      case UNDEFINED -> "NAN";
      default -> "v[" + layout.slot(e) + "]";
    };
  }

  /** What the text of an operation depends on, apart from its operands, number and arity. */
  static Object kind(Expr e) {
    if (e.op() != Op.POWER || !e.operand(1).isLiteral()) {
      return e.op();
    }
    double halves = 2 * e.operand(1).value();
    if (halves == 4 || halves == 0.5) {
      return halves == 4 ? new Power("sg_square(", ")") : new Power("sqrt(sqrt(", "))");
    }
    return halves == Math.rint(halves) && Math.abs(halves) <= 2 * LARGEST_MULTIPLIED_POWER
        ? new Power("sg_power(", ", " + (int) halves + ")")
        : e.op();
  }

  String apply(Expr e, List<String> x) {
    String a = x.get(0);
    String b = x.get(x.size() - 1);
    return switch (e.op()) {
      case NEGATE -> "(-" + a + ")";
      case ADD -> "(" + a + " + " + b + ")";
      case SUBTRACT -> "(" + a + " - " + b + ")";
      case MULTIPLY -> "(" + a + " * " + b + ")";
      case DIVIDE -> "(" + a + " / " + b + ")";
      case POWER ->
          kind(e) instanceof Power power
              ? power.before + a + power.after
              : "pow(" + a + ", " + b + ")";
      case ABS -> "fabs(" + a + ")";
      case SIGN, MIN, MAX, TANH -> "sg_" + name(e) + "(" + String.join(", ", x) + ")";
      case LESS -> "(" + a + " < " + b + ")";
      case LESS_EQUAL -> "(" + a + " <= " + b + ")";
      case EQUAL -> "(" + a + " == " + b + ")";
      case NOT -> "(" + a + " == 0)";
      case AND -> "(" + a + " != 0 && " + b + " != 0)";
      case OR -> "(" + a + " != 0 || " + b + " != 0)";
      case IF -> "(" + a + " != 0 ? " + x.get(1) + " : " + b + ")";
      case SELECT -> select(e, x);
      case INTEGER, SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> a;
      case RESULT -> a + "[" + e.number() + "]";
      case DELAY -> "sg_delayed(m, " + e.number() + ", " + b + ")";
      case CONCATENATE, FORMAT, COMPARE -> "sg_" + name(e) + "(m, " + a + ", " + b + ")";
      default -> {
        if (!e.op().isMathFunction()) {
          throw new IllegalStateException(e.op() + " has not been lowered");
        }
        yield name(e) + "(" + String.join(", ", x) + ")";
      }
    };
  }

  private String select(Expr e, List<String> x) {
    String index = "sg_index(" + x.get(0) + ", " + (x.size() - 1) + ")";
    if (isTable(e)) {
      return "sg_table"
          + tables.computeIfAbsent(List.copyOf(x.subList(1, x.size())), key -> tables.size())
          + "["
          + index
          + "]";
    }
    int first = e.operand(1).number();
    int stride = e.operand(2).number() - first;
    // A function's array needs no copy.
    return IntStream.range(1, e.arity())
            .allMatch(
                i ->
                    e.operand(i).op() == Op.ARGUMENT
                        && e.operand(i).number() == first + (i - 1) * stride)
        ? "u[" + first + " + " + stride + " * " + index + "]"
        : array(x.subList(1, x.size())) + "[" + index + "]";
  }

  /** Whether a SELECT chooses among literals, which all such choices then share. */
  static boolean isTable(Expr select) {
    return IntStream.range(1, select.arity()).allMatch(i -> select.operand(i).isLiteral());
  }

  /** The definitions of the tables that the text so far reads. */
  String tables() {
    var text = new StringBuilder();
    tables.forEach(
        (items, number) ->
            text.append(
                "static const double sg_table"
                    + number
                    + "[] = {"
                    + String.join(", ", items)
                    + "};\n"));
    return text.toString();
  }

  static String array(List<String> items) {
    return "((const double[]){" + (items.isEmpty() ? "0" : String.join(", ", items)) + "})";
  }

  String name(Function function) {
    return "sg_f"
        + functions.computeIfAbsent(
            function,
            key -> {
              inOrder.add(key);
              return inOrder.size() - 1;
            });
  }

  /** For a call with effects: the slot that says when it was last made. Its results follow. */
  int stamp(Expr call) {
    // The call may have other arguments at initialization, but it is the same call.
    return memos.computeIfAbsent(
        call.number() > 0 ? call.number() : call,
        key -> layout.reserve(call.function().getResultTypes().size() + 1));
  }

  /**
   * The start of a call, up to its arguments. One whose numbers do not vary remembers its results,
   * as a fit of constant data would otherwise be repeated in each evaluation. The calls of one of
   * the {@link CostlyFunctions} share such a memory.
   */
  List<Object> callee(Expr call, Uses uses) {
    Function function = call.function();
    int count = function.getResultTypes().size();
    boolean remembers =
        !call.varies()
            && call.arity() > 0
            && !function.isImpure()
            && !uses.calls().isChecked(call)
            && !reachesC(function)
            && Stream.concat(
                    function.getArgumentTypes().stream(), function.getResultTypes().stream())
                .allMatch(type -> type.compareTo(ValueType.BOOLEAN) <= 0);
    Object key = remembers ? call : costly.includes(function) ? function : null;
    return key == null
        ? List.of(name(function) + "(m, ")
        : List.of(
            "sg_remember(m, " + name(function) + ", " + call.arity() + ", " + count + ", ",
            memos.computeIfAbsent(key, any -> layout.reserve(1 + call.arity() + count)),
            ", ");
  }

  /** Older libraries do not declare a C routine impure, even if it draws random numbers. */
  private boolean reachesC(Function function) {
    Boolean known = reachesC.putIfAbsent(function, true);
    if (known == null) {
      known =
          function.getExternal() != null
              ? function.getExternal().getLanguage().startsWith("C")
              : Walk.postOrder(Graphs.expressions(function), e -> e.contains(Op.CALL)).stream()
                  .anyMatch(e -> e.op() == Op.CALL && reachesC(e.function()));
      reachesC.put(function, known);
    }
    return known;
  }

  void recordWith(Recorder tape) {
    recorder = tape;
  }

  /** What writes onto the model's tape; null if there is none. */
  @Nullable Recorder recorder() {
    return recorder;
  }

  Layout layout() {
    return layout;
  }

  private static String name(Expr e) {
    return e.op().name().toLowerCase(Locale.ROOT);
  }

  /**
   * What a call in the model is given after its results: whether to check its assertions, and its
   * depth.
   */
  static String passedByModel(Expr call, Uses uses) {
    return call.function().isImpure() || uses.calls().isChecked(call) ? "1, 0" : "0, 0";
  }
}
