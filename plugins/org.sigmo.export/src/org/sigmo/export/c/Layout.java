package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/**
 * The places of a model's values in its memory, one array of doubles, and the numbers of its
 * strings.
 */
public final class Layout {
  /** Where a variable is read: a slot, or the negative of one. */
  public record Access(int slot, boolean negated) {}

  private final Expressions pool;

  /** By an expression's id, its slot plus one. */
  private int[] slots = new int[0];

  private final List<Expr> held = new ArrayList<>();
  private final Map<String, Integer> strings = new LinkedHashMap<>(Map.of("", 0));
  private double[] presets = {};
  private final Expr atEvent;
  private int size;

  Layout(Expressions pool, @Nullable Expr homotopy) {
    this.pool = pool;
    atEvent =
        pool.variable(
            Auxiliaries.variable("event", ValueType.BOOLEAN, Variability.DISCRETE, Origin.NONE));
    // In the order of the runtime's SG_TIME to SG_HOMOTOPY.
    Stream.of(pool.time(), pool.apply(Op.INITIAL), pool.apply(Op.TERMINAL), atEvent)
        .forEach(this::slot);
    if (homotopy != null) {
      slot(homotopy);
    } else {
      reserve(1);
    }
  }

  static boolean hasSlot(Expr e) {
    return switch (e.op()) {
      case VARIABLE, TIME, INITIAL, TERMINAL, EVENT, PRE, SAMPLE -> true;
      default -> false;
    };
  }

  public int slot(Expr e) {
    if (e.id() >= slots.length) {
      slots = Arrays.copyOf(slots, pool.size() + pool.size() / 2);
    }
    if (slots[e.id()] == 0) {
      slots[e.id()] = ++size;
      if (e.op() == Op.PRE || e.op() == Op.SAMPLE) {
        held.add(e);
      }
    }
    return slots[e.id()] - 1;
  }

  /** The first of some new slots. */
  int reserve(int count) {
    size += count;
    return size - count;
  }

  int size() {
    return size;
  }

  /** Each PRE, or each SAMPLE, that has a slot. */
  List<Expr> all(Op op) {
    return held.stream().filter(e -> e.op() == op).toList();
  }

  /** True during initialization and event iteration. */
  Expr atEvent() {
    return atEvent;
  }

  /** An alias shares the slot of its replacement; every other variable has its own. */
  public Access access(Variable variable) {
    Expr value = variable.getReplacement();
    if (value == null || !value.varies()) {
      return new Access(slot(pool.variable(variable)), false);
    }
    return value.op() == Op.NEGATE
        ? new Access(slot(value.operand(0)), true)
        : new Access(slot(value), false);
  }

  /** A literal as the memory holds it. */
  double value(Expr literal) {
    return literal.op() == Op.STRING
        ? strings.computeIfAbsent(literal.text(), text -> strings.size())
        : literal.value();
  }

  /** A slot that always holds a literal, or NaN for what is UNDEFINED. */
  int constant(Expr literal) {
    int slot = slot(literal);
    preset(slot, literal);
    return slot;
  }

  /** Gives a slot its value in a new instance. */
  void preset(int slot, Expr literal) {
    if (slot >= presets.length) {
      presets = Arrays.copyOf(presets, size + size / 2);
    }
    presets[slot] = literal.op() == Op.UNDEFINED ? Double.NaN : value(literal);
  }

  /** A slot's value in a new instance. */
  double presetOf(int slot) {
    return slot < presets.length ? presets[slot] : 0;
  }

  Set<String> strings() {
    return strings.keySet();
  }
}
