package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.modelica.ast.ArrayLiteral;
import org.sigmo.modelica.ast.BooleanLiteral;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Chain;
import org.sigmo.modelica.ast.Conditional;
import org.sigmo.modelica.ast.End;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Matrix;
import org.sigmo.modelica.ast.NumberLiteral;
import org.sigmo.modelica.ast.Parenthesized;
import org.sigmo.modelica.ast.PartialApplication;
import org.sigmo.modelica.ast.Range;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.ast.StringLiteral;
import org.sigmo.modelica.ast.Unary;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Evaluates expressions symbolically: arrays and records are expanded, and constants folded. */
final class ExpressionEvaluator {
  private final Context context;
  private final Map<String, Value> numbers = new HashMap<>();
  private final java.util.function.Function<String, Value> parseNumber = this::number;

  ExpressionEvaluator(Context context) {
    this.context = context;
  }

  Value evaluate(Expression expression, Env env) {
    try {
      return dispatch(expression, env);
    } catch (Fault fault) {
      throw fault.at(expression);
    }
  }

  private Value dispatch(Expression expression, Env env) {
    Expressions pool = context.pool;
    if (expression instanceof Reference reference) {
      return context.references.read(reference, env);
    } else if (expression instanceof NumberLiteral number) {
      return numbers.computeIfAbsent(number.getText(), parseNumber);
    } else if (expression instanceof Chain chain) {
      return chain(chain, env);
    } else if (expression instanceof Call call) {
      List<Value> results = context.calls.evaluate(call, env);
      if (results.isEmpty()) {
        throw new Fault(Code.TYPE, "this function has no output");
      }
      return results.get(0);
    } else if (expression instanceof Parenthesized inner
        && inner.getRest().isEmpty()
        && inner.getFirst() != null) {
      return evaluate(inner.getFirst(), env);
    } else if (expression instanceof Unary unary) {
      return context.overloading.unary(
          unary.getOperator(), evaluate(unary.getOperand(), env), unary, env);
    } else if (expression instanceof BooleanLiteral flag) {
      return new Scalar(Type.BOOLEAN, pool.bool(flag.isValue()));
    } else if (expression instanceof StringLiteral string) {
      return new Scalar(Type.STRING, pool.string(Literals.string(string.getText())));
    } else if (expression instanceof Conditional conditional) {
      return conditional(conditional, 0, env);
    } else if (expression instanceof ArrayLiteral array) {
      return array.getIndices().isEmpty()
          ? context.runTimeBuiltins.stack(all(array.getElements(), env), array, env)
          : context.iteration.comprehension(array.getElements().get(0), array.getIndices(), env);
    } else if (expression instanceof Matrix matrix) {
      return matrix(matrix, env);
    } else if (expression instanceof Range range) {
      return context.iteration.range(all(range.getParts(), env), env);
    } else if (expression instanceof PartialApplication application) {
      return context.calls.partial(application, env);
    } else if (expression instanceof End && env.end() != null) {
      return env.end();
    }
    throw new Fault(Code.SYNTAX, Source.text(expression) + " cannot stand here");
  }

  private List<Value> all(List<Expression> expressions, Env env) {
    List<Value> values = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      values.add(evaluate(expression, env));
    }
    return values;
  }

  private Value number(String text) {
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value)) {
      throw new Fault(Code.EVALUATION, "the number " + text + " is too large");
    }
    return value <= Integer.MAX_VALUE && text.chars().allMatch(Character::isDigit)
        ? new Scalar(Type.INTEGER, context.pool.integer((int) value))
        : new Scalar(Type.REAL, context.pool.real(value));
  }

  private Value chain(Chain chain, Env env) {
    List<Expression> operands = chain.getOperands();
    List<String> operators = chain.getOperators();
    if (operators.get(0).equals("+") || operators.get(0).equals("-")) {
      return sum(all(operands, env), chain, env);
    }
    Value result = evaluate(operands.get(0), env);
    for (int i = 1; i < operands.size(); i++) {
      String operator = operators.get(i - 1);
      Env inner = env;
      if ((operator.equals("and") || operator.equals("or"))
          && result instanceof Scalar left
          && left.type().equals(Type.BOOLEAN)) {
        // In a function, "i <= n and x[i] > 0" must not reach beyond the array.
        Expr needed = operator.equals("and") ? left.expr() : left.expr().not();
        if (needed.is(0) && env.inFunction()) {
          return result;
        }
        inner = env.guardedBy(needed);
      }
      result =
          context.overloading.binary(
              operator, result, evaluate(operands.get(i), inner), chain, env);
      if (i == 1
          && (StreamProduct.isStream(operands.get(0)) || StreamProduct.isStream(operands.get(1)))) {
        result = StreamProduct.smoothed(result);
      }
    }
    return result;
  }

  private Value sum(List<Value> terms, Chain chain, Env env) {
    boolean areNumbers = terms.size() > 2;
    for (int i = 0; areNumbers && i < terms.size(); i++) {
      areNumbers = terms.get(i) instanceof Scalar term && term.type().isNumeric();
    }
    if (areNumbers) {
      List<Expr> signed = new ArrayList<>(terms.size());
      for (int i = 0; i < terms.size(); i++) {
        Expr term = Values.expr(terms.get(i));
        signed.add(i > 0 && chain.getOperators().get(i - 1).endsWith("-") ? term.negated() : term);
      }
      return new Scalar(Values.commonType(terms), context.pool.sum(signed));
    }
    Value result = terms.get(0);
    for (int i = 1; i < terms.size(); i++) {
      result =
          context.overloading.binary(
              chain.getOperators().get(i - 1), result, terms.get(i), chain, env);
    }
    return result;
  }

  private Value conditional(Conditional conditional, int index, Env env) {
    if (index == conditional.getConditions().size()) {
      return evaluate(conditional.getOtherwise(), env);
    }
    Expr condition = context.scalar(conditional.getConditions().get(index), Type.BOOLEAN, env);
    return context.constants.decidingIfNeeded(
        condition,
        test -> {
          Expression then = conditional.getValues().get(index);
          if (test.isLiteral()) {
            return test.is(1) ? evaluate(then, env) : conditional(conditional, index + 1, env);
          }
          List<Value> branches =
              List.of(
                  evaluate(then, env.guardedBy(test)),
                  conditional(conditional, index + 1, env.guardedBy(test.not())));
          try {
            if (env.block() != null
                && (RunTimeArrays.anyIn(branches)
                    || (branches.get(0).rank() > 0
                        && test.varies()
                        && !Values.sameSize(branches.get(0), branches.get(1).dimensions())))) {
              env.want(test);
              return context.arrays.choose(test, branches.get(0), branches.get(1), conditional);
            }
            return Values.zip(branches, pair -> test.choose(pair.get(0), pair.get(1)));
          } catch (Fault fault) {
            throw fault.at(conditional);
          }
        });
  }

  private Value matrix(Matrix matrix, Env env) {
    List<List<Value>> rows =
        matrix.getRows().stream().map(row -> all(row.getElements(), env)).toList();
    int rank =
        Math.max(2, rows.stream().flatMap(List::stream).mapToInt(Value::rank).max().orElse(0));
    RunTimeBuiltins builtins = context.runTimeBuiltins;
    return builtins.concatenate(
        0,
        rows.stream()
            .map(
                row ->
                    builtins.concatenate(
                        1,
                        row.stream().map(part -> builtins.promote(part, rank, matrix)).toList(),
                        matrix,
                        env))
            .toList(),
        matrix,
        env);
  }
}
