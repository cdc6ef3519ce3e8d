package org.sigmo.graph.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Origin;

/**
 * One evaluation of a call on numbers. As in the generated code, an operand is only computed where
 * it is needed, and a string or an array is its place in a table.
 */
final class Interpreter {
  private static final int MAX_DEPTH = 2000;
  private static final long MAX_ELEMENTS = 20_000_000;

  /** The evaluation cannot go on. */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Code code;
    final String reason;

    /** The assertion that has failed, if one has. */
    final transient @Nullable Origin failed;

    Stop(Code code, String reason, @Nullable Origin failed) {
      super(reason, null, false, false);
      this.code = code;
      this.reason = reason;
      this.failed = failed;
    }
  }

  /** A function's expressions by number. */
  static final class Program {
    private final Numbering nodes = new Numbering();
    private final int[][] operands;
    private final Predicate<FunctionStatement> deferred;

    Program(Function function) {
      Walk.postOrder(Graphs.expressions(function), e -> true, Walk::isComputed)
          .forEach(nodes::number);
      Statements.all(function.getBody())
          .forEach(statement -> statement.getTargets().forEach(nodes::number));
      operands =
          nodes.stream()
              .map(e -> Arrays.stream(e.operandArray()).mapToInt(nodes::find).toArray())
              .toArray(int[][]::new);
      deferred = Statements.deferred(function);
    }
  }

  private final Expressions pool;
  private final long allowed;
  private final Numbering strings = new Numbering();
  private final List<double[]> arrays = new ArrayList<>();

  /** The numbers of the arrays in use, oldest first, and of those that are free again. */
  private final List<Integer> live = new ArrayList<>();

  private final Deque<Integer> free = new ArrayDeque<>();

  private long operations;
  private long elements;
  private int depth;
  private boolean warned;

  Interpreter(Expressions pool, long allowed) {
    this.pool = pool;
    this.allowed = allowed;
    strings.number(pool.string(""));
    arrays.add(new double[0]);
  }

  /** The results of a call whose arguments are literals. {@code checks} includes all assertions. */
  List<Expr> literals(Expr call, boolean checks) {
    double[] results =
        run(
            call.function(),
            Arrays.stream(call.operandArray()).mapToDouble(this::number).toArray(),
            checks);
    return literals(call.function().getResultTypes(), results);
  }

  /** The results, given the values of the operands that are not literals. */
  double[] numbers(Expr call, double[] values) {
    return run(
        call.function(),
        IntStream.range(0, values.length)
            .mapToDouble(i -> call.operand(i).isLiteral() ? number(call.operand(i)) : values[i])
            .toArray(),
        false);
  }

  /** Whether it has passed a statement that only the run can report. */
  boolean hasWarned() {
    return warned;
  }

  private double number(Expr literal) {
    return literal.op == Op.STRING ? strings.number(literal) : literal.value;
  }

  private List<Expr> literals(List<ValueType> types, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> literal(types.get(i), values[i]))
        .toList();
  }

  private Expr literal(ValueType type, double value) {
    if (!Double.isFinite(value) || type == ValueType.OBJECT || Statements.isArray(type)) {
      return pool.undefined("it has no value during translation");
    }
    return type == ValueType.STRING ? strings.get((int) value) : pool.constant(type, value);
  }

  private static Stop unknown() {
    return new Stop(Code.UNSUPPORTED, "", null);
  }

  private double[] run(Function function, double[] arguments, boolean checks) {
    if (function.getExternal() != null) {
      List<Expr> given = literals(function.getArgumentTypes(), arguments);
      List<Expr> results =
          given.stream().allMatch(Expr::isLiteral)
              ? pool.calls().routines().results(function, given)
              : null;
      if (results == null) {
        throw unknown();
      }
      return results.stream().mapToDouble(this::number).toArray();
    }
    Program program = pool.calls().program(function);
    if (program == null) {
      throw unknown();
    }
    if (++depth > MAX_DEPTH) {
      throw new Stop(
          Code.LIMIT,
          "calls are nested more than " + MAX_DEPTH + " deep; does the recursion end?",
          null);
    }
    var frame = new Frame(program, arguments);
    frame.run(function.getBody(), checks);
    double[] results = frame.values(function.getResults());
    depth--;
    return results;
  }

  private void count(long more) {
    operations += more;
    if (operations > allowed) {
      throw new Stop(
          Code.LIMIT,
          "the evaluation has not ended after " + allowed + " operations; is a loop endless?",
          null);
    }
  }

  private double allocate(double length) {
    elements += (long) length + 2;
    if (!(length >= 0) || elements > MAX_ELEMENTS) {
      throw new Stop(
          length >= 0 ? Code.LIMIT : Code.SIZE,
          "an array cannot have the size " + Printer.number(length),
          null);
    }
    count((long) length);
    if (free.isEmpty()) {
      free.push(arrays.size());
      arrays.add(arrays.get(0));
    }
    arrays.set(free.element(), new double[(int) length]);
    live.add(free.element());
    return free.pop();
  }

  /** Frees the arrays that were made since a mark, but for some. */
  private void keepOnly(int mark, DoubleStream kept) {
    Set<Integer> numbers = kept.mapToObj(number -> (int) number).collect(Collectors.toSet());
    List<Integer> recent = live.subList(mark, live.size());
    for (int number : recent) {
      if (!numbers.contains(number)) {
        elements -= arrays.set(number, arrays.get(0)).length + 2;
        free.push(number);
      }
    }
    recent.retainAll(numbers);
  }

  private static int index(double[] array, double index, FunctionStatement at) {
    if (!(index >= 1 && index <= array.length)) {
      throw new Stop(Code.SIZE, "a subscript is outside its array", at.getOrigin());
    }
    return (int) index - 1;
  }

  private final class Frame {
    private final Program program;
    private final double[] arguments;
    private final double[] values;
    private final double[][] results;

    /** A value holds while its stamp is the present one, which changes when locals do. */
    private final int[] stamps;

    private int now = 1;
    private int[] pending = new int[16];

    Frame(Program program, double[] arguments) {
      this.program = program;
      this.arguments = arguments;
      values = new double[program.nodes.size()];
      results = new double[values.length][];
      stamps = new int[values.length];
    }

    /** Returns whether an exit was taken. */
    boolean run(List<FunctionStatement> statements, boolean checks) {
      for (FunctionStatement statement : statements) {
        count(1);
        if ((checks || !program.deferred.test(statement)) && value(statement.getCondition()) != 0) {
          if (statement.getKind() == StatementKind.EXIT) {
            return true;
          }
          execute(statement);
        }
      }
      return false;
    }

    private void execute(FunctionStatement statement) {
      List<Expr> operands = statement.getOperands();
      switch (statement.getKind()) {
        case ASSIGN -> assign(statement, values(operands));
        case CALL, CHECK -> {
          Expr call = operands.get(0);
          assign(statement, Interpreter.this.run(call.function(), values(call.operands()), true));
        }
        case LOOP -> loop(statement.getBody());
        case ERROR ->
            throw new Stop(
                Code.EVALUATION,
                strings.get((int) value(operands.get(0))).text(),
                statement.getOrigin());
        case WARNING, TERMINATE -> warned = true;
        default -> assign(statement, new double[] {access(statement, values(operands))});
      }
    }

    private void loop(List<FunctionStatement> body) {
      int mark = live.size();
      while (!run(body, true)) {
        count(1);
        now++;
        if (live.size() > mark) {
          // The last statement sets what passes to the next turn.
          keepOnly(
              mark,
              body.get(body.size() - 1).getTargets().stream()
                  .filter(e -> Statements.isArray(e.type()))
                  .mapToDouble(e -> values[program.nodes.find(e)]));
        }
      }
    }

    private double access(FunctionStatement statement, double[] given) {
      if (statement.getKind() == StatementKind.FILL) {
        double made = allocate(given[0]);
        Arrays.fill(arrays.get((int) made), given[1]);
        return made;
      }
      if (statement.getKind() == StatementKind.LIST) {
        double made = allocate(given.length);
        arrays.set((int) made, given);
        return made;
      }
      double[] array = arrays.get((int) given[0]);
      if (statement.getKind() == StatementKind.READ) {
        return given[0] == 0 ? 0 : array[index(array, given[1], statement)];
      }
      array[index(array, given[1], statement)] = given[2];
      return given[0];
    }

    private void assign(FunctionStatement statement, double[] given) {
      List<Expr> targets = statement.getTargets();
      for (int i = 0; i < targets.size(); i++) {
        values[program.nodes.find(targets.get(i))] = given[i];
      }
    }

    double[] values(List<Expr> roots) {
      var found = new double[roots.size()];
      Arrays.setAll(found, i -> value(roots.get(i)));
      return found;
    }

    private double value(Expr root) {
      int first = program.nodes.find(root);
      int top = 0;
      pending[0] = first;
      while (top >= 0) {
        int node = pending[top];
        int operand = stamps[node] == now ? -1 : lacking(node);
        if (operand >= 0) {
          pending = ++top < pending.length ? pending : Arrays.copyOf(pending, 2 * top);
          pending[top] = operand;
          continue;
        }
        if (stamps[node] != now) {
          values[node] = compute(node);
          stamps[node] = now;
          operations++;
        }
        top--;
      }
      return values[first];
    }

    /** An operand that is needed and not yet known, or -1. */
    private int lacking(int node) {
      int[] operands = program.operands[node];
      if (operands.length > 0 && stamps[operands[0]] != now) {
        return operands[0];
      }
      int taken = taken(node);
      if (taken >= 0) {
        return stamps[operands[taken]] == now ? -1 : operands[taken];
      }
      for (int operand : operands) {
        if (stamps[operand] != now) {
          return operand;
        }
      }
      return -1;
    }

    /** The operand that gives the value, once the first is known; -1 if it takes all. */
    private int taken(int node) {
      int[] operands = program.operands[node];
      double first = operands.length == 0 ? 0 : values[operands[0]];
      return switch (program.nodes.get(node).op) {
        case IF -> first != 0 ? 1 : 2;
        case AND -> first != 0 ? 1 : 0;
        case OR -> first != 0 ? 0 : 1;
        case SELECT -> first >= 1 && first < operands.length ? (int) first : 1;
        case SMOOTH, WITH_DERIVATIVE, HOMOTOPY -> 0;
        default -> -1;
      };
    }

    private double compute(int node) {
      Expr e = program.nodes.get(node);
      int[] operands = program.operands[node];
      int taken = taken(node);
      if (taken >= 0) {
        return values[operands[taken]];
      }
      if (e.op.isArithmetic()) {
        return e.op.apply(values[operands[0]], values[operands[operands.length - 1]]);
      }
      return switch (e.op) {
        case CONSTANT, STRING -> number(e);
        case ARGUMENT -> arguments[e.number()];
        case LOCAL -> values[node];
        case CALL -> {
          results[node] =
              Interpreter.this.run(
                  e.function(),
                  Arrays.stream(operands).mapToDouble(k -> values[k]).toArray(),
                  false);
          yield 0;
        }
        case RESULT -> results[operands[0]][e.number()];
        case CONCATENATE, FORMAT, COMPARE -> text(e, values[operands[0]], values[operands[1]]);
        default -> Double.NaN;
      };
    }

    private double text(Expr e, double first, double second) {
      Expr a = literal(ValueType.STRING, first);
      Expr b = literal(e.operand(1).type(), second);
      Expr text = a.isLiteral() && b.isLiteral() ? LocalRules.text(e.op, a, b) : null;
      if (text == null) {
        throw unknown();
      }
      count(text.op == Op.STRING ? text.text().length() : 0);
      return number(text);
    }
  }
}
