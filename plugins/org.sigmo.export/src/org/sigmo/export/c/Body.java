package org.sigmo.export.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Writes a run of statements. A subexpression that is used twice is computed once. Arithmetic may
 * run although its branch is not taken, which is harmless; calls and string operations do not.
 */
final class Body {
  private static final int MAX_NESTING = 20;

  /** The conditions under which something is needed, as a path in a tree. */
  private static final class Region {
    final @Nullable Region parent;
    final @Nullable Expr condition;
    final boolean holds;
    final int depth;
    final Map<Expr, Region> ifTrue = new HashMap<>();
    final Map<Expr, Region> ifFalse = new HashMap<>();
    @Nullable String flag;

    Region(@Nullable Region parent, @Nullable Expr condition, boolean holds) {
      this.parent = parent;
      this.condition = condition;
      this.holds = holds;
      depth = parent == null ? 0 : parent.depth + 1;
    }

    Region where(Expr test, boolean value) {
      return (value ? ifTrue : ifFalse).computeIfAbsent(test, key -> new Region(this, test, value));
    }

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
  }

  private static final class Node {
    Region region;
    int uses;
    int nesting;
    @Nullable String text;

    Node(Region region) {
      this.region = region;
    }
  }

  private final Operations operations;
  private final Region always = new Region(null, null, true);
  private final Map<Expr, Node> nodes = new HashMap<>();
  private final StringBuilder out = new StringBuilder();
  private int names;

  private Body(Operations operations) {
    this.operations = operations;
  }

  static String of(List<Statement> statements, Operations operations) {
    var body = new Body(operations);
    body.plan(statements);
    statements.forEach(body::write);
    return body.out.toString();
  }

  private static List<Expr> roots(Statement statement) {
    return statement.guard() == null
        ? statement.expressions()
        : Stream.concat(Stream.of(statement.guard()), statement.expressions().stream()).toList();
  }

  private void plan(List<Statement> statements) {
    List<Expr> roots = new ArrayList<>();
    for (Statement statement : statements) {
      roots.addAll(roots(statement));
      Expr guard = statement.guard();
      if (guard != null) {
        use(guard, always);
      }
      statement
          .expressions()
          .forEach(e -> use(e, guard == null ? always : always.where(guard, true)));
    }
    List<Expr> order = Walk.postOrder(roots, e -> !Layout.hasSlot(e));
    for (int k = order.size() - 1; k >= 0; k--) {
      Expr e = order.get(k);
      Region region = node(e).region;
      boolean branches = e.op() == Op.IF || e.op() == Op.AND || e.op() == Op.OR;
      for (int i = 0; i < e.arity() && !Layout.hasSlot(e); i++) {
        use(
            e.operand(i),
            branches && i > 0 ? region.where(e.operand(0), i == 1 && e.op() != Op.OR) : region);
      }
    }
  }

  private void use(Expr e, Region region) {
    Node node = nodes.computeIfAbsent(e, key -> new Node(region));
    node.region = node.region.common(region);
    node.uses++;
  }

  private Node node(Expr e) {
    return Objects.requireNonNull(nodes.get(e));
  }

  private String text(Expr e) {
    return Objects.requireNonNull(node(e).text);
  }

  private void write(Statement statement) {
    for (Expr e :
        Walk.postOrder(
            roots(statement), part -> !Layout.hasSlot(part) && node(part).text == null)) {
      if (node(e).text == null) {
        define(e, node(e));
      }
    }
    out.append(statement.guard() == null ? "  " : "  if (" + text(statement.guard()) + ") ");
    for (int i = 0; i < statement.expressions().size(); i++) {
      out.append(statement.pieces().get(i)).append(text(statement.expressions().get(i)));
    }
    out.append(statement.pieces().get(statement.expressions().size())).append('\n');
  }

  private void define(Expr e, Node node) {
    if ((e.arity() == 0 && e.op() != Op.CALL) || Layout.hasSlot(e)) {
      node.text = operations.leaf(e);
      return;
    }
    boolean hasEffect = e.op() == Op.CALL || e.op() == Op.FORMAT || e.op() == Op.CONCATENATE;
    String onlyIf =
        hasEffect && !node.region.equals(always) ? "if (" + flag(node.region) + ") " : "";
    List<String> operands = e.operands().stream().map(this::text).toList();
    if (e.op() == Op.CALL) {
      node.text = "t" + ++names;
      out.append(operations.call(e, operands, node.text, onlyIf));
      return;
    }
    node.text = operations.apply(e, operands);
    node.nesting =
        1 + e.operands().stream().mapToInt(operand -> node(operand).nesting).max().orElse(0);
    if (hasEffect || node.uses > 1 || node.nesting > MAX_NESTING) {
      String name = "t" + ++names;
      out.append("  double ")
          .append(name)
          .append(onlyIf.isEmpty() ? "" : " = 0;\n  " + onlyIf + name)
          .append(" = ")
          .append(node.text)
          .append(";\n");
      node.text = name;
      node.nesting = 0;
    }
  }

  /** A variable that is true within a region. Its conditions are already written. */
  private String flag(Region region) {
    Deque<Region> open = new ArrayDeque<>();
    for (Region at = region;
        at != null && at.condition != null && at.flag == null;
        at = at.parent) {
      open.push(at);
    }
    for (Region at : open) {
      String outer = Objects.requireNonNull(at.parent).flag;
      at.flag = "p" + ++names;
      out.append("  int ")
          .append(at.flag)
          .append(" = ")
          .append(outer == null ? "" : outer + " && ")
          .append(text(Objects.requireNonNull(at.condition)))
          .append(at.holds ? " != 0;\n" : " == 0;\n");
    }
    return Objects.requireNonNull(region.flag);
  }
}
