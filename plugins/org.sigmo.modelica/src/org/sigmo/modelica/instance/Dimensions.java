package org.sigmo.modelica.instance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.Colon;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** The sizes of a component. Each is evaluated alone, since one may depend on another. */
public final class Dimensions {
  private final Component component;
  private final List<ResolvedClass.Size> written;
  private final @Nullable Dimension[] known;
  private final BitSet inProgress = new BitSet(0);
  private @Nullable List<Integer> all;

  Dimensions(Component component, ResolvedClass resolved) {
    this.component = component;
    written = resolved.sizes();
    known = new Dimension[written.size()];
  }

  Dimensions(Component component, List<Dimension> given) {
    this.component = component;
    written = List.of();
    known = given.toArray(Dimension[]::new);
  }

  int rank() {
    return known.length;
  }

  /** Whether a dimension is written as a colon. */
  public boolean isFlexible(int axis) {
    return axis < written.size() && written.get(axis).expression() instanceof Colon;
  }

  public Dimension get(int axis) {
    Dimension dimension = known[axis];
    if (dimension == null) {
      ResolvedClass.Size size = written.get(axis);
      if (inProgress.get(axis)) {
        throw Source.error(
            Code.CYCLE,
            size.expression(),
            "the size of " + component.path() + " depends on itself");
      }
      inProgress.set(axis);
      try {
        dimension =
            isFlexible(axis)
                ? inferred(axis)
                : size.scope().globals().evaluation().dimension(size.expression(), size.scope());
      } finally {
        inProgress.clear(axis);
      }
      known[axis] = dimension;
    }
    return dimension;
  }

  private Dimension inferred(int axis) {
    Component.Bound bound = component.rawBinding();
    Value value = bound != null ? bound.value() : component.rawStart();
    if (value != null && value.rank() == rank()) {
      return new Dimension(value.dimensions().get(axis), Type.INTEGER);
    }
    boolean mayBeEmpty =
        value == null
            ? component.owner().mode() == Instance.Mode.CALL
            : value.type().equals(Type.UNKNOWN);
    if (mayBeEmpty) {
      return new Dimension(0, Type.INTEGER);
    }
    throw Source.error(
        Code.SIZE,
        bound != null ? bound.source() : component.declaration(),
        value == null
            ? "nothing gives the size of " + component.path()
            : component.path()
                + " has "
                + rank()
                + " dimensions, but its value is "
                + value.describe());
  }

  List<Integer> all() {
    if (all == null) {
      List<Integer> sizes =
          rank() == 0
              ? List.of()
              : IntStream.range(0, rank()).mapToObj(axis -> get(axis).size()).toList();
      try {
        Values.count(sizes);
      } catch (Fault fault) {
        throw fault.at(component.declaration());
      }
      all = sizes;
    }
    return all;
  }

  /** The indices of an element. */
  List<Layer.Index> indices(int element) {
    var indices = new Layer.Index[rank()];
    int rest = element;
    for (int axis = rank() - 1; axis >= 0; axis--) {
      int size = get(axis).size();
      indices[axis] = new Layer.Index(rest % size, size);
      rest /= size;
    }
    return Arrays.asList(indices);
  }

  /** The subscripts of an element, such as {@code [2,1]}. */
  String label(int element) {
    if (rank() == 1) {
      return "[" + get(0).label(element) + "]";
    }
    List<Layer.Index> indices = indices(element);
    var label = new StringJoiner(",", "[", "]");
    for (int axis = 0; axis < rank(); axis++) {
      label.add(get(axis).label(indices.get(axis).position()));
    }
    return label.toString();
  }

  /** The size as it is written, evaluated by {@code evaluate}; null for a colon. */
  public <T> @Nullable T written(int axis, BiFunction<Expression, Scope, T> evaluate) {
    return isFlexible(axis)
        ? null
        : evaluate.apply(written.get(axis).expression(), written.get(axis).scope());
  }

  /** Takes a size from elsewhere than the declaration. */
  public void assume(int axis, int size) {
    known[axis] = new Dimension(size, Type.INTEGER);
  }
}
