package org.sigmo.modelica.connect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.evaluate.ConnectionQueries;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Env;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.evaluate.References;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.value.Arithmetic;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** Collects connect-equations and turns them into equations (chapter 9 of the specification). */
public final class Connections implements ConnectionQueries {
  /** A connect-equation with the iterators around it. */
  record Written(Connect clause, Env env) {
    Origin origin() {
      return env.scope().origin(clause);
    }
  }

  private record Equality(Place left, Place right, Written connection) {}

  private final Context context;
  private final List<Written> written = new ArrayList<>();
  private final Expandables expandables;
  private final ConnectionGraph graph;
  private final Streams streams;
  private final Signals signals = new Signals();
  private final UnionFind<Terminal> potentials = new UnionFind<>();
  private final UnionFind<Terminal> flows = new UnionFind<>();

  /** What first names a flow variable, if that may be the first of its set. */
  private final Map<Terminal, Written> firstMentions = new HashMap<>();

  private final List<Equality> equalities = new ArrayList<>();

  /** Each connector, as often as it is named. They are counted when a model asks. */
  private final List<Place> uncounted = new ArrayList<>();

  private final Map<Place, Integer> cardinalities = new HashMap<>();
  private boolean hasExpandable;

  public Connections(Context context) {
    this.context = context;
    expandables = new Expandables(context);
    graph = new ConnectionGraph(context);
    streams = new Streams(context);
  }

  public void add(Connect clause, Env env) {
    if (!env.scope().isRemoved(clause)) {
      written.add(new Written(clause, env));
    }
  }

  /** Takes note of a structured component of the model, which may be an expandable connector. */
  public void note(Component component) {
    hasExpandable |= Expandables.isExpandable(component.classRef());
  }

  /** Whether a call is one of Connections.root, uniqueRoot, potentialRoot and branch. */
  public static boolean isGraphStatement(Call call) {
    return ConnectionGraph.isStatement(call);
  }

  public void addGraphStatement(Call call, Env env) {
    graph.add(call, env);
  }

  /** Forms the connection sets. After this, expressions can ask about them. */
  public void resolve() {
    for (Written connection : hasExpandable ? expandables.complete(written) : written) {
      Value left = side(connection.clause.getLeft(), connection.clause.getRight(), connection.env);
      Value right =
          left == null
              ? null
              : side(connection.clause.getRight(), connection.clause.getLeft(), connection.env);
      if (left != null && right != null) {
        try {
          connect(left, right, connection);
        } catch (Fault fault) {
          throw fault.at(connection.clause);
        }
      }
    }
    for (ConnectionGraph.Edge edge : graph.cut()) {
      connectFields(edge.left(), edge.right(), edge.connection());
    }
    context.answerWith(this);
  }

  /**
   * Null if the side is absent. A subscript may be meant only for the case that the other is there.
   */
  private @Nullable Value side(Reference own, Reference other, Env env) {
    try {
      return locate(context, own, env);
    } catch (ModelException e) {
      if (expandables.isAbsent(other, env)) {
        return null;
      }
      throw e;
    }
  }

  /** What a side names; null if it is a conditional component that is not present. */
  static @Nullable Value locate(Context context, Reference side, Env env) {
    try {
      return context.references().locate(side, env);
    } catch (References.Absent absent) {
      return null;
    }
  }

  /**
   * Whether a declared member of an expandable connector is left out, as nothing is connected to
   * it.
   */
  public boolean isUnused(Component component) {
    return expandables.isUnused(component);
  }

  /** Likewise for one element of such a member. */
  public boolean isUnused(Place element) {
    return expandables.isUnused(element);
  }

  /** Checks that a stream variable has its flow variable. */
  public static void checkStream(Component stream) {
    Streams.flow(stream);
  }

  private void connect(Value left, Value right, Written connection) {
    Values.requireSameSize(left, right);
    boolean leftInside = isInside(connection.clause.getLeft(), connection.env);
    boolean rightInside = isInside(connection.clause.getRight(), connection.env);
    for (int i = 0; i < left.elements().size(); i++) {
      connect(
          new Terminal(connector(left.elements().get(i)), leftInside),
          new Terminal(connector(right.elements().get(i)), rightInside),
          connection);
    }
  }

  private boolean isInside(Reference side, Env env) {
    Component head = context.references().head(side, env);
    return !head.isConnector() || !head.owner().equals(env.scope().instance());
  }

  private Place connector(Value element) {
    if (!(element instanceof Place place)) {
      throw new Fault(
          Code.VARIABILITY, "the subscripts of a connector must be parameter expressions");
    }
    if (!place.component().isConnector()
        && !Expandables.isExpandable(place.component().owner().type())) {
      throw new Fault(Code.CONNECTION, place.path() + " is not a connector");
    }
    uncounted.add(place);
    return place;
  }

  private void connect(Terminal left, Terminal right, Written connection) {
    Component a = left.place().component();
    Component b = right.place().component();
    if (a.isPrimitive() && b.isPrimitive() && !Objects.equals(a.connection(), b.connection())) {
      throw mismatch(
          left,
          right,
          "only one is a " + (a.connection() != null ? a : b).connection() + " variable");
    }
    if (a.isPrimitive() != b.isPrimitive()
        || (a.isPrimitive() && !(a.type().accepts(b.type()) && b.type().accepts(a.type())))) {
      throw mismatch(left, right, "their types differ");
    }
    if (ConnectionGraph.isOverdetermined(a) && ConnectionGraph.isOverdetermined(b)) {
      graph.connect(left, right, connection);
    } else {
      connectFields(left, right, connection);
    }
  }

  private void connectFields(Terminal left, Terminal right, Written connection) {
    if (left.place().component().isPrimitive()) {
      connectVariables(left, right, connection);
      return;
    }
    if (Expandables.isExpandable(left.place().component().classRef())
        != Expandables.isExpandable(right.place().component().classRef())) {
      throw mismatch(left, right, "only one is expandable");
    }
    List<Component> fields = fields(left.place().instance());
    for (Component field : fields) {
      Component other = field(right.place().instance(), field.name());
      if (other == null || !other.dimensions().equals(field.dimensions())) {
        throw mismatch(
            left,
            right,
            other == null
                ? "only the first has " + field.name()
                : "the sizes of " + field.name() + " differ");
      }
      for (int i = 0; i < field.count(); i++) {
        if (!isUnused(new Place(field, i))) {
          connect(left.at(new Place(field, i)), right.at(new Place(other, i)), connection);
        }
      }
    }
    List<Component> others = fields(right.place().instance());
    for (int i = 0; others.size() > fields.size() && i < others.size(); i++) {
      if (field(left.place().instance(), others.get(i).name()) == null) {
        throw mismatch(left, right, "only the second has " + others.get(i).name());
      }
    }
  }

  private List<Component> fields(Instance connector) {
    List<Component> fields = new ArrayList<>();
    for (Component field : connector.components()) {
      if (isField(field)) {
        fields.add(field);
      }
    }
    return fields;
  }

  private @Nullable Component field(Instance connector, String name) {
    return connector.declared(name) instanceof Component field && isField(field) ? field : null;
  }

  private boolean isField(Component member) {
    return member.isPresent() && !isUnused(member);
  }

  private void connectVariables(Terminal left, Terminal right, Written connection) {
    Component a = left.place().component();
    Component b = right.place().component();
    boolean isFixed = a.variability().compareTo(Variability.PARAMETER) <= 0;
    if (isFixed != b.variability().compareTo(Variability.PARAMETER) <= 0) {
      throw mismatch(left, right, "only one is a parameter or constant");
    }
    if (isFixed && a.variability() != b.variability()) {
      connection
          .env
          .scope()
          .warnOfRule(
              connection.clause,
              "a constant may be connected only to a constant, and a parameter to a parameter");
    }
    if (isFixed) {
      Expressions pool = context.graph().getExpressions();
      Expr differ =
          new Arithmetic(pool)
              .relation(
                  "<>",
                  context.references().read(left.place(), connection.env),
                  context.references().read(right.place(), connection.env),
                  e -> e);
      connection.env.act(
          ActionKind.ERROR,
          differ,
          pool.string(
              "the connected " + left.place().path() + " and " + right.place().path() + " differ"),
          connection.clause);
    } else if (a.connection() == null) {
      signals.connect(left, right, potentials, connection);
      if (potentials.union(left, right)) {
        equalities.add(new Equality(left.place(), right.place(), connection));
      }
    } else if (a.connection().equals("flow")) {
      if (!flows.contains(left) && !flows.contains(right)) {
        firstMentions.put(left, connection);
      }
      flows.union(left, right);
    } else {
      streams.connect(left, right, connection.origin());
    }
  }

  private static Fault mismatch(Terminal left, Terminal right, String why) {
    return new Fault(
        Code.CONNECTION,
        "cannot connect " + left.place().path() + " and " + right.place().path() + ": " + why);
  }

  /**
   * Gives the equations of all connections.
   *
   * @param allFlows the model's flow variables; those that are not connected from outside are zero,
   *     and in an expandable connector also those that lead nowhere inside
   */
  public void emit(List<Place> allFlows, EquationSink sink) {
    Expressions pool = context.graph().getExpressions();
    equalities.forEach(
        equality ->
            sink.add(
                variable(equality.left), variable(equality.right), equality.connection.origin()));
    graph.emit(sink);
    for (List<Terminal> set : flows.sets()) {
      List<Expr> terms = new ArrayList<>(set.size());
      for (Terminal one : set) {
        terms.add(one.inside() ? variable(one.place()) : variable(one.place()).negated());
      }
      sink.add(
          pool.sum(terms),
          pool.real(0),
          Objects.requireNonNull(firstMentions.get(set.get(0))).origin());
    }
    for (Place flow : allFlows) {
      if (!flows.contains(new Terminal(flow, true))
          || (expandables.isAdded(flow) && !flows.contains(new Terminal(flow, false)))) {
        Component connector = flow.component().owner().component();
        sink.add(
            variable(flow),
            pool.real(0),
            (connector != null ? connector : flow.component()).origin());
      }
    }
    streams.emit(sink);
  }

  private Expr variable(Place place) {
    return context.graph().getExpressions().variable(context.variables().of(place));
  }

  @Override
  public int cardinality(Place connector) {
    if (!connector.component().isConnector()) {
      throw new Fault(Code.ARGUMENTS, connector.path() + " is not a connector");
    }
    uncounted.forEach(place -> cardinalities.merge(place, 1, Integer::sum));
    uncounted.clear();
    return cardinalities.getOrDefault(connector, 0);
  }

  @Override
  public Expr inStream(Place stream) {
    return streams.inStream(stream);
  }

  @Override
  public Expr actualStream(Place stream) {
    return streams.actualStream(stream);
  }

  @Override
  public boolean isRoot(Place node) {
    return graph.isRoot(node);
  }

  @Override
  public boolean areLinked(Place node, Place other) {
    return graph.areLinked(node, other);
  }

  @Override
  public boolean isRooted(Place node) {
    return graph.isRooted(node);
  }
}
