package org.sigmo.graph.expr;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Function;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.impl.Numbered;

/**
 * Makes the expressions of one graph: folded, and each only once. Not for several threads.
 *
 * <p>An operation is listed at its host: its youngest operand, one that varies if any does. A
 * derivative is listed at its variable. The host is in the processor's cache, which a hash table of
 * a large model is not.
 */
public final class Expressions {
  private static final Expr[] NO_OPERANDS = {};
  private static final int LONGEST_CHAIN = 32;
  private static final int MOST_GUESTS = 6;
  private static final int LISTED_INTEGERS = 1 << 20;

  private final CallSites calls = new CallSites(this);
  private final Set<String> resources = new HashSet<>();

  /** The expressions that have no host, or found its list full. */
  private Expr[] hashed = new Expr[1024];

  private int hashedCount;

  /**
   * Open addressing. An entry holds the hash above the place in {@link #hashed} plus one, so a
   * search seldom touches an expression.
   */
  private long[] table = new long[2 * hashed.length];

  /**
   * The Integers from 0 by their value: a loop makes one for each turn, and a subscript finds it.
   */
  private @Nullable Expr[] integers = new Expr[64];

  private final @Nullable Expr[] smallReals = new Expr[3];

  final SmallGradient smallGradient = new SmallGradient();

  /** A bit for each operator that is in use. */
  long ops;

  private int size;
  private int walks;

  /** An empty graph with a pool of its own. */
  public static EquationGraph newGraph() {
    EquationGraph graph = GraphFactory.eINSTANCE.createEquationGraph();
    graph.setExpressions(new Expressions());
    return graph;
  }

  /** One more than the largest {@link Expr#id}. */
  public int size() {
    return size;
  }

  /** Whether any expression so far has had an operator. If not, a search for it can be spared. */
  public boolean hasMade(Op op) {
    return (ops & op.bit()) != 0;
  }

  public Expr constant(ValueType type, double value) {
    int whole = (int) value;
    if (whole == value && whole >= 0) {
      if (type == ValueType.INTEGER && whole < LISTED_INTEGERS) {
        if (whole >= integers.length) {
          integers = Arrays.copyOf(integers, 2 * Integer.highestOneBit(whole));
        }
        return listed(integers, type, whole);
      }
      if (type == ValueType.REAL && whole < smallReals.length) {
        return listed(smallReals, type, whole);
      }
    }
    // Adding zero turns -0.0 into 0.0.
    return hashed(Op.CONSTANT, type, NO_OPERANDS, value + 0.0, null);
  }

  private Expr listed(@Nullable Expr[] byValue, ValueType type, int value) {
    Expr known = byValue[value];
    if (known == null) {
      known = new Expr(this, size++, Op.CONSTANT, type, NO_OPERANDS, value, null);
      byValue[value] = known;
    }
    return known;
  }

  public Expr real(double value) {
    return constant(ValueType.REAL, value);
  }

  public Expr integer(int value) {
    return constant(ValueType.INTEGER, value);
  }

  public Expr bool(boolean value) {
    return constant(ValueType.BOOLEAN, value ? 1 : 0);
  }

  public Expr string(String text) {
    return intern(Op.STRING, ValueType.STRING, NO_OPERANDS, 0, text);
  }

  /** The path of a file that belongs to the model, so that exports carry it. */
  public Expr resource(String path) {
    resources.add(path);
    return string(path);
  }

  /** The paths that {@link #resource} was given. */
  public Set<String> resources() {
    return Collections.unmodifiableSet(resources);
  }

  /** Zero, false or the empty string. */
  public Expr zero(ValueType type) {
    return type == ValueType.STRING ? string("") : constant(type, 0);
  }

  public Expr time() {
    return apply(Op.TIME);
  }

  public Expr variable(Variable variable) {
    return variable(variable, 0);
  }

  /** A time derivative of a variable. */
  public Expr variable(Variable variable, int order) {
    ValueType type = variable.getType();
    if (order > 0) {
      return intern(variable(variable), Op.VARIABLE, type, NO_OPERANDS, order, variable);
    }
    if (variable instanceof Numbered holder) {
      var first = (Expr) holder.reference();
      if (first == null) {
        first = new Expr(this, size++, Op.VARIABLE, type, NO_OPERANDS, 0, variable);
        holder.remember(first);
      }
      if (first.pool.equals(this) && first.type() == type) {
        return first;
      }
    }
    return intern(Op.VARIABLE, type, NO_OPERANDS, 0, variable);
  }

  public Expr argument(int index, ValueType type) {
    return intern(Op.ARGUMENT, type, NO_OPERANDS, index, null);
  }

  public Expr local(int index, ValueType type) {
    return intern(Op.LOCAL, type, NO_OPERANDS, index, null);
  }

  public Expr undefined(String reason) {
    return intern(Op.UNDEFINED, ValueType.REAL, NO_OPERANDS, 0, reason);
  }

  /** A call; those with different {@code serial} numbers are not merged. */
  public Expr call(Function function, int serial, Expr... arguments) {
    return intern(Op.CALL, ValueType.OBJECT, arguments, serial, function);
  }

  /** An operation. The pool may keep the operand array. */
  public Expr apply(Op op, Expr... operands) {
    return apply(op, 0, operands);
  }

  /** An operation that carries a number. */
  public Expr apply(Op op, int number, Expr... operands) {
    ValueType type = Typing.type(op, number, operands);
    Expr folded = operands.length == 0 ? null : LocalRules.fold(op, type, number, operands);
    return folded != null ? folded : intern(op, type, operands, number, null);
  }

  /** The sum of the terms: from left to right if they are few, otherwise as a balanced tree. */
  public Expr sum(List<Expr> terms) {
    if (terms.size() > LONGEST_CHAIN) {
      int half = terms.size() / 2;
      return sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
    }
    Expr sum = integer(0);
    for (Expr term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** What this pool knows of its functions. */
  public CallSites calls() {
    return calls;
  }

  int nextWalk() {
    return ++walks;
  }

  private Expr intern(
      Op op, ValueType type, Expr[] operands, double value, @Nullable Object subject) {
    Expr host = null;
    for (Expr operand : operands) {
      if (host == null
          || (operand.varies() == host.varies() ? operand.id() > host.id() : operand.varies())) {
        host = operand;
      }
    }
    return host == null
        ? hashed(op, type, operands, value, subject)
        : intern(host, op, type, operands, value, subject);
  }

  private Expr intern(
      Expr host, Op op, ValueType type, Expr[] operands, double value, @Nullable Object subject) {
    int guests = 0;
    for (Expr known = host.firstGuest; known != null; known = known.nextGuest) {
      if (known.has(op, type, operands, value, subject)) {
        return known;
      }
      guests++;
    }
    if (guests == MOST_GUESTS) {
      return hashed(op, type, operands, value, subject);
    }
    var made = new Expr(this, size++, op, type, operands, value, subject);
    made.nextGuest = host.firstGuest;
    host.firstGuest = made;
    return made;
  }

  private Expr hashed(
      Op op, ValueType type, Expr[] operands, double value, @Nullable Object subject) {
    int hash = hash(op, operands, value, subject);
    int mask = table.length - 1;
    int place = hash & mask;
    for (; table[place] != 0; place = (place + 1) & mask) {
      if ((int) (table[place] >>> 32) == hash) {
        Expr known = hashed[(int) table[place] - 1];
        if (known.has(op, type, operands, value, subject)) {
          return known;
        }
      }
    }
    var made = new Expr(this, size++, op, type, operands, value, subject);
    hashed[hashedCount++] = made;
    table[place] = (long) hash << 32 | hashedCount;
    if (hashedCount == hashed.length) {
      grow();
    }
    return made;
  }

  private void grow() {
    long[] old = table;
    hashed = Arrays.copyOf(hashed, 2 * hashed.length);
    table = new long[2 * hashed.length];
    int mask = table.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int place = (int) (entry >>> 32) & mask;
        while (table[place] != 0) {
          place = (place + 1) & mask;
        }
        table[place] = entry;
      }
    }
  }

  private static int hash(Op op, Expr[] operands, double value, @Nullable Object subject) {
    long hash =
        op.name().hashCode()
            + 61L * (Objects.hashCode(subject) * 0x9E3779B9L + Double.hashCode(value));
    for (Expr operand : operands) {
      hash = hash * 0x9E3779B97F4A7C15L + operand.id();
    }
    hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    return (int) (hash >>> 32);
  }
}
