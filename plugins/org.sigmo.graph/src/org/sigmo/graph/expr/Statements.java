package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Origin;

/** Makes and inspects the statements of functions. */
public final class Statements {
  private Statements() {}

  public static FunctionStatement of(
      StatementKind kind, Origin origin, Expr condition, List<Expr> targets, List<Expr> operands) {
    FunctionStatement statement = GraphFactory.eINSTANCE.createFunctionStatement();
    statement.setKind(kind);
    statement.setOrigin(origin);
    statement.setCondition(condition);
    statement.getTargets().addAll(targets);
    statement.getOperands().addAll(operands);
    return statement;
  }

  /** A function with nothing in it yet. */
  public static Function function(String name, Origin origin) {
    Function function = GraphFactory.eINSTANCE.createFunction();
    function.setName(name);
    function.setOrigin(origin);
    return function;
  }

  /** The statements and those within them, in the order of the text. */
  public static List<FunctionStatement> all(List<FunctionStatement> statements) {
    List<FunctionStatement> all = new ArrayList<>();
    for (FunctionStatement statement : statements) {
      all.add(statement);
      if (statement.getKind() == StatementKind.LOOP) {
        all.addAll(all(statement.getBody()));
      }
    }
    return all;
  }

  /** A copy with other expressions. */
  public static FunctionStatement rewritten(
      FunctionStatement statement, UnaryOperator<Expr> change) {
    FunctionStatement copy =
        of(
            statement.getKind(),
            statement.getOrigin(),
            change.apply(statement.getCondition()),
            statement.getTargets(),
            statement.getOperands().stream().map(change).toList());
    statement.getBody().forEach(inner -> copy.getBody().add(rewritten(inner, change)));
    return copy;
  }

  /** Whether a statement only reports, so that the results are the same without it. */
  public static boolean reports(FunctionStatement statement) {
    return switch (statement.getKind()) {
      case ERROR, WARNING, TERMINATE, CHECK -> true;
      default -> false;
    };
  }

  /**
   * Whether a statement of a function's own list runs only when a step is checked. A solver may try
   * points where an assertion fails. Only those that guard a loop, an array or an ordered call hold
   * at all times.
   */
  public static Predicate<FunctionStatement> deferred(Function function) {
    Set<FunctionStatement> deferred = new HashSet<>();
    boolean guards = false;
    for (int i = function.getBody().size() - 1; i >= 0; i--) {
      FunctionStatement statement = function.getBody().get(i);
      if (!reports(statement)) {
        guards |= statement.getKind() != StatementKind.ASSIGN;
      } else if (!guards || statement.getKind() != StatementKind.ERROR) {
        deferred.add(statement);
      }
    }
    return deferred::contains;
  }

  /** A statement that reports, as an action of the model. */
  public static Action action(FunctionStatement report) {
    Action action = GraphFactory.eINSTANCE.createAction();
    action.setKind(
        report.getKind() == StatementKind.CHECK
            ? ActionKind.CALL
            : ActionKind.valueOf(report.getKind().name()));
    action.setCondition(report.getCondition());
    action.setValue(report.getOperands().get(0));
    action.setOrigin(report.getOrigin());
    return action;
  }

  public static boolean isArray(ValueType type) {
    return elementOf(type) != type;
  }

  /** The type of an array's elements; any other type itself. */
  public static ValueType elementOf(ValueType type) {
    return switch (type) {
      case REAL_ARRAY -> ValueType.REAL;
      case INTEGER_ARRAY -> ValueType.INTEGER;
      case BOOLEAN_ARRAY -> ValueType.BOOLEAN;
      case STRING_ARRAY -> ValueType.STRING;
      default -> type;
    };
  }

  /** All results of a call, as they are. */
  public static List<Expr> results(Expr call) {
    return IntStream.range(0, call.function().getResultTypes().size())
        .mapToObj(k -> call.pool.apply(Op.RESULT, k, call))
        .toList();
  }

  /** All that defines a function, to find equal ones. */
  static List<Object> content(Function function) {
    List<Object> content =
        new ArrayList<>(
            List.of(
                function.getOrigin(),
                function.getInlining(),
                function.isImpure(),
                List.copyOf(function.getArgumentTypes()),
                List.copyOf(function.getResultTypes()),
                List.copyOf(function.getResults())));
    for (FunctionStatement statement : all(function.getBody())) {
      content.add(
          List.of(
              statement.getKind(),
              statement.getOrigin(),
              statement.getCondition(),
              List.copyOf(statement.getTargets()),
              List.copyOf(statement.getOperands()),
              statement.getBody().size()));
    }
    function
        .getDerivatives()
        .forEach(
            rule ->
                content.add(
                    List.of(
                        rule.getFunction(), List.copyOf(rule.getRoles()), rule.isOnlyInTime())));
    function
        .getInverses()
        .forEach(rule -> content.add(List.of(rule.getFunction(), rule.getArgument())));
    return content;
  }

  /** Whether an expression holds an operation that can jump or have a kink. */
  public static boolean maySwitch(Expr e) {
    return Stream.of(Op.IF, Op.SELECT, Op.ABS, Op.SIGN, Op.MIN, Op.MAX, Op.FLOOR)
        .anyMatch(e::contains);
  }
}
