package org.sigmo.export.c;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;

/**
 * A C statement around expressions.
 *
 * @param guard if set, the statement runs, and its expressions are evaluated, only where this holds
 * @param parts strings, whole numbers from 0, and expressions, in the order of the text. Statements
 *     that differ only in their numbers can share their code.
 */
record Statement(@Nullable Expr guard, List<Object> parts) {
  /** The parts of the commonest statement: a value goes to an element of v or out. */
  static final class Assignment extends AbstractList<Object> {
    final boolean isOutput;
    final int place;
    final Expr value;

    private Assignment(boolean isOutput, int place, Expr value) {
      this.isOutput = isOutput;
      this.place = place;
      this.value = value;
    }

    @Override
    public int size() {
      return 5;
    }

    @Override
    public Object get(int i) {
      return switch (Objects.checkIndex(i, size())) {
        case 0 -> isOutput ? "out[" : "v[";
        case 1 -> place;
        case 2 -> "] = ";
        case 3 -> value;
        default -> ";";
      };
    }
  }

  static Statement of(Object... parts) {
    return new Statement(null, Arrays.asList(parts));
  }

  /** {@code v[slot] = value}. */
  static Statement assign(int slot, Expr value) {
    return new Statement(null, new Assignment(false, slot, value));
  }

  /** {@code out[place] = value}. */
  static Statement fill(int place, Expr value) {
    return new Statement(null, new Assignment(true, place, value));
  }

  /** {@code out[i] = value} for each value. Each is made when it is asked for. */
  static List<Statement> filling(List<Expr> values) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return values.size();
      }

      @Override
      public Statement get(int i) {
        return fill(i, values.get(i));
      }
    };
  }

  /** Adds the guard, then the expressions, to a list. */
  void addRoots(List<Expr> roots) {
    if (guard != null) {
      roots.add(guard);
    }
    if (parts instanceof Assignment assignment) {
      roots.add(assignment.value);
      return;
    }
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Expr e) {
        roots.add(e);
      }
    }
  }

  /** Rewrites each expression, given the region in which it is evaluated. */
  Statement visit(Region outside, BiFunction<Expr, Region, Expr> rewrite) {
    Region inside = guard == null ? outside : outside.where(guard, true);
    return new Statement(
        guard == null ? null : rewrite.apply(guard, outside),
        parts.stream()
            .map(part -> part instanceof Expr e ? rewrite.apply(e, inside) : part)
            .toList());
  }

  Statement onlyIf(Expr condition) {
    return condition.is(1) ? this : new Statement(condition, parts);
  }

  Statement rewritten(UnaryOperator<Expr> rewrite) {
    return new Statement(
        guard == null ? null : rewrite.apply(guard),
        parts.stream().map(part -> part instanceof Expr e ? rewrite.apply(e) : part).toList());
  }
}
