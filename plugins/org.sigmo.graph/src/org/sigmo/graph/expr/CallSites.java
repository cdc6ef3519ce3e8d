package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ArgumentRole;
import org.sigmo.graph.DerivativeRule;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.Inlining;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;

/**
 * Turns calls into expressions: inlined, evaluated, or sliced. It remembers what it learns of each
 * function.
 */
public final class CallSites {
  /**
   * A function of at most these many operations is inlined; so is one with few for each argument
   * and result.
   */
  private static final int SMALL = 200;

  private static final int PER_SCALAR = 10;

  /** A function without loops is inlined rather than split into more calls than these. */
  private static final int MOST_SLICES = 4;

  /** The operations that an evaluation may take when nothing depends on its success. */
  private static final long QUICK = 20_000_000;

  /** The same at a sample point, of which there are many. */
  private static final long AT_SAMPLE = 2_000_000;

  /** What a call comes to: its results, and the statements that check its assertions. */
  public record Outcome(List<Expr> results, List<FunctionStatement> checks) {}

  /** Computes external functions during translation. */
  public interface Routines {
    /** The results for literal arguments, or null. */
    @Nullable List<Expr> results(Function function, List<Expr> arguments);
  }

  final Tangents tangents;
  private final Branching branching = new Branching();
  private final Expressions pool;
  private final Map<Function, Interpreter.Program> programs = new HashMap<>();
  private final Set<Function> unfinished = new HashSet<>();
  private final Map<List<Object>, Function> byContent = new HashMap<>();
  private final Map<Function, Dependence> dependences = new HashMap<>();
  private final Map<Function, Slices> slices = new HashMap<>();
  private final Map<Function, Boolean> inlined = new HashMap<>();
  private final Map<Expr, Outcome> outcomes = new HashMap<>();
  private final Map<Expr, List<Expr>> values = new HashMap<>();
  private Routines routines = (function, arguments) -> null;

  CallSites(Expressions pool) {
    this.pool = pool;
    tangents = new Tangents(pool, this);
  }

  public void use(Routines known) {
    routines = known;
  }

  Routines routines() {
    return routines;
  }

  /**
   * Announces a function that may be called before it is complete. Until then nothing is assumed of
   * it.
   */
  public void begin(Function function) {
    unfinished.add(function);
  }

  /** Completes a function. */
  public void finish(Function function) {
    unfinished.remove(function);
  }

  /** Null while the function is not complete. */
  Interpreter.@Nullable Program program(Function function) {
    return isOpaque(function) ? null : programs.computeIfAbsent(function, Interpreter.Program::new);
  }

  boolean isOpaque(Function function) {
    return function.getExternal() != null || unfinished.contains(function);
  }

  /** Gives a function those of the statements that its results or its effects need. */
  public static void define(
      Function function, List<FunctionStatement> statements, List<Expr> results) {
    function.getResults().addAll(results);
    function.getBody().addAll(Slicer.slice(statements, results, (statement, guards) -> true));
  }

  /** The first function that was equal to this complete one. */
  public Function shared(Function function) {
    return byContent.computeIfAbsent(Statements.content(function), key -> function);
  }

  /** What stands for a call. One with effects must also be made by its caller. */
  public Outcome expand(Expr call) {
    Function function = call.function();
    if (isOpaque(function)) {
      return new Outcome(Statements.results(call), checks(call));
    }
    Outcome outcome = outcomes.get(call);
    if (outcome == null) {
      outcome = expandAnew(call);
      outcomes.put(call, outcome);
    }
    return outcome;
  }

  private Outcome expandAnew(Expr call) {
    Function function = call.function();
    boolean isAnnotated =
        function.getDerivatives().stream().anyMatch(rule -> Tangents.mayApply(rule, call));
    if ((isAnnotated && hidesDependence(function))
        || (!function.getInverses().isEmpty() && call.variability() == Variability.CONTINUOUS)) {
      return new Outcome(Statements.results(call), checks(call));
    }
    Outcome plain =
        isInlined(function) || (isStraight(function) && isLiteral(call))
            ? Inliner.expand(call)
            : null;
    plain = plain != null ? plain : new Outcome(slices(function).results(call), checks(call));
    if (!isAnnotated) {
      return plain;
    }
    List<Expr> results = new ArrayList<>(plain.results);
    for (int k = 0; k < results.size(); k++) {
      if (function.getResultTypes().get(k) == ValueType.REAL) {
        results.set(
            k, pool.apply(Op.WITH_DERIVATIVE, 1, results.get(k), pool.apply(Op.RESULT, k, call)));
      }
    }
    return new Outcome(results, plain.checks);
  }

  /**
   * The argument at a place for which a call gives a result, by an inverse annotation; null without
   * one.
   */
  public @Nullable Expr inverse(Expr call, int place, Expr result) {
    Expr[] arguments = call.operandArray();
    arguments[place] = result;
    return call.function().getInverses().stream()
        .filter(rule -> rule.getArgument() == place)
        .findFirst()
        .map(rule -> expand(pool.call(rule.getFunction(), 0, arguments)).results.get(0))
        .orElse(null);
  }

  /** The call inlined, whatever its size, with its loops unrolled; null if that cannot be done. */
  public @Nullable Outcome unrolled(Expr call) {
    return Inliner.expand(call);
  }

  /** What is known of the branches within functions. */
  public Branching branching() {
    return branching;
  }

  private List<FunctionStatement> checks(Expr call) {
    Function function = call.function();
    if (function.isImpure()
        || Statements.all(function.getBody()).stream().noneMatch(CallSites::mayReport)) {
      return List.of();
    }
    if (isLiteral(call)) {
      try {
        var interpreter = new Interpreter(pool, QUICK);
        interpreter.literals(call, true);
        if (!interpreter.hasWarned()) {
          return List.of();
        }
      } catch (Interpreter.Stop stop) {
        if (stop.failed != null) {
          return List.of(
              Statements.of(
                  StatementKind.ERROR,
                  stop.failed,
                  pool.bool(true),
                  List.of(),
                  List.of(pool.string(stop.reason))));
        }
      }
    }
    return List.of(
        Statements.of(
            StatementKind.CHECK, function.getOrigin(), pool.bool(true), List.of(), List.of(call)));
  }

  private static boolean mayReport(FunctionStatement statement) {
    return Statements.reports(statement) || statement.getKind() == StatementKind.CALL;
  }

  static boolean isStraight(Function function) {
    return function.getBody().stream().allMatch(Statements::reports);
  }

  /** Whether the calls of a complete function give way to its results. */
  public boolean isInlined(Function function) {
    Boolean known = inlined.get(function);
    if (known == null) {
      int scalars = function.getArgumentTypes().size() + function.getResults().size();
      known =
          isStraight(function)
              && function.getInlining() != Inlining.NEVER
              && (function.getInlining() == Inlining.ALWAYS
                  || size(function) <= Math.max(SMALL, PER_SCALAR * scalars)
                  || slices(function).count() > MOST_SLICES);
      inlined.put(function, known);
    }
    return known;
  }

  static long size(Function function) {
    return Walk.postOrder(Graphs.expressions(function), e -> true, Walk::isComputed).stream()
        .filter(e -> e.arity() > 0 && e.op != Op.RESULT)
        .count();
  }

  private Slices slices(Function function) {
    Slices known = slices.get(function);
    if (known == null) {
      known = new Slices(function, dependence(function), pool);
      slices.put(function, known);
    }
    return known;
  }

  Dependence dependence(Function function) {
    Dependence known = dependences.get(function);
    if (known == null) {
      // A recursive call depends on all its arguments.
      begin(function);
      known = new Dependence(function, this);
      finish(function);
      dependences.put(function, known);
    }
    return known;
  }

  /** The arguments that any result needs. The function's statements must be complete. */
  public BitSet needed(Function function) {
    var dependence = new Dependence(function, this);
    var needed = new BitSet();
    function.getResults().forEach(result -> needed.or(dependence.arguments(dependence.of(result))));
    return needed;
  }

  /** The arguments that a result needs. */
  public BitSet needed(Function function, int result) {
    if (isOpaque(function)) {
      return arguments(function, type -> true);
    }
    Dependence dependence = dependence(function);
    return dependence.arguments(dependence.ofResult(result));
  }

  /** Whether a result comes from a call with effects. */
  public boolean givesEffect(Function function) {
    return function.isImpure()
        && (isOpaque(function)
            || IntStream.range(0, function.getResults().size())
                .anyMatch(k -> dependence(function).isOrdered(dependence(function).ofResult(k))));
  }

  /** The arguments that a result has a derivative by, through its statements or its annotations. */
  public BitSet direct(Function function, int result) {
    if (!Typing.isReal(function.getResultTypes().get(result))) {
      return new BitSet();
    }
    if (isOpaque(function)) {
      return arguments(function, Typing::isReal);
    }
    var direct = (BitSet) dependence(function).ofResult(result).direct().clone();
    // An annotation may call the function itself.
    begin(function);
    for (DerivativeRule rule : function.getDerivatives()) {
      BitSet read = direct(rule.getFunction(), Tangents.position(function, result));
      int seed = rule.getRoles().size();
      for (int i = 0; i < rule.getRoles().size(); i++) {
        if (rule.getRoles().get(i) == ArgumentRole.DIFFERENTIATED && read.get(seed++)) {
          direct.set(i);
        }
      }
    }
    finish(function);
    return direct;
  }

  /**
   * Whether an annotation knows of a dependence that the statements do not show, as in a bisection.
   */
  private boolean hidesDependence(Function function) {
    for (int k = 0; k < function.getResults().size(); k++) {
      BitSet hidden = direct(function, k);
      hidden.and(needed(function, k));
      hidden.andNot(dependence(function).ofResult(k).direct());
      if (!hidden.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static BitSet arguments(Function function, Predicate<ValueType> isWanted) {
    var all = new BitSet();
    for (int i = 0; i < function.getArgumentTypes().size(); i++) {
      all.set(i, isWanted.test(function.getArgumentTypes().get(i)));
    }
    return all;
  }

  private static boolean isLiteral(Expr call) {
    return call.variability() == Variability.CONSTANT
        && Arrays.stream(call.operandArray()).allMatch(Expr::isLiteral);
  }

  /** A result as a literal, if the arguments are literals and it is soon found; otherwise null. */
  @Nullable Expr folded(Expr call, int result) {
    if (!isLiteral(call) || call.function().isImpure() || unfinished.contains(call.function())) {
      return null;
    }
    List<Expr> known = values.get(call);
    if (known == null) {
      try {
        known = new Interpreter(pool, QUICK).literals(call, false);
      } catch (Interpreter.Stop stop) {
        known = List.of();
      }
      values.put(call, known);
    }
    return known.isEmpty() || !known.get(result).isLiteral() ? null : known.get(result);
  }

  /**
   * The results for literal arguments; UNDEFINED where one is not finite. Null if they need
   * external code.
   *
   * @param operations how many it may take
   * @throws ModelException if the call fails, or takes more
   */
  public @Nullable List<Expr> evaluate(Expr call, long operations) {
    try {
      List<Expr> known = values.getOrDefault(call, List.of());
      known = known.isEmpty() ? new Interpreter(pool, operations).literals(call, false) : known;
      values.put(call, known);
      return known;
    } catch (Interpreter.Stop stop) {
      if (stop.code == Code.UNSUPPORTED) {
        return null;
      }
      throw new ModelException(
          stop.code,
          stop.failed != null ? stop.failed : call.function().getOrigin(),
          (stop.failed != null ? "assertion failed: " : "") + stop.reason);
    }
  }

  /** The results for the values of the operands; NaN where they cannot be had. */
  double[] numbers(Expr call, double[] arguments) {
    try {
      return new Interpreter(pool, AT_SAMPLE).numbers(call, arguments);
    } catch (Interpreter.Stop stop) {
      var unknown = new double[call.function().getResultTypes().size()];
      Arrays.fill(unknown, Double.NaN);
      return unknown;
    }
  }
}
