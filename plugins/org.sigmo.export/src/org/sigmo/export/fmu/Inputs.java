package org.sigmo.export.fmu;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.export.c.CBuffer;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.Initializer;
import org.sigmo.export.c.InputRates;
import org.sigmo.graph.expr.Expr;

/** Writes sg_inputs: the continuous inputs with their derivatives. */
final class Inputs {
  private Inputs() {}

  static CBuffer definition(CModel model, PublicVariables variables, InputRates rates) {
    List<Expr> inputs =
        variables.all().stream()
            .filter(one -> one.kind() == FmiVariable.Kind.INPUT && one.isContinuous())
            .map(FmiVariable::value)
            .filter(value -> value.number() == 0)
            .sorted(Comparator.comparingInt(model.layout()::slot))
            .toList();
    var text =
        new CBuffer()
            .add("const int sg_input_count = ")
            .add(inputs.size())
            .add(";\nconst SgInput sg_inputs[] = ");
    Initializer.of(
            inputs.stream()
                .map(
                    input ->
                        IntStream.of(rates.slots(input.variable(), model.layout()))
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(", ", "{{", "}}"))))
        .writeTo(text, "{{0}}");
    return text.add(";\n");
  }
}
