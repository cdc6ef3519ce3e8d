package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.sigmo.graph.ExternalArgument;
import org.sigmo.graph.ExternalCall;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Statements;

/** Writes the wrappers of external routines, which convert between doubles and the types of C. */
final class ExternalWriter {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private final ExternalDeclarations declarations = new ExternalDeclarations();

  /** What the wrappers so far need to stand before them. */
  String declarations() {
    return declarations.text();
  }

  String body(Function function) {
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
      boolean isOutput = !argument.getResults().isEmpty();
      int count = argument.getValues().size();
      if (count == 1 && Statements.isArray(argument.getValues().get(0).type())) {
        passFromMemory(argument, name, type, external, before, after);
      } else if (argument.getValues().stream()
          .anyMatch(value -> value.type() != argument.getType())) {
        passStruct(argument, name, external, before, after);
      } else {
        before.append("  " + type + " " + name + "[" + Math.max(1, count) + "] = {0};\n");
        String each = "  for (int i = 0; i < " + count + "; i++) ";
        if (count > 0 && !(isOutput && argument.getType() == ValueType.OBJECT)) {
          before.append(
              each
                  + name
                  + "[i] = "
                  + toC(
                      argument.getType(),
                      type,
                      "u[" + argument.getValues().get(0).number() + " + i]")
                  + ";\n");
        }
        if (isOutput) {
          after.append(
              each
                  + "out["
                  + argument.getResults().get(0)
                  + " + i] = "
                  + fromC(argument.getType(), name + "[i]", external)
                  + ";\n");
        }
      }
      boolean byReference =
          argument.isArray() || isOutput || (isFortran && argument.getType() != ValueType.STRING);
      actuals.add(byReference ? "(void *)" + name : name + "[0]");
      formals.add(byReference ? "void *" : type);
    }
    ValueType returned =
        external.getReturnedResult() < 0
            ? null
            : function.getResultTypes().get(external.getReturnedResult());
    declarations.add(
        external,
        returned == null ? "void" : type(returned),
        symbol,
        formals.isEmpty() ? "void" : String.join(", ", formals),
        external.getIncludes());
    if (external.getDestructor() != null) {
      declarations.add(
          external,
          "void",
          identifier(external.getDestructor(), function),
          "void *",
          external.getDestructorIncludes());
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

  /** A record. One of Reals alone is passed as an array is. */
  private static void passStruct(
      ExternalArgument argument,
      String name,
      ExternalCall external,
      StringBuilder before,
      StringBuilder after) {
    var members = new StringBuilder();
    var values = new StringJoiner(", ");
    for (int i = 0; i < argument.getValues().size(); i++) {
      Expr field = argument.getValues().get(i);
      members.append(type(field.type()) + " m" + i + "; ");
      values.add(toC(field.type(), type(field.type()), "u[" + field.number() + "]"));
      if (!argument.getResults().isEmpty()) {
        after.append(
            "  out["
                + argument.getResults().get(i)
                + "] = "
                + fromC(field.type(), name + "->m" + i, external)
                + ";\n");
      }
    }
    before.append("  struct { " + members + "} " + name + "[1] = {{" + values + "}};\n");
  }

  /** The routine gets a copy, and what it writes becomes a new array. The caller frees both. */
  private static void passFromMemory(
      ExternalArgument argument,
      String name,
      String type,
      ExternalCall external,
      StringBuilder before,
      StringBuilder after) {
    String given = "u[" + argument.getValues().get(0).number() + "]";
    String length = "sg_length(" + given + ")";
    String each = "  for (int i = 0; i < " + length + "; i++) ";
    before
        .append(
            "  "
                + type
                + " *"
                + name
                + " = ("
                + type
                + " *)sg_elements(sg_fill(m, \"\", "
                + length
                + ", 0));\n")
        .append(
            each
                + name
                + "[i] = "
                + toC(argument.getType(), type, "sg_elements(" + given + ")[i]")
                + ";\n");
    if (!argument.getResults().isEmpty()) {
      String result = "out[" + argument.getResults().get(0) + "]";
      after
          .append("  " + result + " = sg_fill(m, \"\", " + length + ", 0);\n")
          .append(
              each
                  + "sg_elements("
                  + result
                  + ")[i] = "
                  + fromC(argument.getType(), name + "[i]", external)
                  + ";\n");
    }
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
      case INTEGER, BOOLEAN -> "int";
      case STRING -> "const char *";
      case OBJECT -> "void *";
      default -> "double";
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
      case BOOLEAN -> value + " != 0";
      case STRING -> "sg_string(m, " + value + ")";
      case OBJECT ->
          "sg_object(m, "
              + value
              + ", "
              + Objects.requireNonNullElse(external.getDestructor(), "NULL")
              + ")";
      default -> value;
    };
  }
}
