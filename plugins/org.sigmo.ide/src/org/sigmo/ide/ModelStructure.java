package org.sigmo.ide;

import java.util.List;
import org.sigmo.api.Analysis;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.Structure;

/**
 * What the analysis found, in the words that an editor shows. It keeps no graph alive.
 *
 * @param choices the states that are chosen during a run
 */
public record ModelStructure(
    int size,
    Structure structure,
    List<Entry> equations,
    List<Entry> unknowns,
    List<String> states,
    List<String> choices) {
  /** The equation of a row or the unknown of a column. */
  public record Entry(String text, Origin origin) {}

  static ModelStructure of(Analysis analysis) {
    return new ModelStructure(
        analysis.size(),
        analysis.structure(),
        analysis.equations().stream()
            .map(equation -> new Entry(Printer.brief(equation), equation.getOrigin()))
            .toList(),
        analysis.unknowns().stream()
            .map(unknown -> new Entry(unknown.getName(), unknown.getOrigin()))
            .toList(),
        analysis.states(),
        analysis.stateChoices());
  }
}
