package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Walk;

/** Phrases that the passes' messages share. */
public final class Wording {
  private Wording() {}

  /** Such as "1 equation" or "2 equations". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** A list that is cut short after {@code most} items. */
  public static String list(List<?> items, int most) {
    String shown =
        items.stream().limit(most).map(Object::toString).collect(Collectors.joining(", "));
    return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
  }

  /** The variables' names, then those of the variables that simplification replaced by them. */
  public static String names(EquationGraph graph, List<Variable> variables, int most) {
    Set<Variable> wanted = new HashSet<>(variables);
    List<String> names = new ArrayList<>(variables.stream().map(Variable::getName).toList());
    for (Variable variable : graph.getVariables()) {
      if (variable.getReplacement() != null
          && Walk.find(variable.getReplacement(), Op.VARIABLE).stream()
              .anyMatch(leaf -> wanted.contains(leaf.variable()))) {
        names.add(variable.getName());
      }
    }
    return list(names, most);
  }

  /** A note for each equation, with its text and instance. */
  public static List<Diagnostic.Note> notes(List<Equation> equations, int most) {
    List<Diagnostic.Note> notes = new ArrayList<>();
    for (Equation equation : equations.subList(0, Math.min(most, equations.size()))) {
      String instance = equation.getOrigin().instance();
      notes.add(
          new Diagnostic.Note(
              equation.getOrigin(),
              Printer.brief(equation) + (instance.isEmpty() ? "" : "  (in " + instance + ")")));
    }
    if (equations.size() > most) {
      notes.add(
          new Diagnostic.Note(
              equations.get(most).getOrigin(), "and " + (equations.size() - most) + " more"));
    }
    return notes;
  }
}
