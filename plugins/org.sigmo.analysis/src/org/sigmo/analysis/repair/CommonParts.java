package org.sigmo.analysis.repair;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Finds the subexpressions through which some equations see their leading derivatives. One and its
 * time derivatives count as the same, as after a change of variables.
 */
final class CommonParts {
  /** An equation, how often it is differentiated, and the test for its leading derivatives. */
  record Row(Expr residual, int offset, Predicate<Expr> isLeading) {}

  /** A subexpression, in the row where it has the lowest order. */
  record Part(Expr value, int offset) {}

  private final List<Row> rows;
  private final Differentiator derivative;
  private final Map<Part, Part> antiderivatives = new HashMap<>();
  private final Map<Part, Set<Row>> users = new HashMap<>();
  private final Map<Row, Set<Expr>> holders = new HashMap<>();

  CommonParts(List<Row> given, Differentiator derivative) {
    this.derivative = derivative;
    rows = given.stream().sorted(Comparator.comparingInt(row -> -row.offset)).toList();
    rows.forEach(row -> survey(row, rows.get(rows.size() - 1).offset));
  }

  /** The largest parts that stand in several rows, and the derivatives that stand outside them. */
  List<Part> shared() {
    return largest(part -> part.value.op() == Op.VARIABLE || usersOf(part).size() > 1);
  }

  /** The largest parts that stand in one row, and differentiated in another. */
  List<Part> differentiated() {
    return largest(part -> usersOf(part).stream().anyMatch(row -> row.offset != part.offset));
  }

  private Set<Row> usersOf(Part part) {
    return users.getOrDefault(part, Set.of());
  }

  /** Folding moves signs outwards, so they are left aside. */
  static Expr unsigned(Expr e) {
    return e.op() == Op.NEGATE ? e.operand(0) : e;
  }

  private void survey(Row row, int lowestOffset) {
    Set<Expr> own = new HashSet<>();
    for (Expr e : Walk.postOrder(List.of(row.residual), CommonParts::isOpen)) {
      if (row.isLeading.test(e) || (isOpen(e) && e.operands().stream().anyMatch(own::contains))) {
        own.add(e);
        Part part = part(e, row);
        users.computeIfAbsent(part, key -> new HashSet<>()).add(row);
        Expr higher = e;
        for (int offset = row.offset - 1; offset >= lowestOffset && isNumber(e); offset--) {
          higher = derivative.apply(higher);
          antiderivatives.putIfAbsent(new Part(unsigned(higher), offset), part);
        }
      }
    }
    holders.put(row, own);
  }

  private Part part(Expr e, Row row) {
    var here = new Part(e, row.offset);
    return antiderivatives.getOrDefault(here, here);
  }

  private List<Part> largest(Predicate<Part> counts) {
    Set<Part> parts = new LinkedHashSet<>();
    for (Row row : rows) {
      Set<Expr> own = holders.getOrDefault(row, Set.of());
      Predicate<Expr> isPart = e -> own.contains(e) && isNumber(e) && counts.test(part(e, row));
      Walk.postOrder(List.of(row.residual), e -> own.contains(e) && !isPart.test(e)).stream()
          .filter(isPart)
          .forEach(e -> parts.add(part(e, row)));
    }
    return List.copyOf(parts);
  }

  private static boolean isNumber(Expr e) {
    return e.type() == ValueType.REAL && e.op() != Op.NEGATE;
  }

  private static boolean isOpen(Expr e) {
    return e.varies()
        && e.type() != ValueType.BOOLEAN
        && e.op() != Op.FLOOR
        && e.op() != Op.SIGN
        && !Occurrences.isHeld(e);
  }
}
