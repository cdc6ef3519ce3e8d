package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sigmo.graph.Action;
import org.sigmo.graph.ExternalArgument;
import org.sigmo.graph.ExternalCall;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;

/** Writes the graph's functions: loops, and the wrappers of external routines. */
final class FunctionWriter {
  private static final String PARAMETERS = "(Sg *m, double *v, const double *given, double *out)";
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private final Operations operations;
  private final java.util.function.Function<Action, Statement> effect;
  private final Set<String> declarations = new LinkedHashSet<>();
  private final StringBuilder definitions = new StringBuilder();

  FunctionWriter(Operations operations, java.util.function.Function<Action, Statement> effect) {
    this.operations = operations;
    this.effect = effect;
  }

  /** Declarations and definitions of all functions that are called, also by each other. */
  String text() {
    var prototypes = new StringBuilder();
    for (int i = 0; i < operations.functions().size(); i++) {
      Function function = operations.functions().get(i);
      prototypes.append("static void f").append(i).append(PARAMETERS).append(";\n");
      definitions
          .append("static void f")
          .append(i)
          .append(PARAMETERS)
          .append(" {\n  (void)m, (void)v, (void)given, (void)out;\n")
          .append(function.getExternal() != null ? external(function) : loop(function))
          .append("}\n\n");
    }
    return declarations.stream().map(line -> line + "\n").collect(Collectors.joining())
        + prototypes
        + "\n"
        + definitions;
  }

  private String loop(Function function) {
    int results = function.getResults().size();
    List<Statement> turn =
        new ArrayList<>(List.of(Statement.of("if (", function.getRepeatWhile(), " == 0) break;")));
    function.getActions().forEach(action -> turn.add(effect.apply(action)));
    turn.addAll(Statement.filling(function.getResults()));
    return """
          double u[%d];
          for (int i = 0; i < %d; i++) u[i] = given[i];
          for (int turn = 0;; turn++) {
          if (turn == 100000000) sg_error(m, %s, "this loop does not end");
        %s  for (int i = 0; i < %d; i++) u[i] = out[i];
          }
          for (int i = 0; i < %d; i++) out[i] = u[i];
        """
        .replace("%d", "%s")
        .formatted(
            function.getArgumentTypes().size(),
            function.getArgumentTypes().size(),
            CText.where(function.getOrigin()),
            Body.of(turn, operations),
            results,
            results);
  }

  private String external(Function function) {
    ExternalCall external = function.getExternal();
    boolean isFortran = !external.getLanguage().startsWith("C");
    String symbol = identifier(external.getSymbol(), function) + (isFortran ? "_" : "");
    var before = new StringBuilder();
    var after = new StringBuilder();
    List<String> actuals = new ArrayList<>();
    List<String> formals = new ArrayList<>();
    for (ExternalArgument argument : external.getArguments()) {
      String name = "a" + actuals.size();
      String type = argument.isSize() && !isFortran ? "size_t" : type(argument.getType());
      int count = argument.getValues().size();
      before
          .append("  ")
          .append(type)
          .append(' ')
          .append(name)
          .append('[')
          .append(Math.max(1, count))
          .append("] = {0};\n");
      String each = "  for (int i = 0; i < " + count + "; i++) ";
      boolean isOutput = !argument.getResults().isEmpty();
      if (count > 0 && !(isOutput && argument.getType() == ValueType.OBJECT)) {
        before
            .append(each)
            .append(name)
            .append("[i] = ")
            .append(
                toC(
                    argument.getType(),
                    type,
                    "given[" + argument.getValues().get(0).number() + " + i]"))
            .append(";\n");
      }
      if (isOutput) {
        after
            .append(each)
            .append("out[")
            .append(argument.getResults().get(0))
            .append(" + i] = ")
            .append(fromC(argument.getType(), name + "[i]", external))
            .append(";\n");
      }
      boolean byReference =
          argument.isArray() || isOutput || (isFortran && argument.getType() != ValueType.STRING);
      actuals.add(byReference ? name : name + "[0]");
      formals.add(byReference ? type + "*" : type);
    }
    ValueType returned =
        external.getReturnedResult() < 0
            ? null
            : function.getResultTypes().get(external.getReturnedResult());
    declarations.addAll(external.getIncludes());
    if (external.getIncludes().isEmpty() && !ExternalSources.isInMathLibrary(symbol)) {
      declarations.add(
          (returned == null ? "void" : type(returned))
              + " "
              + symbol
              + "("
              + (formals.isEmpty() ? "void" : String.join(", ", formals))
              + ");");
    }
    if (external.getDestructor() != null) {
      String destructor = identifier(external.getDestructor(), function);
      declarations.addAll(external.getDestructorIncludes());
      if (external.getDestructorIncludes().isEmpty()) {
        declarations.add("void " + destructor + "(void *);");
      }
    }
    String call = symbol + "(" + String.join(", ", actuals) + ")";
    return before
        + (returned == null
            ? "  " + call
            : "  out[" + external.getReturnedResult() + "] = " + fromC(returned, call, external))
        + ";\n"
        + after
        + "  sg_free_temporary_strings(m);\n";
  }

  private static String identifier(String symbol, Function function) {
    if (!IDENTIFIER.matcher(symbol).matches()) {
      throw new ModelException(
          Code.SYNTAX, function.getOrigin(), symbol + " is not the name of a C function");
    }
    return symbol;
  }

  private static String type(ValueType type) {
    return switch (type) {
      case REAL -> "double";
      case INTEGER, BOOLEAN -> "int";
      case STRING -> "const char *";
      case OBJECT -> "void *";
    };
  }

  private static String toC(ValueType type, String cType, String value) {
    return (type == ValueType.STRING
            ? "sg_text(m, "
            : type == ValueType.OBJECT ? "sg_pointer(m, " : "(" + cType + ")(")
        + value
        + ")";
  }

  private static String fromC(ValueType type, String value, ExternalCall external) {
    return switch (type) {
      case REAL, INTEGER -> value;
      case BOOLEAN -> value + " != 0";
      case STRING -> "sg_string(m, " + value + ")";
      case OBJECT ->
          "sg_object(m, "
              + value
              + ", "
              + Objects.requireNonNullElse(external.getDestructor(), "NULL")
              + ")";
    };
  }
}
