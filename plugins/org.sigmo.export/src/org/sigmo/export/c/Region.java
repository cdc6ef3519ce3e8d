package org.sigmo.export.c;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/** The conditions under which something is needed, as a path in a tree. */
final class Region {
  final @Nullable Region parent;
  final @Nullable Expr condition;
  final boolean holds;
  private final int depth;
  private final Map<Expr, Region> ifTrue = new HashMap<>();
  private final Map<Expr, Region> ifFalse = new HashMap<>();

  /** The root, where no condition is known. */
  Region() {
    this(null, null, true);
  }

  private Region(@Nullable Region parent, @Nullable Expr condition, boolean holds) {
    this.parent = parent;
    this.condition = condition;
    this.holds = holds;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  Region where(Expr test, boolean value) {
    return (value ? ifTrue : ifFalse).computeIfAbsent(test, key -> new Region(this, test, value));
  }

  /** Where an operation that is needed here needs an operand. */
  Region ofOperand(Expr e, int operand) {
    boolean branches = e.op() == Op.IF || e.op() == Op.AND || e.op() == Op.OR;
    return branches && operand > 0 ? where(e.operand(0), operand == 1 && e.op() != Op.OR) : this;
  }

  /** Whether this is the other branch of the same condition. */
  boolean complements(Region other) {
    return parent != null
        && parent.equals(other.parent)
        && Objects.equals(condition, other.condition)
        && holds != other.holds;
  }

  boolean encloses(Region other) {
    return depth <= other.depth && common(other).equals(this);
  }

  /** The innermost region that encloses both. */
  Region common(Region other) {
    Region a = this;
    Region b = other;
    while (!a.equals(b)) {
      if (a.depth >= b.depth) {
        a = Objects.requireNonNull(a.parent);
      } else {
        b = Objects.requireNonNull(b.parent);
      }
    }
    return a;
  }

  /** This region and those around it that are not yet known, outermost first. */
  Deque<Region> path(Predicate<Region> isKnown) {
    Deque<Region> path = new ArrayDeque<>();
    for (Region at = this;
        at != null && at.condition != null && !isKnown.test(at);
        at = at.parent) {
      path.push(at);
    }
    return path;
  }
}
