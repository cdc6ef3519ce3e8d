package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;

/** Tells which parameters an export has made constants, and why. */
final class FrozenParameters {
  private static final int MOST_NAMES = 50;

  private FrozenParameters() {}

  /** One for each reason. */
  static List<Diagnostic> notes(EquationGraph graph, PublicVariables variables) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (FmiVariable one : variables.all()) {
      Variable parameter = one.declaration();
      if (parameter != null
          && one.kind() == FmiVariable.Kind.CONSTANT
          && parameter.getVariability() == Variability.PARAMETER
          && !parameter.isFinal()
          && !parameter.isProtected()) {
        String reason =
            parameter.getDecides().isEmpty() ? "index reduction" : parameter.getDecides();
        byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(one.name());
      }
    }
    return byReason.entrySet().stream()
        .map(
            frozen ->
                Diagnostic.note(
                    Code.FMU,
                    graph.getOrigin(),
                    "exported as constants, because of "
                        + frozen.getKey()
                        + ": "
                        + Wording.list(frozen.getValue(), MOST_NAMES)))
        .toList();
  }
}
