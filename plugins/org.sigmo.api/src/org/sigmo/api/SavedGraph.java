package org.sigmo.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.io.GraphXmi;
import org.sigmo.graph.io.TextFiles;

/** Loads a graph from XMI, with parameters set anew. */
final class SavedGraph {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private SavedGraph() {}

  static EquationGraph load(Path file, Map<String, String> settings) {
    try {
      EquationGraph graph = GraphXmi.load(file);
      settings.forEach(
          (name, value) -> set(graph, name, value.strip(), Origin.of(file.toString())));
      return graph;
    } catch (IOException e) {
      throw TextFiles.failure("read", file, e);
    }
  }

  private static void set(EquationGraph graph, String name, String value, Origin origin) {
    Variable parameter =
        graph.getVariables().stream()
            .filter(variable -> variable.getName().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new ModelException(
                        Code.UNKNOWN_NAME, origin, "the graph has no variable " + name));
    if (parameter.getVariability() != Variability.PARAMETER
        || parameter.isStructural()
        || parameter.isFinal()) {
      throw new ModelException(
          Code.MODIFIER,
          origin,
          name + " is not a parameter that can still be set; set it when flattening");
    }
    Expressions pool = graph.getExpressions();
    ValueType type = parameter.getType();
    if (type == ValueType.BOOLEAN && value.matches("true|false")) {
      parameter.setBinding(pool.bool(value.equals("true")));
    } else if (type == ValueType.STRING && value.matches("\"[^\"\\\\]*\"")) {
      parameter.setBinding(pool.string(value.substring(1, value.length() - 1)));
    } else if (type == ValueType.REAL
        ? NUMBER.matcher(value).matches()
        : type == ValueType.INTEGER && value.matches("[-+]?\\d{1,9}")) {
      parameter.setBinding(pool.constant(type, Double.parseDouble(value)));
    } else {
      throw new ModelException(
          Code.TYPE,
          origin,
          "in a saved graph, " + name + " takes a literal of its type, not " + value);
    }
    parameter.setFixed(true);
  }
}
