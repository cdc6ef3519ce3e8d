package org.sigmo.modelica.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;

/** Builds, checks and combines values, element by element and field by field. */
public final class Values {
  /** The most elements of one array. */
  public static final int MAX_ELEMENTS = 10_000_000;

  private Values() {}

  /** An array, or its one element if there is no dimension. */
  public static Value of(Type type, List<Integer> dimensions, List<Value> elements) {
    return dimensions.isEmpty() ? elements.get(0) : new ArrayValue(type, dimensions, elements);
  }

  public static Value generate(Type type, List<Integer> dimensions, IntFunction<Value> element) {
    if (dimensions.isEmpty()) {
      return element.apply(0);
    }
    var elements = new Value[count(dimensions)];
    Arrays.setAll(elements, element);
    return of(type, dimensions, Arrays.asList(elements));
  }

  /** An array of scalars. */
  public static Value scalars(Type type, List<Integer> dimensions, IntFunction<Expr> element) {
    return generate(type, dimensions, i -> new Scalar(type, element.apply(i)));
  }

  /** The number of elements. */
  public static int count(List<Integer> dimensions) {
    long count = 1;
    for (int size : dimensions) {
      if (size < 0) {
        throw new Fault(Code.SIZE, "an array cannot have the size " + size);
      }
      count *= size;
      if (count > MAX_ELEMENTS) {
        throw new Fault(
            Code.LIMIT,
            "an array of size "
                + dimensions
                + " exceeds the limit of "
                + MAX_ELEMENTS
                + " elements");
      }
    }
    return (int) count;
  }

  /** Arranges values of equal size along new leading dimensions. */
  public static Value stack(List<Integer> leading, List<Value> parts) {
    if (leading.isEmpty()) {
      return parts.get(0);
    }
    if (parts.isEmpty()) {
      return new ArrayValue(Type.UNKNOWN, leading, List.of());
    }
    Type type = commonType(parts);
    List<Integer> dimensions = new ArrayList<>(leading);
    dimensions.addAll(parts.get(0).dimensions());
    List<Value> elements = new ArrayList<>(count(dimensions));
    for (Value part : parts) {
      requireSameSize(parts.get(0), part);
      elements.addAll(convert(part, type).elements());
    }
    return new ArrayValue(type, dimensions, elements);
  }

  public static Type commonType(List<Value> values) {
    Type type = Type.UNKNOWN;
    for (Value value : values) {
      Type common = type.common(value.type());
      if (common == null) {
        throw new Fault(
            Code.TYPE, "the types " + type + " and " + value.type() + " do not go together");
      }
      type = common;
    }
    return type;
  }

  public static void requireSameSize(Value a, Value b) {
    if (!(a instanceof Scalar && b instanceof Scalar)
        && !sameSize(a, b.dimensions())
        && !sameSize(b, a.dimensions())) {
      throw new Fault(
          Code.SIZE, "the sizes of " + a.describe() + " and " + b.describe() + " differ");
    }
  }

  /**
   * Whether the value has these sizes; an array that is empty and of unknown type has any that are
   * empty.
   */
  public static boolean sameSize(Value value, List<Integer> dimensions) {
    return value.dimensions().equals(dimensions)
        || (value.type().kind() == Type.Kind.UNKNOWN && dimensions.contains(0));
  }

  /** The value as one of the given type, which must accept it. */
  public static Value convert(Value value, Type type) {
    Type given = value.type();
    if (!type.accepts(given)) {
      throw new Fault(Code.TYPE, "expected " + type + ", but this is " + value.describe());
    }
    if (given.kind() == type.kind()) {
      return value;
    }
    return map(value, type, e -> e.op() == Op.CONSTANT ? e.pool().real(e.value()) : e);
  }

  /** The expression of a scalar of the given type. */
  public static Expr scalar(Value value, Type type) {
    if (value.rank() > 0) {
      throw new Fault(Code.SIZE, "expected a scalar " + type + ", but this is " + value.describe());
    }
    return expr(convert(value, type));
  }

  /** The expression of a scalar. */
  public static Expr expr(Value value) {
    if (value instanceof Scalar scalar) {
      return scalar.expr();
    }
    throw new Fault(
        value.rank() > 0 ? Code.SIZE : Code.TYPE,
        "expected a scalar, but this is " + value.describe());
  }

  /** Maps the scalars of a scalar or array. */
  public static Value map(Value value, Type result, UnaryOperator<Expr> operation) {
    if (value instanceof Scalar scalar) {
      return new Scalar(result, operation.apply(scalar.expr()));
    }
    List<Value> elements = value.elements();
    return scalars(result, value.dimensions(), i -> operation.apply(expr(elements.get(i))));
  }

  /** Maps the scalars of any value, records too. */
  public static Value mapScalars(Value value, UnaryOperator<Scalar> operation) {
    if (value instanceof Scalar scalar) {
      return operation.apply(scalar);
    }
    if (value instanceof StoredArray array) {
      return array.with(array.parts().stream().map(operation).toList());
    }
    if (value instanceof RecordValue record) {
      Map<String, Value> fields = new LinkedHashMap<>();
      record.fields().forEach((name, field) -> fields.put(name, mapScalars(field, operation)));
      return new RecordValue(record.type(), fields);
    }
    return value instanceof ArrayValue array
        ? generate(
            array.type(), array.dimensions(), i -> mapScalars(array.elements().get(i), operation))
        : value;
  }

  /** Maps the expressions of any value and keeps its types. */
  public static Value mapExprs(Value value, UnaryOperator<Expr> operation) {
    return mapScalars(value, scalar -> new Scalar(scalar.type(), operation.apply(scalar.expr())));
  }

  /** The scalars of any value: elements in row-major order, fields in declaration order. */
  public static List<Expr> flatten(Value value) {
    return value instanceof Scalar scalar
        ? List.of(scalar.expr())
        : leaves(value).stream().map(Scalar::expr).toList();
  }

  /** Likewise, with their types. */
  public static List<Scalar> leaves(Value value) {
    List<Scalar> scalars = new ArrayList<>();
    mapScalars(
        value,
        scalar -> {
          scalars.add(scalar);
          return scalar;
        });
    return scalars;
  }

  /** Values like the given ones, with other expressions in the order of {@link #flatten}. */
  public static List<Value> refilled(List<Value> values, List<Expr> expressions) {
    Iterator<Expr> next = expressions.iterator();
    return values.stream().map(value -> mapExprs(value, e -> next.next())).toList();
  }

  /** Combines values of one shape, records too, scalar by scalar. */
  public static Value zip(List<Value> values, Function<List<Expr>, Expr> operation) {
    Value first = values.get(0);
    Type type = commonType(values);
    if (values.size() == 2 && first instanceof Scalar && values.get(1) instanceof Scalar second) {
      return new Scalar(type, operation.apply(List.of(scalar(first, type), scalar(second, type))));
    }
    values.forEach(value -> requireSameSize(value, first));
    if (first instanceof ArrayValue) {
      return generate(
          type,
          first.dimensions(),
          i -> zip(values.stream().map(value -> value.elements().get(i)).toList(), operation));
    }
    if (first instanceof RecordValue record) {
      if (!values.stream()
          .allMatch(
              value -> ((RecordValue) value).fields().keySet().equals(record.fields().keySet()))) {
        throw new Fault(
            Code.TYPE,
            "the records " + values.stream().map(Value::type).toList() + " have different fields");
      }
      Map<String, Value> fields = new LinkedHashMap<>();
      for (String name : record.fields().keySet()) {
        fields.put(name, zip(values.stream().map(value -> field(value, name)).toList(), operation));
      }
      return new RecordValue(type, fields);
    }
    return new Scalar(
        type, operation.apply(values.stream().map(value -> scalar(value, type)).toList()));
  }

  /** A field of a record. */
  public static Value field(Value value, String name) {
    Value field = value instanceof RecordValue record ? record.fields().get(name) : null;
    if (field == null) {
      throw new Fault(
          value.rank() > 0 ? Code.SIZE : Code.TYPE,
          "expected a record with the field " + name + ", but this is " + value.describe());
    }
    return field;
  }

  /** The literals of an enumeration, or false and true. */
  public static Value all(Type type, Expressions pool) {
    return type.kind() == Type.Kind.BOOLEAN
        ? scalars(type, List.of(2), i -> pool.bool(i == 1))
        : scalars(type, List.of(type.literals().size()), i -> pool.integer(i + 1));
  }
}
