package org.sigmo.export.modelica;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.expr.Walk;

/** The statements of a function as Modelica: its protected variables and its algorithm. */
final class AlgorithmText {
  private final Function function;
  private final ExpressionText text;
  private final StringBuilder variables = new StringBuilder();
  private int temporaries;

  /** Takes the Modelica types of the arguments. */
  AlgorithmText(Appendix appendix, Function function, List<String> types) {
    this.function = function;
    text = new ExpressionText(appendix);
    for (Expr e : Walk.postOrder(Graphs.expressions(function), any -> true)) {
      if (e.op() == Op.ARGUMENT) {
        text.name(e, "u" + (e.number() + 1), types.get(e.number()));
      }
    }
    for (FunctionStatement statement : Statements.all(function.getBody())) {
      for (int i = 0; i < statement.getTargets().size(); i++) {
        Expr local = statement.getTargets().get(i);
        if (!text.isNamed(local)) {
          boolean isCopy =
              local.type() == ValueType.OBJECT && statement.getKind() == StatementKind.ASSIGN;
          String type = text.typeOf(isCopy ? statement.getOperands().get(i) : local);
          text.name(local, declare(type, "x" + (local.number() + 1)), type);
        }
      }
    }
  }

  /** {@code checks} includes the assertions that are only checked after a step. */
  String text(boolean checks) {
    Predicate<FunctionStatement> deferred = Statements.deferred(function);
    var algorithm =
        new StringBuilder(
            lines(
                function.getBody().stream()
                    .filter(statement -> checks || !deferred.test(statement))
                    .toList()));
    for (int k = 0; k < function.getResults().size(); k++) {
      algorithm
          .append("  y")
          .append(k + 1)
          .append(" := ")
          .append(text.of(function.getResults().get(k)))
          .append(";\n");
    }
    return (variables.isEmpty() ? "" : "protected\n" + variables) + "algorithm\n" + algorithm;
  }

  private String declare(String type, String name) {
    variables.append("  ").append(type).append(' ').append(name).append(";\n");
    return name;
  }

  private String lines(List<FunctionStatement> statements) {
    var lines = new StringBuilder();
    for (FunctionStatement statement : statements) {
      Expr condition = statement.getCondition();
      lines.append(
          condition.is(1)
              ? plain(statement)
              : "if " + text.of(condition) + " then\n" + plain(statement).indent(2) + "end if;\n");
    }
    return lines.toString().indent(2);
  }

  /** A statement without its condition. */
  private String plain(FunctionStatement statement) {
    List<String> targets = statement.getTargets().stream().map(text::inPlace).toList();
    IntFunction<String> operand = i -> text.of(statement.getOperands().get(i));
    return switch (statement.getKind()) {
          case ASSIGN -> assignment(statement, targets);
          case CALL, CHECK ->
              targets.isEmpty()
                  ? text.call(statement.getOperands().get(0))
                  : text.callee(statement.getOperands().get(0), true)
                      .assignment(
                          targets, text.call(statement.getOperands().get(0)), this::temporary);
          case LOOP -> "while true loop\n" + lines(statement.getBody()) + "end while";
          case EXIT -> "break";
          case ERROR -> "assert(false, " + operand.apply(0) + ")";
          case TERMINATE ->
              throw ModelException.unsupported(
                  statement.getOrigin(),
                  "writing terminate() in a loop of unknown length as Modelica");
          case WARNING -> "assert(false, " + operand.apply(0) + ", AssertionLevel.warning)";
          case FILL ->
              targets.get(0) + " := fill(" + operand.apply(1) + ", " + operand.apply(0) + ")";
          case LIST ->
              targets.get(0)
                  + " := "
                  + IntStream.range(0, statement.getOperands().size())
                      .mapToObj(operand)
                      .collect(Collectors.joining(", ", "{", "}"));
          case READ -> {
            String array =
                statement.getOperands().get(0).arity() == 0
                    ? operand.apply(0)
                    : temporary(text.typeOf(statement.getOperands().get(0)));
            yield (array.equals(operand.apply(0)) ? "" : array + " := " + operand.apply(0) + ";\n")
                + targets.get(0)
                + " := "
                + array
                + "["
                + operand.apply(1)
                + "]";
          }
          case WRITE ->
              targets.get(0)
                  + " := "
                  + operand.apply(0)
                  + ";\n"
                  + targets.get(0)
                  + "["
                  + operand.apply(1)
                  + "] := "
                  + operand.apply(2);
        }
        + ";\n";
  }

  private String temporary(String type) {
    return declare(type, "t" + ++temporaries);
  }

  /** All values are computed before any is assigned. */
  private String assignment(FunctionStatement statement, List<String> targets) {
    List<Expr> values = statement.getOperands();
    boolean readsTargets =
        targets.size() > 1
            && Walk.postOrder(values, e -> e.contains(Op.LOCAL)).stream()
                .anyMatch(statement.getTargets()::contains);
    List<String> lines = new ArrayList<>();
    List<String> copies = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      String first =
          readsTargets ? temporary(text.typeOf(statement.getTargets().get(i))) : targets.get(i);
      lines.add(first + " := " + text.of(values.get(i)));
      if (readsTargets) {
        copies.add(targets.get(i) + " := " + first);
      }
    }
    lines.addAll(copies);
    return String.join(";\n", lines);
  }
}
