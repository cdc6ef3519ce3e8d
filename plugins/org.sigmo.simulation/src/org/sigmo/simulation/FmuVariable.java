package org.sigmo.simulation;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.simulation.InputTable.Column;
import org.sigmo.simulation.InputTable.Kind;

/**
 * A variable of an FMU that is run.
 *
 * @param type the name of its element
 * @param sizes empty for a scalar
 * @param isIntermediate whether FMI 3 lets it be set within a step
 */
record FmuVariable(
    String name,
    String description,
    String unit,
    int reference,
    String type,
    String causality,
    String variability,
    List<Integer> sizes,
    boolean isIntermediate)
    implements Serializable {

  int count() {
    return sizes.stream().reduce(1, Math::multiplyExact);
  }

  /** The names of its elements, the last subscript running fastest. */
  List<String> elements() {
    List<String> subscripts = List.of("");
    for (int size : sizes) {
      subscripts =
          subscripts.stream()
              .flatMap(before -> IntStream.rangeClosed(1, size).mapToObj(i -> before + "," + i))
              .toList();
    }
    return subscripts.stream()
        .map(text -> text.isEmpty() ? name : name + "[" + text.substring(1) + "]")
        .toList();
  }

  boolean isReal() {
    return type.matches("Real|Float\\d+");
  }

  boolean isContinuous() {
    return isReal() && variability.equals("continuous");
  }

  private int valueBits(int fmi) {
    String digits = type.replaceAll("\\D", "");
    int bits = !digits.isEmpty() ? Integer.parseInt(digits) : fmi == 2 ? 32 : 64;
    return type.startsWith("U") ? bits : bits - 1;
  }

  /** Whether a text is a value of its type. */
  boolean takes(String value, int fmi) {
    if (isReal()) {
      return value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    }
    return switch (type) {
      case "String" -> true;
      case "Boolean" -> value.matches("true|false");
      default ->
          value.matches(type.startsWith("U") ? "\\+?\\d+" : "[-+]?\\d+")
              && new BigInteger(value).bitLength() <= valueBits(fmi);
    };
  }

  /** Its elements as columns of inputs. */
  List<Column> columns(int fmi) {
    Kind kind =
        isContinuous()
            ? Kind.CONTINUOUS
            : isReal() ? Kind.DISCRETE : type.equals("Boolean") ? Kind.BOOLEAN : Kind.WHOLE;
    // A double holds whole numbers of up to 53 bits.
    double limit = Math.scalb(1.0, Math.min(53, valueBits(fmi)));
    return elements().stream()
        .map(element -> new Column(element, kind, type.startsWith("U") ? 0 : -limit, limit - 1))
        .toList();
  }
}
