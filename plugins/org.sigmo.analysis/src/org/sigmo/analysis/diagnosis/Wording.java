package org.sigmo.analysis.diagnosis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.graph.ConnectorRole;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Walk;

/** Phrases that the passes' messages share. */
public final class Wording {
  private static final Pattern SUBSCRIPTS = Pattern.compile("\\[[^]]*]");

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

  /** Likewise, with "and" before the last. */
  static String and(List<String> items, int most) {
    int last = items.size() - 1;
    return last < 1 || last >= most
        ? list(items, most)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** For each variable, those that simplification replaced by it. */
  public static Map<Variable, List<Variable>> aliases(EquationGraph graph) {
    Map<Variable, List<Variable>> aliases = new HashMap<>();
    for (Variable variable : graph.getVariables()) {
      if (variable.getReplacement() != null && variable.getReplacement().varies()) {
        Walk.find(variable.getReplacement(), Op.VARIABLE)
            .forEach(
                leaf ->
                    aliases
                        .computeIfAbsent(leaf.variable(), key -> new ArrayList<>())
                        .add(variable));
      }
    }
    return aliases;
  }

  private static List<Variable> withAliases(EquationGraph graph, List<Variable> variables) {
    Map<Variable, List<Variable>> aliases = aliases(graph);
    List<Variable> all = new ArrayList<>(variables);
    variables.forEach(variable -> all.addAll(aliases.getOrDefault(variable, List.of())));
    return all;
  }

  /** The variables' names, then their aliases'. */
  public static String names(EquationGraph graph, List<Variable> variables, int most) {
    return list(
        varied(withAliases(graph, variables), Variable::getName, most).stream()
            .map(Variable::getName)
            .toList(),
        most);
  }

  /** Advice if the undetermined variables are potentials that can move together; else empty. */
  public static String missingReference(EquationGraph graph, List<Variable> undetermined) {
    List<Variable> all = withAliases(graph, undetermined);
    // Only a connector with a flow has potentials; the others carry signals.
    Set<String> physical =
        graph.getVariables().stream()
            .filter(variable -> variable.getRole() == ConnectorRole.FLOW)
            .map(Wording::owner)
            .collect(Collectors.toSet());
    return all.stream().anyMatch(variable -> variable.getRole() == ConnectorRole.FLOW)
        ? ""
        : all.stream()
            .filter(
                variable ->
                    variable.getRole() == ConnectorRole.POTENTIAL
                        && physical.contains(owner(variable)))
            .findFirst()
            .map(
                potential ->
                    "the potential "
                        + potential.getName()
                        + " has no reference: connect this part to a ground")
            .orElse("");
  }

  /**
   * Where to report a fault of several equations. If the likeliest place is in another file, such
   * as a library's, one in the model's own file is more use.
   */
  public static Origin place(EquationGraph graph, Origin likeliest, List<Equation> equations) {
    return Stream.concat(Stream.of(likeliest), equations.stream().map(Equation::getOrigin))
        .filter(origin -> origin.file().equals(graph.getOrigin().file()))
        .findFirst()
        .orElse(likeliest);
  }

  /** A variable's name without its last part. */
  private static String owner(Variable variable) {
    return variable.getName().substring(0, variable.getName().lastIndexOf('.') + 1);
  }

  /**
   * If there are too many items, moves an array's later elements back, so that it hides no other.
   */
  public static <T> List<T> varied(
      List<T> items, java.util.function.Function<T, String> name, int most) {
    if (items.size() <= most) {
      return items;
    }
    Set<String> seen = new HashSet<>();
    List<T> firsts = new ArrayList<>();
    List<T> others = new ArrayList<>();
    items.forEach(
        item ->
            (seen.add(SUBSCRIPTS.matcher(name.apply(item)).replaceAll("")) ? firsts : others)
                .add(item));
    firsts.addAll(others);
    return firsts;
  }

  /** A note for each equation, with its text and instance. */
  public static List<Diagnostic.Note> notes(List<Equation> all, int most) {
    List<Equation> equations = varied(all, Wording::clause, most);
    List<Diagnostic.Note> notes = new ArrayList<>();
    for (Equation equation : equations.subList(0, Math.min(most, equations.size()))) {
      notes.add(note(equation));
    }
    if (equations.size() > most) {
      notes.add(
          new Diagnostic.Note(
              equations.get(most).getOrigin(), "and " + (equations.size() - most) + " more"));
    }
    return notes;
  }

  /** What the equations from one clause of one instance have in common. */
  public static String clause(Equation equation) {
    return equation.getOrigin() + equation.getOrigin().instance();
  }

  public static Diagnostic.Note note(Equation equation) {
    return new Diagnostic.Note(equation.getOrigin(), Printer.brief(equation) + source(equation));
  }

  private static String source(Equation equation) {
    String instance = equation.getOrigin().instance();
    String within = instance.isEmpty() ? "" : "in " + instance;
    if (Suspects.isOpenEnd(equation)) {
      return "  (not connected)";
    }
    if (equation.getKind() == EquationKind.CONNECTION) {
      return "  (" + ("connect " + within).strip() + ")";
    }
    return instance.isEmpty() ? "" : "  (" + within + ")";
  }
}
