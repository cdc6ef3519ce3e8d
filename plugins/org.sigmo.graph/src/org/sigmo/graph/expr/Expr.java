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
  /** What an operation with more than two operands has as its subject. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Wide(@Nullable Object subject, Expr[] operands) {}

  private static final ValueType[] TYPES = ValueType.values();
  private static final Variability[] VARIABILITIES = Variability.values();
  private static final byte WIDE = 3;

  /** The bits of {@link #ops} that no operator has. */
  private static final long HAS_DERIVATIVE = 1L << 63;

  static final long HAS_PARAMETER = 1L << 62;

  // A large model has tens of millions, so each is one small object.
  final Expressions pool;
  final Op op;
  private final byte type;
  private final byte variability;
  private final boolean varies;

  /** The arity, up to {@link #WIDE}. */
  private final byte width;

  private final @Nullable Expr first;
  private final @Nullable Expr second;
  final double value;
  private final @Nullable Object subject;

  /** The subject of a VARIABLE again, since a cast would have to fetch it from memory. */
  private final @Nullable Variable variable;

  private final int id;

  /** A bit for each operator within. */
  final long ops;

  /** The last walk that came by. */
  int visit;

  /** Where the pool finds the expressions that this one is the host of: a linked list. */
  @Nullable Expr firstGuest;

  @Nullable Expr nextGuest;

  @SuppressWarnings("EnumOrdinal") // They are never stored.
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
    this.type = (byte) type.ordinal();
    width = (byte) Math.min(operands.length, WIDE);
    first = width > 0 ? operands[0] : null;
    second = width > 1 ? operands[1] : null;
    this.value = value;
    this.subject = width == WIDE ? new Wide(subject, operands) : subject;
    variable = op == Op.VARIABLE ? (Variable) subject : null;
    Variability found =
        variable != null
            ? variable.getVariability()
            : op == Op.CLOCKED
                ? ClockOp.numbered((int) value).variability(type)
                : Typing.variability(op, type, operands);
    variability = (byte) found.ordinal();
    varies = found == Variability.CONTINUOUS || found == Variability.DISCRETE;
    long all = op.bit();
    if (variable != null) {
      all |= (value > 0 ? HAS_DERIVATIVE : 0) | (varies ? 0 : HAS_PARAMETER);
    }
    for (Expr operand : operands) {
      all |= operand.ops;
    }
    ops = all;
    pool.ops |= all;
  }

  boolean has(Op op, ValueType type, Expr[] operands, double value, @Nullable Object subject) {
    return this.op == op
        && hasOperands(operands)
        && type() == type
        && Double.compare(this.value, value) == 0
        && Objects.equals(subject(), subject);
  }

  private boolean hasOperands(Expr[] others) {
    if (others.length != arity()) {
      return false;
    }
    for (int i = 0; i < others.length; i++) {
      if (!operand(i).equals(others[i])) {
        return false;
      }
    }
    return true;
  }

  private Wide wide() {
    return (Wide) Objects.requireNonNull(subject);
  }

  @Nullable Object subject() {
    return width == WIDE ? wide().subject : subject;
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
    return TYPES[type];
  }

  /** An upper bound, from what the variables were when the expression was made. */
  public Variability variability() {
    return VARIABILITIES[variability];
  }

  /** Whether the value may change after initialization. */
  public boolean varies() {
    return varies;
  }

  /** Whether an operator occurs anywhere within. This takes no walk. */
  public boolean contains(Op wanted) {
    return (ops & wanted.bit()) != 0;
  }

  /** Whether a variable's derivative occurs anywhere within. This takes no walk. */
  public boolean containsDerivative() {
    return (ops & HAS_DERIVATIVE) != 0;
  }

  /** Likewise, a variable that is a parameter or constant. */
  public boolean containsParameter() {
    return (ops & HAS_PARAMETER) != 0;
  }

  public int arity() {
    return width < WIDE ? width : wide().operands.length;
  }

  public Expr operand(int index) {
    Expr near = index == 0 ? first : index == 1 ? second : null;
    return near != null ? near : wide().operands[index];
  }

  public List<Expr> operands() {
    return List.of(operandArray());
  }

  /** A copy of the operands. */
  Expr[] operandArray() {
    var all = new Expr[arity()];
    for (int i = 0; i < all.length; i++) {
      all[i] = operand(i);
    }
    return all;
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
    return (Function) Objects.requireNonNull(subject());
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
