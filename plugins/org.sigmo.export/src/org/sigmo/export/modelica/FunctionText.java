package org.sigmo.export.modelica;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.graph.ArgumentRole;
import org.sigmo.graph.DerivativeRule;
import org.sigmo.graph.ExternalArgument;
import org.sigmo.graph.ExternalCall;
import org.sigmo.graph.Function;
import org.sigmo.graph.Inlining;
import org.sigmo.graph.InverseRule;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Statements;

/**
 * One of the graph's functions as Modelica: an algorithm, an external function, or the class of an
 * external object.
 */
final class FunctionText {
  /** An input or output that holds the scalars from {@code first} on. */
  private record Formal(String name, String type, int first, int count, boolean isArray) {
    String declared() {
      return type + " " + name + (isArray ? "[" + count + "]" : "");
    }
  }

  private final Appendix appendix;
  private final Function function;
  private final List<String> types;

  /** Whether it has the assertions that are only checked after a step. */
  private final boolean checks;

  private final List<Formal> inputs = new ArrayList<>();
  private final List<Formal> outputs = new ArrayList<>();

  /**
   * Takes the Modelica types of the scalar arguments, as only a call tells the classes of external
   * objects.
   */
  FunctionText(Appendix appendix, Function function, List<String> given, boolean checks) {
    this.appendix = appendix;
    this.checks =
        (checks || function.isImpure())
            && function.getBody().stream().anyMatch(Statements.deferred(function));
    this.function = function;
    types =
        IntStream.range(0, given.size())
            .mapToObj(
                i ->
                    function.getArgumentTypes().get(i) == ValueType.OBJECT
                        ? given.get(i)
                        : Identifiers.typeName(function.getArgumentTypes().get(i)))
            .toList();
    ExternalCall external = function.getExternal();
    if (external == null) {
      IntStream.range(0, types.size())
          .forEach(i -> inputs.add(new Formal("u" + (i + 1), types.get(i), i, 1, false)));
      IntStream.range(0, function.getResults().size())
          .forEach(
              i ->
                  outputs.add(
                      new Formal(
                          "y" + (i + 1),
                          Identifiers.typeName(function.getResultTypes().get(i)),
                          i,
                          1,
                          false)));
      return;
    }
    for (ExternalArgument argument : external.getArguments()) {
      int first = argument.getValues().isEmpty() ? 0 : argument.getValues().get(0).number();
      String type =
          argument.getValues().isEmpty()
              ? Identifiers.typeName(argument.getType())
              : types.get(first);
      if (argument.getValues().stream().map(Expr::type).distinct().count() > 1) {
        throw ModelException.unsupported(
            function.getOrigin(),
            "writing as Modelica an external function that takes a record with fields of several types");
      }
      boolean isArray = argument.isArray() && !type.endsWith("]");
      inputs.add(
          new Formal("u" + (inputs.size() + 1), type, first, argument.getValues().size(), isArray));
      if (!argument.getResults().isEmpty()) {
        outputs.add(
            new Formal(
                "y" + inputs.size(),
                type,
                argument.getResults().get(0),
                argument.getResults().size(),
                isArray));
      }
    }
    if (external.getReturnedResult() >= 0) {
      outputs.add(
          new Formal(
              "y",
              Identifiers.typeName(function.getResultTypes().get(external.getReturnedResult())),
              external.getReturnedResult(),
              1,
              false));
    }
  }

  static boolean isConstructor(Function function) {
    return function.getExternal() != null && function.getExternal().getDestructor() != null;
  }

  /** Its identifier; this defines it. */
  String name() {
    return appendix.once(
        List.of(function, types, checks),
        function.getName(),
        id ->
            isConstructor(function)
                ? objectClass(id)
                : function.getExternal() != null ? external(id, "") : algorithm(id));
  }

  /** The identifier of a function with the same inputs that gives one scalar result. */
  String result(int index) {
    if (outputs.size() == 1 && !outputs.get(0).isArray) {
      return name();
    }
    Formal chosen =
        outputs.stream()
            .filter(output -> index >= output.first && index < output.first + output.count)
            .findFirst()
            .orElseThrow();
    return appendix.once(
        List.of(function, types, index),
        function.getName() + "." + (index + 1),
        id ->
            head(id)
                + "  output "
                + chosen.type
                + " result;\nprotected\n  "
                + chosen.declared()
                + ";\nalgorithm\n  "
                + (outputs.size() == 1
                    ? chosen.name
                    : "("
                        + ", ".repeat(outputs.indexOf(chosen))
                        + chosen.name
                        + (outputs.indexOf(chosen) == 0 ? ", )" : ")"))
                + " := "
                + name()
                + inputs.stream().map(Formal::name).collect(Collectors.joining(", ", "(", ")"))
                + ";\n  result := "
                + chosen.name
                + (chosen.isArray ? "[" + (index - chosen.first + 1) + "]" : "")
                + ";\nend "
                + id
                + ";\n");
  }

  /** The arguments in parentheses, from the texts of the scalars. */
  String arguments(List<String> scalars) {
    return inputs.stream()
        .map(
            input ->
                !input.isArray
                    ? scalars.get(input.first)
                    : input.count > 0
                        ? "{"
                            + String.join(
                                ", ", scalars.subList(input.first, input.first + input.count))
                            + "}"
                        : "fill("
                            + (input.type.equals("String")
                                ? "\"\""
                                : input.type.equals("Boolean") ? "false" : "0")
                            + ", 0)")
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /**
   * Declares a variable of the model for each output, and names the call's results by them. Returns
   * the left side of the assignment.
   */
  String keepResults(Expr call, ExpressionText text) {
    List<String> targets = new ArrayList<>();
    for (Formal output : outputs) {
      String id = appendix.identifiers.fresh(appendix.numbered("result"));
      appendix.add(new Formal(id, output.type, 0, output.count, output.isArray).declared() + ";\n");
      for (int i = 0; i < output.count; i++) {
        text.name(
            call.pool().apply(Op.RESULT, output.first + i, call),
            id + (output.isArray ? "[" + (i + 1) + "]" : ""));
      }
      targets.add(id);
    }
    return targets.size() == 1 ? targets.get(0) : "(" + String.join(", ", targets) + ")";
  }

  /**
   * Assigns a call's scalar results to variables. {@code temporary} declares a variable of a type.
   */
  String assignment(List<String> scalars, String call, UnaryOperator<String> temporary) {
    List<String> targets = new ArrayList<>();
    var copies = new StringBuilder();
    for (Formal output : outputs) {
      String target =
          output.isArray
              ? temporary.apply(output.type + "[" + output.count + "]")
              : scalars.get(output.first);
      for (int i = 0; output.isArray && i < output.count; i++) {
        copies
            .append(";\n")
            .append(scalars.get(output.first + i))
            .append(" := ")
            .append(target)
            .append('[')
            .append(i + 1)
            .append(']');
      }
      targets.add(target);
    }
    return (targets.size() == 1 ? targets.get(0) : "(" + String.join(", ", targets) + ")")
        + " := "
        + call
        + copies;
  }

  private String head(String id) {
    String purity =
        id.equals("constructor")
            ? ""
            : function.isImpure() ? "impure " : function.getExternal() != null ? "pure " : "";
    return purity
        + "function "
        + id
        + "\n"
        + inputs.stream()
            .map(input -> "  input " + input.declared() + ";\n")
            .collect(Collectors.joining());
  }

  private String algorithm(String id) {
    return head(id)
        + outputs.stream()
            .map(output -> "  output " + output.declared() + ";\n")
            .collect(Collectors.joining())
        + new AlgorithmText(appendix, function, types).text(checks)
        + annotation()
        + "end "
        + id
        + ";\n";
  }

  private String annotation() {
    var entries = new StringJoiner(", ", "  annotation(", ");\n").setEmptyValue("");
    if (function.getInlining() != Inlining.BY_SIZE) {
      entries.add("Inline = " + (function.getInlining() == Inlining.ALWAYS));
    }
    for (DerivativeRule rule : function.getDerivatives()) {
      var restrictions = new StringJoiner(", ", "(", ")").setEmptyValue("");
      List<String> passed = new ArrayList<>(types);
      for (int i = 0; i < types.size(); i++) {
        ArgumentRole role = rule.getRoles().get(i);
        if (role == ArgumentRole.DIFFERENTIATED) {
          passed.add(types.get(i));
        } else if (types.get(i).startsWith("Real")) {
          restrictions.add(
              (role == ArgumentRole.CONSTANT ? "zeroDerivative = u" : "noDerivative = u")
                  + (i + 1));
        }
      }
      entries.add(
          "derivative"
              + restrictions
              + " = "
              + new FunctionText(appendix, rule.getFunction(), passed, false).name());
    }
    for (InverseRule rule : function.getInverses()) {
      entries.add(
          "inverse(u"
              + (rule.getArgument() + 1)
              + " = "
              + new FunctionText(appendix, rule.getFunction(), types, false).name()
              + arguments(
                  IntStream.range(0, types.size())
                      .mapToObj(i -> i == rule.getArgument() ? "y1" : "u" + (i + 1))
                      .toList())
              + ")");
    }
    return entries.toString();
  }

  private String external(String id, String objectClass) {
    ExternalCall external = function.getExternal();
    var out = new StringBuilder(head(id));
    for (Formal output : outputs) {
      out.append("  output ")
          .append(objectClass.isEmpty() ? output.declared() : objectClass + " " + output.name)
          .append(output.name.equals("y") ? "" : " = u" + output.name.substring(1))
          .append(";\n");
    }
    List<String> actuals = new ArrayList<>();
    var sized = new StringBuilder();
    for (ExternalArgument argument : external.getArguments()) {
      int number = actuals.size() + 1;
      // Only size() is passed as size_t.
      actuals.add(
          argument.isSize()
              ? "size(s" + number + ", 1)"
              : (argument.getResults().isEmpty() ? "u" : "y") + number);
      sized.append(argument.isSize() ? "  Real s" + number + "[u" + number + "];\n" : "");
    }
    return out
        + (sized.isEmpty() ? "" : "protected\n" + sized)
        + "external "
        + Printer.quote(external.getLanguage(), '"')
        + (external.getReturnedResult() < 0 ? " " : " y = ")
        + external.getSymbol()
        + "("
        + String.join(", ", actuals)
        + ")"
        + linkage(external.getIncludes())
        + ";\nend "
        + id
        + ";\n";
  }

  private String objectClass(String id) {
    ExternalCall external = function.getExternal();
    String destructor =
        "function destructor\n  input "
            + id
            + " object;\nexternal \"C\" "
            + external.getDestructor()
            + "(object)"
            + linkage(external.getDestructorIncludes())
            + ";\nend destructor;\n";
    return "class "
        + id
        + "\n  extends ExternalObject;\n"
        + (external("constructor", id) + destructor).indent(2)
        + "end "
        + id
        + ";\n";
  }

  private String linkage(List<String> includes) {
    ExternalCall external = function.getExternal();
    var entries = new StringJoiner(", ", " annotation(", ")").setEmptyValue("");
    BiConsumer<String, List<String>> add =
        (name, values) -> {
          String list =
              values.stream()
                  .map(
                      value ->
                          Printer.quote(
                              name.endsWith("Directory") ? "file://" + value : value, '"'))
                  .collect(Collectors.joining(", "));
          if (!values.isEmpty()) {
            entries.add(name + " = " + (values.size() == 1 ? list : "{" + list + "}"));
          }
        };
    add.accept("Include", includes);
    add.accept("Library", external.getLibraries());
    add.accept("IncludeDirectory", external.getIncludeDirectories());
    add.accept("LibraryDirectory", external.getLibraryDirectories());
    add.accept("SourceDirectory", external.getSourceDirectories());
    return entries.toString();
  }
}
