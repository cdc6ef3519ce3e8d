package org.sigmo.analysis.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.graph.ConnectorRole;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/**
 * Warns of a component that nothing can flow through, because one of its two connectors is not
 * connected. A free end is no fault by itself: the far side of an inertia usually is one.
 */
public final class OpenConnectors {
  private static final int MAX_NAMES = 8;

  private OpenConnectors() {}

  public static void check(
      EquationGraph graph, Declarations declarations, Consumer<Diagnostic> warnings) {
    Set<Variable> open = new HashSet<>();
    Map<String, Variable> ends = new LinkedHashMap<>();
    for (Equation equation : graph.getEquations()) {
      if (Suspects.isOpenEnd(equation)) {
        Variable flow = equation.getLeft().variable();
        open.add(flow);
        String owner = equation.getOrigin().instance();
        if (declarations
            .around(owner)
            .filter(owner::equals)
            .filter(own -> isWritten(graph, declarations.of(own)))
            .isPresent()) {
          ends.putIfAbsent(owner, flow);
        }
      }
    }
    if (ends.isEmpty()) {
      return;
    }
    Map<String, List<Variable>> flows = new HashMap<>();
    for (Variable variable : graph.getVariables()) {
      if (variable.getRole() == ConnectorRole.FLOW) {
        String connector = variable.getOrigin().instance();
        flows
            .computeIfAbsent(
                connector.substring(0, Math.max(0, connector.lastIndexOf('.'))),
                key -> new ArrayList<>())
            .add(variable);
      }
    }
    Map<String, List<Equation>> equations =
        graph.getEquations().stream()
            .filter(equation -> ends.containsKey(equation.getOrigin().instance()))
            .collect(Collectors.groupingBy(equation -> equation.getOrigin().instance()));
    ends.entrySet()
        .removeIf(
            end -> {
              List<Variable> own = flows.getOrDefault(end.getKey(), List.of());
              return declarations
                      .mentioned()
                      .contains(Origin.withoutSubscripts(end.getValue().getOrigin().instance()))
                  || own.size() != 2
                  || open.containsAll(own)
                  || !zeros(equations.getOrDefault(end.getKey(), List.of()), end.getValue())
                      .containsAll(own);
            });
    if (!ends.isEmpty()) {
      warnings.accept(warning(ends, declarations));
    }
  }

  /** Deeper in a library, an open end is its designer's choice. */
  private static boolean isWritten(EquationGraph graph, Origin declaration) {
    return declaration.instance().isEmpty() || declaration.file().equals(graph.getOrigin().file());
  }

  /** The variables that a component's equations make zero, given that one is. */
  private static Set<Variable> zeros(List<Equation> equations, Variable first) {
    Map<Variable, List<Variable>> proportional = new HashMap<>();
    for (Equation equation : equations) {
      LinearForm form = LinearForm.of(equation);
      List<Expr> terms =
          form == null || form.hasRest ? List.of() : List.copyOf(form.coefficients.keySet());
      if (terms.size() == 2 && terms.stream().allMatch(term -> term.number() == 0)) {
        for (int i = 0; i < 2; i++) {
          proportional
              .computeIfAbsent(terms.get(i).variable(), key -> new ArrayList<>())
              .add(terms.get(1 - i).variable());
        }
      }
    }
    Set<Variable> zeros = new HashSet<>(List.of(first));
    Deque<Variable> next = new ArrayDeque<>(zeros);
    while (!next.isEmpty()) {
      proportional.getOrDefault(next.pop(), List.of()).stream()
          .filter(zeros::add)
          .forEach(next::push);
    }
    return zeros;
  }

  private static Diagnostic warning(Map<String, Variable> ends, Declarations declarations) {
    List<String> owners = List.copyOf(ends.keySet());
    List<String> connectors =
        ends.values().stream().map(flow -> flow.getOrigin().instance()).toList();
    boolean isElectrical = ends.values().stream().allMatch(flow -> "A".equals(flow.getUnit()));
    List<Diagnostic.Note> others =
        IntStream.range(1, Math.min(MAX_NAMES, owners.size()))
            .mapToObj(
                i ->
                    new Diagnostic.Note(
                        declarations.of(owners.get(i)), connectors.get(i) + " is unconnected"))
            .toList();
    return Diagnostic.warning(
            Code.CONNECTION,
            declarations.of(owners.get(0)),
            Wording.and(connectors, MAX_NAMES)
                + (owners.size() == 1 ? " is" : " are")
                + " unconnected, so "
                + (isElectrical ? "no current" : "nothing")
                + " flows through "
                + Wording.and(owners, MAX_NAMES))
        .withNotes(others)
        .withHint("a connect may be missing");
  }
}
