package org.sigmo.analysis.diagnosis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.ConnectorRole;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.SignatureMatrix;

/**
 * Puts the likeliest culprits of a singular system first. The structure cannot tell the members of
 * a part apart, so this goes by how models are written.
 */
final class Suspects {
  private final EquationSystem system;

  private final Set<Variable> defined = new HashSet<>();
  private final Set<Variable> connected = new HashSet<>();

  Suspects(EquationSystem system) {
    this.system = system;
    for (Equation equation : system.equations()) {
      if (equation.getKind() == EquationKind.CONNECTION) {
        Stream.of(equation.getLeft(), equation.getRight())
            .flatMap(side -> Walk.find(side, Op.VARIABLE).stream())
            .forEach(leaf -> connected.add(leaf.variable()));
      } else {
        subject(equation).ifPresent(defined::add);
      }
    }
  }

  /** Whether this is a component's variable that no connection or equation is written for. */
  boolean isLoose(Variable variable) {
    return !variable.getOrigin().instance().isEmpty()
        && !connected.contains(variable)
        && !defined.contains(variable);
  }

  /** Whether this is the equation flow = 0 of a connector that is not connected. */
  static boolean isOpenEnd(Equation equation) {
    return equation.getKind() == EquationKind.CONNECTION
        && equation.getLeft().op() == Op.VARIABLE
        && equation.getLeft().variable().getRole() == ConnectorRole.FLOW
        && equation.getRight().is(0);
  }

  /**
   * Equations that stand twice; then open connectors; then the model's own equations before those
   * of its components and the connections; then short ones before long ones.
   */
  List<Equation> surplus(int[] rows) {
    Map<List<Expr>, Long> copies =
        Arrays.stream(rows)
            .mapToObj(this::sides)
            .collect(Collectors.groupingBy(sides -> sides, Collectors.counting()));
    SignatureMatrix matrix = system.matrix();
    return equations(
        rows,
        Comparator.<Integer, Boolean>comparing(row -> copies.getOrDefault(sides(row), 1L) == 1)
            .thenComparing(row -> !isOpenEnd(equation(row)))
            .thenComparing(row -> equation(row).getKind() == EquationKind.CONNECTION)
            .thenComparing(row -> !equation(row).getOrigin().instance().isEmpty())
            .thenComparingInt(row -> matrix.start(row + 1) - matrix.start(row)));
  }

  /**
   * Unknowns that no equation is written for; first those that are loose; then a component's own
   * before its connectors'; then those that occur least.
   */
  List<Variable> undetermined(int[] columns) {
    SignatureMatrix matrix = system.matrix();
    int[] occurrences = new int[matrix.columns()];
    IntStream.range(0, matrix.entries()).forEach(entry -> occurrences[matrix.column(entry)]++);
    return Arrays.stream(columns)
        .mapToObj(system.unknowns()::get)
        .sorted(
            Comparator.<Variable, Boolean>comparing(defined::contains)
                .thenComparing(unknown -> !isLoose(unknown))
                .thenComparing(unknown -> unknown.getRole() != ConnectorRole.NONE)
                .thenComparingInt(unknown -> occurrences[system.column(unknown)]))
        .toList();
  }

  /** Equations in the order of the unknowns that they hold. */
  List<Equation> around(List<Variable> unknowns, int[] rows) {
    SignatureMatrix matrix = system.matrix();
    int[] ranks = new int[matrix.columns()];
    Arrays.fill(ranks, unknowns.size());
    IntStream.range(0, unknowns.size())
        .forEach(rank -> ranks[system.column(unknowns.get(rank))] = rank);
    int[] best = new int[matrix.rows()];
    for (int row : rows) {
      best[row] =
          IntStream.range(matrix.start(row), matrix.start(row + 1))
              .map(entry -> ranks[matrix.column(entry)])
              .min()
              .orElse(0);
    }
    return equations(rows, Comparator.comparingInt(row -> best[row]));
  }

  /** What an equation such as {@code x = ...} or {@code m*der(x) = ...} is written for. */
  private Optional<Variable> subject(Equation equation) {
    List<Expr> leaves =
        Occurrences.direct(List.of(equation.getLeft())).stream()
            .filter(leaf -> leaf.op() == Op.VARIABLE && system.column(leaf.variable()) >= 0)
            .toList();
    List<Expr> derivatives = leaves.stream().filter(leaf -> leaf.number() > 0).toList();
    List<Expr> subjects = derivatives.isEmpty() ? leaves : derivatives;
    return subjects.size() == 1 ? Optional.of(subjects.get(0).variable()) : Optional.empty();
  }

  private List<Equation> equations(int[] rows, Comparator<Integer> order) {
    return Arrays.stream(rows).boxed().sorted(order).map(this::equation).toList();
  }

  private Equation equation(int row) {
    return system.equations().get(row);
  }

  private List<Expr> sides(int row) {
    return List.of(equation(row).getLeft(), equation(row).getRight());
  }
}
