package org.sigmo.graph.expr;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;

/**
 * An immutable scalar expression. Its {@link Expressions pool} makes each expression once, so equal
 * ones are identical. Expressions can be deep and heavily shared: visit them through {@link Walk}
 * or {@link Rewriter}, never by recursion.
 */
public final class Expr {
  final Expressions pool;
  final Op op;
  final ValueType type;
  final Expr[] operands;
  final double value;
  final @Nullable Object subject;

  /** The subject of a VARIABLE again, since a cast would have to fetch it from memory. */
  private final @Nullable Variable variable;

  private final Variability variability;
  private final int id;

  /** A bit for each operator within. */
  final long ops;

  /** The last walk that came by. */
  int visit;

  /** Where the pool finds the expressions that this one is the host of: a linked list. */
  @Nullable Expr firstGuest;

  @Nullable Expr nextGuest;

  Expr(
      Expressions pool,
      int id,
      Op op,
      ValueType type,
      Expr[] operands,
      double value,
      @Nullable Object subject) {
    this.pool = pool;
    this.id = id;
    this.op = op;
    this.type = type;
    this.operands = operands;
    this.value = value;
    this.subject = subject;
    variable = op == Op.VARIABLE ? (Variable) subject : null;
    long all = op.bit();
    for (Expr operand : operands) {
      all |= operand.ops;
    }
    this.ops = all;
    this.variability =
        op == Op.CLOCKED
            ? ClockOp.numbered((int) value).variability(type)
            : Typing.variability(op, type, operands, subject);
  }

  boolean has(Op op, ValueType type, Expr[] operands, double value, @Nullable Object subject) {
    return this.op == op
        && hasOperands(operands)
        && this.type == type
        && Double.compare(this.value, value) == 0
        && Objects.equals(this.subject, subject);
  }

  private boolean hasOperands(Expr[] others) {
    if (others.length != operands.length) {
      return false;
    }
    for (int i = 0; i < others.length; i++) {
      if (!operands[i].equals(others[i])) {
        return false;
      }
    }
    return true;
  }

  public Expressions pool() {
    return pool;
  }

  /** Counts from 0 in order of creation, so it is larger than that of any operand. */
  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public ValueType type() {
    return type;
  }

  /** An upper bound, from what the variables were when the expression was made. */
  public Variability variability() {
    return variability;
  }

  /** Whether the value may change after initialization. */
  public boolean varies() {
    return variability == Variability.CONTINUOUS || variability == Variability.DISCRETE;
  }

  /** Whether an operator occurs anywhere within. This takes no walk. */
  public boolean contains(Op wanted) {
    return (ops & wanted.bit()) != 0;
  }

  public int arity() {
    return operands.length;
  }

  public Expr operand(int index) {
    return operands[index];
  }

  public List<Expr> operands() {
    return List.of(operands);
  }

  /** The value of a CONSTANT. */
  public double value() {
    return value;
  }

  /** The whole number that some {@link Op operators} carry, such as a derivative's order. */
  public int number() {
    return (int) value;
  }

  /** The variable of a VARIABLE. */
  public Variable variable() {
    return Objects.requireNonNull(variable);
  }

  /** The function of a CALL. */
  public Function function() {
    return (Function) Objects.requireNonNull(subject);
  }

  /** The text of a STRING or UNDEFINED. */
  public String text() {
    return (String) Objects.requireNonNull(subject);
  }

  /** Whether this is a CONSTANT or a STRING. */
  public boolean isLiteral() {
    return op == Op.CONSTANT || op == Op.STRING;
  }

  /** Whether this is the given constant. */
  public boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  /** The same operation on other operands, folded. */
  public Expr with(Expr... others) {
    if (hasOperands(others)) {
      return this;
    }
    return op == Op.CALL
        ? pool.call(function(), number(), others)
        : pool.apply(op, number(), others);
  }

  public Expr apply(Op unary) {
    return pool.apply(unary, this);
  }

  public Expr apply(Op binary, Expr right) {
    return pool.apply(binary, this, right);
  }

  public Expr negated() {
    return apply(Op.NEGATE);
  }

  public Expr plus(Expr right) {
    return apply(Op.ADD, right);
  }

  public Expr minus(Expr right) {
    return apply(Op.SUBTRACT, right);
  }

  public Expr times(Expr right) {
    return apply(Op.MULTIPLY, right);
  }

  public Expr over(Expr right) {
    return apply(Op.DIVIDE, right);
  }

  public Expr not() {
    return apply(Op.NOT);
  }

  public Expr and(Expr right) {
    return apply(Op.AND, right);
  }

  public Expr or(Expr right) {
    return apply(Op.OR, right);
  }

  /** The if-expression with this condition. */
  public Expr choose(Expr then, Expr otherwise) {
    return pool.apply(Op.IF, this, then, otherwise);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  /** Modelica text, cut short if long. */
  @Override
  public String toString() {
    return Printer.brief(this);
  }
}
