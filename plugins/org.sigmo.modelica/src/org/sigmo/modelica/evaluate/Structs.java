package org.sigmo.modelica.evaluate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * Records as the structs of C. The graph passes a flat list of scalars, so the gaps that C leaves
 * around an inner struct become Integers. A double or pointer takes two words, and is so aligned.
 */
final class Structs {
  private static final String GAP = "$gap";

  private Structs() {}

  /** Whether it is a record, or an array of known size of them, that holds no array. */
  static boolean canHold(Value value) {
    return !(value instanceof RunTimeArray)
        && value.elements().stream().allMatch(Structs::isMember);
  }

  private static boolean isMember(Value value) {
    return value instanceof Scalar
        || (value instanceof RecordValue record
            && record.fields().values().stream().allMatch(Structs::isMember));
  }

  static Value padded(Value value, Expressions pool) {
    boolean isFlat =
        value instanceof RecordValue record
            && record.fields().values().stream().allMatch(Scalar.class::isInstance);
    return isFlat ? value : mapRecords(value, record -> pad(record, pool));
  }

  private static Value pad(RecordValue record, Expressions pool) {
    Map<String, Value> fields = new LinkedHashMap<>();
    var gap = new Scalar(Type.INTEGER, pool.integer(0));
    int words = 0;
    for (Map.Entry<String, Value> field : record.fields().entrySet()) {
      Value member = mapRecords(field.getValue(), inner -> pad(inner, pool));
      if (isWide(member) && words % 2 == 1) {
        fields.put(GAP + words++, gap);
      }
      fields.put(field.getKey(), member);
      words += Values.leaves(member).stream().mapToInt(leaf -> isWide(leaf) ? 2 : 1).sum();
    }
    if (isWide(record) && words % 2 == 1) {
      fields.put(GAP + words, gap);
    }
    return new RecordValue(record.type(), fields);
  }

  private static boolean isWide(Value value) {
    return Values.leaves(value).stream()
        .anyMatch(leaf -> leaf.flat() != ValueType.INTEGER && leaf.flat() != ValueType.BOOLEAN);
  }

  static Value unpadded(Value value) {
    return mapRecords(
        value,
        record -> {
          Map<String, Value> fields = new LinkedHashMap<>(record.fields());
          fields.keySet().removeIf(name -> name.startsWith(GAP));
          fields.replaceAll((name, field) -> unpadded(field));
          return new RecordValue(record.type(), fields);
        });
  }

  private static Value mapRecords(Value value, Function<RecordValue, Value> change) {
    return value.type().kind() != Type.Kind.RECORD
        ? value
        : Values.generate(
            value.type(),
            value.dimensions(),
            i -> change.apply((RecordValue) value.elements().get(i)));
  }
}
