package org.sigmo.export.fmu;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.c.CModel;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/** The modelDescription.xml of FMI 2.0. */
final class ModelDescription {
  private final CModel model;
  private final List<FmiVariable> variables;
  private final Map<Integer, Integer> indexOfSlot = new HashMap<>();
  private final Map<Integer, Integer> stateOfDerivative = new LinkedHashMap<>();
  private final StringBuilder xml =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  ModelDescription(CModel model, List<FmiVariable> variables) {
    this.model = model;
    this.variables = variables;
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).variable().getReplacement() == null) {
        indexOfSlot.put(variables.get(i).access().slot(), i + 1);
      }
    }
    model
        .schedule()
        .states()
        .forEach(state -> stateOfDerivative.put(index(state.derivative()), index(state.value())));
  }

  private int index(Expr e) {
    return Objects.requireNonNull(indexOfSlot.get(model.layout().slot(e)));
  }

  String text(String identifier, String guid, List<String> sourceFiles) {
    EquationGraph graph = model.schedule().graph();
    tag(
        0,
        "fmiModelDescription",
        ">",
        "fmiVersion",
        "2.0",
        "modelName",
        graph.getName(),
        "guid",
        guid,
        "description",
        graph.getDescription(),
        "generationTool",
        "sigmo",
        "numberOfEventIndicators",
        model.indicators());
    for (String kind : List.of("ModelExchange", "CoSimulation")) {
      tag(
          1,
          kind,
          ">",
          "modelIdentifier",
          identifier,
          "canNotUseMemoryManagementFunctions",
          true,
          "canHandleVariableCommunicationStepSize",
          kind.equals("CoSimulation") ? true : null);
      xml.append("    <SourceFiles>\n");
      sourceFiles.forEach(name -> tag(3, "File", "/>", "name", name));
      xml.append("    </SourceFiles>\n  </").append(kind).append(">\n");
    }
    tag(
        1,
        "DefaultExperiment",
        "/>",
        "startTime",
        graph.getStartTime(),
        "stopTime",
        graph.getStopTime(),
        "tolerance",
        graph.getTolerance(),
        "stepSize",
        graph.getInterval());
    xml.append("  <ModelVariables>\n");
    for (int i = 0; i < variables.size(); i++) {
      variable(variables.get(i), i);
    }
    xml.append("  </ModelVariables>\n  <ModelStructure>\n");
    unknowns("Outputs", indices(index -> variables.get(index - 1).isOutput()));
    unknowns("Derivatives", List.copyOf(stateOfDerivative.keySet()));
    Set<Integer> states = new HashSet<>(stateOfDerivative.values());
    unknowns(
        "InitialUnknowns",
        indices(
            index ->
                variables.get(index - 1).start() == null
                    && (variables.get(index - 1).kind() == FmiVariable.Kind.CALCULATED_PARAMETER
                        || variables.get(index - 1).isOutput()
                        || states.contains(index)
                        || stateOfDerivative.containsKey(index))));
    return xml.append("  </ModelStructure>\n</fmiModelDescription>\n").toString();
  }

  private List<Integer> indices(IntPredicate wanted) {
    return IntStream.rangeClosed(1, variables.size()).filter(wanted).boxed().toList();
  }

  private void variable(FmiVariable entry, int reference) {
    Variable variable = entry.variable();
    String varying =
        variable.getVariability() == Variability.CONTINUOUS ? "continuous" : "discrete";
    String causality = entry.isOutput() ? "output" : "local";
    List<String> role =
        switch (entry.kind()) {
          case CONSTANT -> List.of("local", "constant", "exact");
          case PARAMETER -> List.of("parameter", "fixed", "exact");
          case CALCULATED_PARAMETER -> List.of("calculatedParameter", "fixed", "calculated");
          case INPUT -> List.of("input", varying, "");
          case EXACT -> List.of(causality, varying, "exact");
          case CALCULATED -> List.of(causality, varying, "calculated");
        };
    tag(
        2,
        "ScalarVariable",
        ">",
        "name",
        entry.name(),
        "valueReference",
        reference,
        "description",
        entry.isPlain() ? variable.getDescription() : null,
        "causality",
        role.get(0),
        "variability",
        role.get(1),
        "initial",
        role.get(2));
    String type =
        variable.getType().name().charAt(0)
            + variable.getType().name().substring(1).toLowerCase(Locale.ROOT);
    Expr start = entry.start();
    String literal =
        start == null ? null : start.op() == Op.STRING ? start.text() : start.toString();
    xml.append("      <")
        .append(type)
        .append(literal == null ? "" : " start=\"" + escape(literal) + "\"");
    Integer state = stateOfDerivative.get(reference + 1);
    xml.append(state == null ? "" : " derivative=\"" + state + "\"")
        .append("/>\n    </ScalarVariable>\n");
  }

  private void unknowns(String name, List<Integer> indices) {
    if (!indices.isEmpty()) {
      tag(2, name, ">");
      indices.forEach(index -> tag(3, "Unknown", "/>", "index", index));
      xml.append("    </").append(name).append(">\n");
    }
  }

  /**
   * Writes a tag; attributes are pairs of name and value, and those without a value are left out.
   */
  private void tag(int depth, String name, String end, @Nullable Object... attributes) {
    xml.append("  ".repeat(depth)).append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      String value = Objects.toString(attributes[i + 1], "");
      if (!value.isEmpty()) {
        xml.append(' ').append(attributes[i]).append("=\"").append(escape(value)).append('"');
      }
    }
    xml.append(end).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\n", "&#10;")
        .replaceAll("[\\x00-\\x1F\\uFFFE\\uFFFF]", " ");
  }
}
