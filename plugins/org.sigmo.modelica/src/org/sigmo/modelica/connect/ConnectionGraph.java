package org.sigmo.modelica.connect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.modelica.ast.Actual;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.Env;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.evaluate.References;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.ArrayValue;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * The graph of overdetermined records (section 9.4 of the specification). Connections that close a
 * loop are cut, and give the record's equalityConstraint in place of equal fields.
 */
final class ConnectionGraph {
  private static final Set<String> STATEMENTS =
      Set.of("root", "uniqueRoot", "potentialRoot", "branch");

  /** One element of each side of a connection. */
  record Edge(Terminal left, Terminal right, Connections.Written connection) {}

  /** A record, or a whole array that its equalityConstraint takes at once. */
  private record Node(Component component, int index) {
    static Node of(Place place) {
      return new Node(place.component(), isArrayType(place.component()) ? 0 : place.index());
    }
  }

  private record Link(Node left, Node right, boolean isBranch) {
    Node across(Node node) {
      return node.equals(left) ? right : left;
    }
  }

  private record Candidate(Node node, int priority) {}

  private final Context context;
  private final UnionFind<Terminal> connected = new UnionFind<>();
  private final Map<Link, List<Edge>> connections = new LinkedHashMap<>();
  private final Map<Link, Call> branches = new LinkedHashMap<>();
  private final Set<Node> roots = new LinkedHashSet<>();
  private final Map<Node, Call> uniqueRoots = new LinkedHashMap<>();
  private final UnionFind<Node> parts = new UnionFind<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final Map<Node, Integer> depths = new HashMap<>();
  private final Map<Node, List<Node>> branchEnds = new HashMap<>();
  private final List<Edge> loops = new ArrayList<>();

  ConnectionGraph(Context context) {
    this.context = context;
  }

  static boolean isOverdetermined(Component component) {
    Restriction restriction = component.classRef().restriction();
    return (restriction.isRecord() || restriction == Restriction.TYPE)
        && constraint(component) != null;
  }

  private static boolean isArrayType(Component component) {
    ClassRef constraint =
        component.isPrimitive() && component.rank() > 0 ? constraint(component) : null;
    return constraint != null
        && (component.classRef().isArray()
            || constraint.asPackage().components().stream()
                .anyMatch(one -> "input".equals(one.direction()) && one.rank() > 0));
  }

  private static @Nullable ClassRef constraint(Component component) {
    return component.classRef().member("equalityConstraint") instanceof ClassRef function
        ? function
        : null;
  }

  static boolean isStatement(Call call) {
    List<Part> parts = call.getFunction() == null ? List.of() : call.getFunction().getParts();
    return parts.size() == 2
        && parts.get(0).getName().equals("Connections")
        && STATEMENTS.contains(parts.get(1).getName());
  }

  void add(Call call, Env env) {
    String kind = call.getFunction().getParts().get(1).getName();
    List<Actual> arguments = call.getArguments().getActuals();
    if (arguments.isEmpty()
        || arguments.size() > (kind.equals("root") ? 1 : 2)
        || (kind.equals("branch") && arguments.size() != 2)) {
      throw Source.error(
          Code.ARGUMENTS,
          call,
          "Connections." + kind + " does not take " + arguments.size() + " arguments");
    }
    // A system without phase angles has arrays of none.
    if (arguments.get(0).getValue() instanceof Reference name
        && Connections.locate(context, name, env) instanceof ArrayValue array
        && array.elements().isEmpty()) {
      return;
    }
    Node node = node(arguments.get(0).getValue(), env);
    switch (kind) {
      case "root" -> roots.add(node);
      // Not in the specification: libraries of state graphs check their structure with it.
      case "uniqueRoot" -> {
        for (Value one :
            context.references().locate((Reference) arguments.get(0).getValue(), env).elements()) {
          roots.add(Node.of((Place) one));
          uniqueRoots.put(Node.of((Place) one), call);
        }
      }
      case "branch" -> {
        Node end = node(arguments.get(1).getValue(), env);
        branches.put(new Link(node, end, true), call);
        branchEnds.computeIfAbsent(node, key -> new ArrayList<>()).add(end);
      }
      default ->
          candidates.add(
              new Candidate(
                  node,
                  arguments.size() == 1
                      ? 0
                      : context
                          .constants()
                          .integer(
                              context.evaluate(arguments.get(1).getValue(), env), "a priority")));
    }
  }

  private Node node(Expression argument, Env env) {
    Value located =
        argument instanceof Reference name ? Connections.locate(context, name, env) : null;
    if (located != null
        && !located.elements().isEmpty()
        && located.elements().get(0) instanceof Place place
        && isOverdetermined(place.component())) {
      return Node.of(place);
    }
    throw Source.error(
        Code.CONNECTION, argument, "this must be an overdetermined record or type in a connector");
  }

  void connect(Terminal left, Terminal right, Connections.Written connection) {
    if (connected.union(left, right)) {
      connections
          .computeIfAbsent(
              new Link(Node.of(left.place()), Node.of(right.place()), false),
              key -> new ArrayList<>())
          .add(new Edge(left, right, connection));
    }
  }

  /** Chooses roots and a spanning forest. Returns the connections that stay. */
  List<Edge> cut() {
    chooseRoots();
    var forest = new UnionFind<Node>();
    roots.forEach(root -> forest.union(roots.iterator().next(), root));
    branches.forEach(
        (branch, call) -> {
          if (!forest.union(branch.left, branch.right)) {
            throw Source.error(
                Code.CONNECTION, call, "this branch closes a loop of branches, or joins two roots");
          }
        });
    Map<Node, List<Link>> around = new HashMap<>();
    Stream.concat(branches.keySet().stream(), connections.keySet().stream())
        .forEach(
            link -> {
              around.computeIfAbsent(link.left, key -> new ArrayList<>()).add(link);
              around.computeIfAbsent(link.right, key -> new ArrayList<>()).add(link);
            });
    // Breadth first, so that a loop is cut far from the root.
    Set<Link> kept = new HashSet<>();
    Deque<Node> queue = new ArrayDeque<>(roots);
    roots.forEach(root -> depths.put(root, 0));
    while (!queue.isEmpty()) {
      Node node = queue.remove();
      for (Link link : around.getOrDefault(node, List.of())) {
        if ((link.isBranch || forest.union(link.left, link.right))
            && kept.add(link)
            && depths.putIfAbsent(link.across(node), depth(node) + 1) == null) {
          queue.add(link.across(node));
        }
      }
    }
    List<Edge> staying = new ArrayList<>();
    connections.forEach(
        (link, edges) -> {
          if (kept.contains(link) || forest.union(link.left, link.right)) {
            staying.addAll(edges);
          } else {
            loops.add(edges.get(0));
          }
        });
    return staying;
  }

  /**
   * A part of the graph without a definite root takes its potential root of the lowest priority.
   */
  private void chooseRoots() {
    Stream.concat(branches.keySet().stream(), connections.keySet().stream())
        .forEach(link -> parts.union(link.left, link.right));
    Map<Node, Node> unique = new HashMap<>();
    uniqueRoots.forEach(
        (root, call) -> {
          Node other = unique.put(parts.find(root), root);
          if (other != null) {
            throw Source.error(
                Code.CONNECTION,
                call,
                "the unique roots "
                    + other.component.path()
                    + " and "
                    + root.component.path()
                    + " are connected");
          }
        });
    Set<Node> rooted = roots.stream().map(parts::find).collect(Collectors.toSet());
    candidates.sort(Comparator.comparingInt(Candidate::priority));
    for (Candidate candidate : candidates) {
      if (rooted.add(parts.find(candidate.node))) {
        roots.add(candidate.node);
      }
    }
    branches.forEach(
        (branch, call) -> {
          if (!rooted.contains(parts.find(branch.left))) {
            throw Source.error(
                Code.CONNECTION,
                call,
                branch.left.component.path() + " is connected to no root of the connection graph");
          }
        });
  }

  private int depth(Node node) {
    return depths.getOrDefault(node, Integer.MAX_VALUE);
  }

  boolean isRoot(Place place) {
    return roots.contains(Node.of(place));
  }

  boolean areLinked(Place place, Place other) {
    return parts.find(Node.of(place)).equals(parts.find(Node.of(other)));
  }

  /** Whether a node is nearer to the root than the other end of its branch. */
  boolean isRooted(Place place) {
    List<Node> ends = branchEnds.getOrDefault(Node.of(place), List.of());
    if (ends.size() != 1) {
      throw new Fault(
          Code.CONNECTION, place.path() + " must be the start of exactly one Connections.branch");
    }
    return depth(Node.of(place)) < depth(ends.get(0));
  }

  void emit(EquationSink sink) {
    for (Edge edge : loops) {
      Env env = edge.connection.env();
      List<Value> sides =
          Stream.of(edge.left.place(), edge.right.place())
              .map(
                  place ->
                      context
                          .references()
                          .read(
                              isArrayType(place.component())
                                  ? References.whole(place.component())
                                  : place,
                              env))
              .toList();
      try {
        for (Value residue :
            context
                .functions()
                .invoke(
                    Objects.requireNonNull(constraint(edge.left.place().component())),
                    sides,
                    edge.connection.clause(),
                    env)) {
          Values.flatten(residue)
              .forEach(e -> sink.add(e, e.pool().real(0), edge.connection.origin()));
        }
      } catch (Fault fault) {
        throw fault.at(edge.connection.clause());
      }
    }
  }
}
