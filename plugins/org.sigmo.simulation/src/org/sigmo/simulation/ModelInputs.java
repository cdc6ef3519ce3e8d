package org.sigmo.simulation;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.InputRates;
import org.sigmo.graph.Causality;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.simulation.InputTable.Column;
import org.sigmo.simulation.InputTable.Kind;

/** Turns a CSV file of a model's inputs into the table that sigmo_input_table.c reads. */
public final class ModelInputs {
  private static final String HINT =
      "--input gives an input with its first derivative, and so can an FMU's importer";

  private ModelInputs() {}

  /** Empty without a file. It fails if the model needs a derivative that it does not give. */
  public static byte[] table(CModel model, @Nullable Path file, Consumer<Diagnostic> warnings) {
    var rates = new InputRates(model.schedule());
    if (file == null) {
      rates.require(rate -> false, HINT);
      return new byte[0];
    }
    EquationGraph graph = model.schedule().graph();
    Map<Column, Variable> inputs = new LinkedHashMap<>();
    for (Variable variable : graph.getVariables()) {
      if (variable.getCausality() == Causality.INPUT
          && variable.getType() != ValueType.STRING
          && !Graphs.isInvariant(variable)) {
        inputs.put(column(variable, graph), variable);
      }
    }
    InputTable table = InputCsv.read(file, List.copyOf(inputs.keySet()), warnings);
    Set<Variable> given = table.columns().stream().map(inputs::get).collect(Collectors.toSet());
    rates.require(rate -> rate.number() == 1 && given.contains(rate.variable()), HINT);
    int count = table.columns().size();
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * (2 + 3 * count + table.rows().size() * (count + 1)))
            .order(ByteOrder.nativeOrder())
            .putDouble(count)
            .putDouble(table.rows().size());
    for (int i = 0; i < count; i++) {
      Column column = table.columns().get(i);
      int[] slots = rates.slots(Objects.requireNonNull(inputs.get(column)), model.layout());
      if (slots[1] >= 0) {
        requireNoJump(table, i, file);
      }
      bytes.putDouble(slots[0]).putDouble(slots[1]);
      bytes.putDouble(column.kind() == Kind.CONTINUOUS ? 1 : 0);
    }
    table.rows().forEach(bytes.asDoubleBuffer()::put);
    return bytes.array();
  }

  /** For an input whose derivative is needed. */
  static void requireNoJump(InputTable table, int column, Path file) {
    int line = table.firstJump(column);
    if (line > 0) {
      throw new ModelException(
          Code.NOT_DIFFERENTIABLE,
          new Origin(file.toString(), line, 1, ""),
          table.columns().get(column).name() + " jumps, but the model needs its derivative");
    }
  }

  private static Column column(Variable input, EquationGraph graph) {
    Kind kind =
        switch (input.getType()) {
          case BOOLEAN -> Kind.BOOLEAN;
          case INTEGER -> Kind.WHOLE;
          default ->
              Occurrences.isContinuous(graph.getExpressions().variable(input))
                  ? Kind.CONTINUOUS
                  : Kind.DISCRETE;
        };
    return input.getEnumeration() == null
        ? new Column(input.getName(), kind, Integer.MIN_VALUE, Integer.MAX_VALUE)
        : new Column(input.getName(), kind, 1, input.getEnumeration().getLiterals().size());
  }
}
