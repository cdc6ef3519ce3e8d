package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Chain;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.NumberLiteral;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Dimension;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;

/**
 * Subscripts like those of {@code x[i - 1, j, 2]}. Their text is read once, so that a turn of a
 * loop only adds. All others, and all faults, are left to {@link Subscripting}.
 */
final class LoopSubscripts {
  /** An iterator, if there is one, plus a number. */
  private record Offset(@Nullable String iterator, int number) {}

  /** Empty for subscripts of any other form. */
  private final Map<Part, List<Offset>> known = new HashMap<>();

  /** The element that a part of a reference names, from 0; -1 if this cannot tell. */
  int element(Component array, Part part, Env env) {
    List<Offset> offsets = known.computeIfAbsent(part, LoopSubscripts::offsets);
    if (offsets.isEmpty() || offsets.size() != array.dimensions().size()) {
      return -1;
    }
    int element = 0;
    for (int axis = 0; axis < offsets.size(); axis++) {
      Dimension dimension = array.sizes().get(axis);
      double position = position(offsets.get(axis), env);
      if (!(position >= 1
          && position <= dimension.size()
          && dimension.indexType().equals(Type.INTEGER))) {
        return -1;
      }
      element = element * dimension.size() + (int) position - 1;
    }
    return element;
  }

  private static double position(Offset offset, Env env) {
    if (offset.iterator == null) {
      return offset.number;
    }
    return env.iterator(offset.iterator) instanceof Scalar value
            && value.type().equals(Type.INTEGER)
            && value.expr().op() == Op.CONSTANT
        ? value.expr().value() + offset.number
        : Double.NaN;
  }

  private static List<Offset> offsets(Part part) {
    List<Offset> offsets = new ArrayList<>();
    for (Expression subscript :
        part.getSubscripts() == null
            ? List.<Expression>of()
            : part.getSubscripts().getSubscripts()) {
      Offset offset = offset(subscript);
      if (offset == null) {
        return List.of();
      }
      offsets.add(offset);
    }
    return offsets;
  }

  private static @Nullable Offset offset(Expression written) {
    if (written instanceof NumberLiteral number && number.getText().matches("\\d{1,9}")) {
      return new Offset(null, Integer.parseInt(number.getText()));
    }
    if (written instanceof Reference name
        && !name.isGlobal()
        && name.getParts().size() == 1
        && name.getParts().get(0).getSubscripts() == null) {
      return new Offset(name.getParts().get(0).getName(), 0);
    }
    if (written instanceof Chain sum
        && sum.getOperators().size() == 1
        && List.of("+", "-").contains(sum.getOperators().get(0))
        && sum.getOperands().get(0) instanceof Reference first
        && sum.getOperands().get(1) instanceof NumberLiteral second) {
      Offset name = offset(first);
      Offset number = offset(second);
      int sign = sum.getOperators().get(0).equals("+") ? 1 : -1;
      return name == null || number == null
          ? null
          : new Offset(name.iterator, sign * number.number);
    }
    return null;
  }
}
