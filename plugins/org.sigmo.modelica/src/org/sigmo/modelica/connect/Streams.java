package org.sigmo.modelica.connect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Values;

/** Stream variables (chapter 15 of the specification). */
final class Streams {
  /** Flows below this, times their nominal value, count as this much in a mixture. */
  private static final double SMALLEST_FLOW = 1e-10;

  private final Context context;
  private final Expressions pool;
  private final UnionFind<Terminal> sets = new UnionFind<>();
  private final Map<Terminal, Origin> origins = new LinkedHashMap<>();
  private final Map<Terminal, List<Terminal>> members = new HashMap<>();

  Streams(Context context) {
    this.context = context;
    pool = context.graph().getExpressions();
  }

  void connect(Terminal left, Terminal right, Origin origin) {
    sets.union(left, right);
    origins.putIfAbsent(left, origin);
    origins.putIfAbsent(right, origin);
  }

  /** What flows out of a class through its own connector is the mixture of the others. */
  void emit(EquationSink sink) {
    origins.forEach(
        (terminal, origin) -> {
          if (!terminal.inside()) {
            sink.add(variable(terminal.place()), mixture(terminal), origin);
          }
        });
  }

  Expr inStream(Place stream) {
    return mixture(new Terminal(stream, true));
  }

  Expr actualStream(Place stream) {
    return pool.real(0)
        .apply(Op.LESS, variable(flow(stream.component())))
        .apply(Op.EVENT)
        .choose(inStream(stream), variable(stream));
  }

  private Expr mixture(Terminal receiver) {
    if (members.isEmpty()) {
      sets.sets().forEach(set -> set.forEach(member -> members.put(member, set)));
    }
    List<Terminal> others =
        members.getOrDefault(receiver, List.of()).stream()
            .filter(other -> !other.equals(receiver))
            .toList();
    if (others.size() > 1) {
      others = others.stream().filter(this::maySupply).toList();
    }
    if (others.size() <= 1) {
      return !others.isEmpty()
          ? supplied(others.get(0))
          : receiver.inside() ? variable(receiver.place()) : inStream(receiver.place());
    }
    List<Expr> weights =
        others.stream()
            .map(
                other -> {
                  Place flow = flow(other.place().component());
                  Expr nominal = attribute(flow, "nominal");
                  Expr least =
                      pool.real(SMALLEST_FLOW).times(nominal != null ? nominal : pool.real(1));
                  return (other.inside() ? variable(flow).negated() : variable(flow))
                      .apply(Op.MAX, least);
                })
            .toList();
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < others.size(); i++) {
      terms.add(weights.get(i).times(supplied(others.get(i))));
    }
    return pool.sum(terms).over(pool.sum(weights));
  }

  private Expr supplied(Terminal source) {
    return source.inside() ? variable(source.place()) : inStream(source.place());
  }

  /** False if the limits of its flow rule out that anything enters the set from it. */
  private boolean maySupply(Terminal source) {
    Expr limit = attribute(flow(source.place().component()), source.inside() ? "min" : "max");
    Expr known = limit == null ? null : context.constants().decide(limit);
    return known == null || (source.inside() ? known.value() < 0 : known.value() > 0);
  }

  private static @Nullable Expr attribute(Place place, String name) {
    Component.Bound bound = place.component().attribute(name, Type.REAL);
    return bound == null ? null : Values.expr(bound.value().elements().get(0));
  }

  static Place flow(Component stream) {
    for (Component at = stream; at != null; at = at.owner().component()) {
      List<Component> flows =
          at.owner().components().stream()
              .filter(field -> "flow".equals(field.connection()))
              .toList();
      if (flows.size() == 1 && flows.get(0).rank() == 0 && flows.get(0).isPrimitive()) {
        return new Place(flows.get(0), 0);
      }
      if (!flows.isEmpty() || !at.owner().type().restriction().isRecord()) {
        break;
      }
    }
    throw Source.error(
        Code.CONNECTION,
        stream.declaration(),
        "a connector with a stream variable needs exactly one scalar flow variable");
  }

  private Expr variable(Place place) {
    return pool.variable(context.variables().of(place));
  }
}
