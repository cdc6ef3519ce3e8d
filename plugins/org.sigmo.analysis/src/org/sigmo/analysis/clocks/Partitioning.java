package org.sigmo.analysis.clocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Action;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Splits a model into base-clock and sub-clock partitions: the connected components of its clauses
 * and variables (section 16.7 of the specification). What is in none is continuous.
 */
final class Partitioning {
  private static final int MAX_CHAIN = 10;

  /** Why a variable or clause is clocked, or continuous. */
  private record Mark(int node, Partition.Use use) {}

  /** The nodes are the clauses, then the variables. */
  private final List<Clause> clauses;

  private final List<Variable> variables;
  private final Numbering places = new Numbering();
  private final Expressions pool;

  /** By node, those on the same sub-clock that it meets. */
  private final List<List<Integer>> neighbours = new ArrayList<>();

  /** The same with those that a conversion leads to or from. */
  private final List<List<Integer>> relatives = new ArrayList<>();

  private final List<Mark> clocked = new ArrayList<>();
  private final List<Mark> continuous = new ArrayList<>();
  private final Map<List<Object>, Integer> companions = new HashMap<>();
  private final Map<Integer, Partition> partitions = new HashMap<>();
  private final List<List<Partition>> bases = new ArrayList<>();

  Partitioning(EquationGraph graph, List<Clause> clauses) {
    this.clauses = clauses;
    pool = graph.getExpressions();
    variables = graph.getVariables().stream().filter(one -> !Graphs.isInvariant(one)).toList();
    variables.forEach(variable -> places.number(pool.variable(variable)));
    for (int node = 0; node < clauses.size() + variables.size(); node++) {
      neighbours.add(new ArrayList<>());
      relatives.add(new ArrayList<>());
    }
    for (int node = 0; node < clauses.size(); node++) {
      connect(node);
    }
    collect();
    graph.getInitialEquations().forEach(this::addInitial);
  }

  /** The sub-clock partitions of each base clock. */
  List<List<Partition>> bases() {
    return bases;
  }

  /** The partition of a clocked variable. */
  Partition of(Variable variable) {
    return Objects.requireNonNull(partitions.get(node(variable)));
  }

  private int node(Variable variable) {
    return clauses.size() + places.find(pool.variable(variable));
  }

  /** Whether an operand is on the clock of its operation. */
  static boolean staysOnClock(Expr e, int operand) {
    return e.op() != Op.CLOCKED
        || operand > 0
        || !(ClockOp.of(e).converts() || ClockOp.of(e).samples() || ClockOp.HOLD.matches(e));
  }

  private void connect(int node) {
    Clause clause = clauses.get(node);
    for (Expr e : Walk.postOrder(clause.expressions(), Expr::varies, Partitioning::staysOnClock)) {
      if (e.op() == Op.VARIABLE && e.varies()) {
        join(node, node(e.variable()));
      } else if (e.op() == Op.CLOCKED) {
        mark(node, new Partition.Use(e, clause));
      } else if (e.type() == ValueType.CLOCK) {
        throw clause.error("only parameters can choose among clocks", List.of(), "");
      }
    }
    if (clause.element() instanceof Action action && action.getTarget() != null) {
      join(node, node(action.getTarget()));
    }
    if (clause.element() instanceof Equation equation
        && equation.getKind() == EquationKind.ALGORITHM) {
      join(node, companions.computeIfAbsent(List.of(clause.origin()), section -> node));
    }
    accompany(node, clause);
  }

  /** The checks and effects of a call such as f(sample(x)) take the clock of its equation. */
  private void accompany(int node, Clause clause) {
    boolean isAlone = neighbours.get(node).isEmpty();
    for (Expr e : Walk.postOrder(clause.written(), part -> part.contains(Op.CLOCKED))) {
      if (e.op() == Op.CLOCKED && e.type() != ValueType.CLOCK) {
        List<Object> key = List.of(e, clause.origin().instance());
        if (clause.element() instanceof Equation) {
          companions.putIfAbsent(key, node);
        } else if (isAlone && uses(clause, ClockOp.of(e))) {
          join(node, companions.getOrDefault(key, node));
          isAlone = false;
        }
      }
    }
  }

  private static boolean uses(Clause clause, ClockOp op) {
    return Walk.postOrder(clause.expressions(), e -> e.contains(Op.CLOCKED)).stream()
        .anyMatch(op::matches);
  }

  private void join(int a, int b) {
    link(neighbours, a, b);
    link(relatives, a, b);
  }

  private static void link(List<List<Integer>> edges, int a, int b) {
    edges.get(a).add(b);
    edges.get(b).add(a);
  }

  private void mark(int node, Partition.Use use) {
    ClockOp op = use.op();
    (op == ClockOp.HOLD ? continuous : clocked).add(new Mark(node, use));
    Expr argument = use.call().arity() == 0 ? use.call() : use.call().operand(0);
    if (argument.op() == Op.VARIABLE && argument.varies()) {
      int other = node(argument.variable());
      if (op.converts()) {
        link(relatives, node, other);
      } else if (op.samples() || op == ClockOp.HOLD) {
        (op.samples() ? continuous : clocked).add(new Mark(other, use));
      }
    }
  }

  /** The nodes that can be reached, nearest first, each with the one before it. */
  private static Map<Integer, Integer> reach(List<List<Integer>> edges, int start) {
    Map<Integer, Integer> before = new LinkedHashMap<>(Map.of(start, start));
    for (Deque<Integer> pending = new ArrayDeque<>(List.of(start)); !pending.isEmpty(); ) {
      int node = pending.remove();
      for (int next : edges.get(node)) {
        if (before.putIfAbsent(next, node) == null) {
          pending.add(next);
        }
      }
    }
    return before;
  }

  private void collect() {
    for (Mark mark : clocked) {
      if (!partitions.containsKey(mark.node)) {
        List<Partition> base = new ArrayList<>();
        for (int node : new TreeSet<>(reach(relatives, mark.node).keySet())) {
          if (!partitions.containsKey(node)) {
            base.add(partitionAround(node));
          }
        }
        bases.add(base);
      }
      if (mark.node < clauses.size()) {
        Objects.requireNonNull(partitions.get(mark.node)).uses.add(mark.use);
      }
    }
    for (Mark mark : continuous) {
      if (partitions.containsKey(mark.node)) {
        throw mixed(mark);
      }
    }
  }

  private Partition partitionAround(int start) {
    var partition = new Partition();
    for (int node : new TreeSet<>(reach(neighbours, start).keySet())) {
      partitions.put(node, partition);
      if (node < clauses.size()) {
        partition.clauses.add(clauses.get(node));
      } else {
        partition.variables.add(variables.get(node - clauses.size()));
      }
    }
    return partition;
  }

  private ModelException mixed(Mark mark) {
    Partition.Use use = mark.use;
    return use.clause()
        .error(
            (use.op() == ClockOp.HOLD
                    ? "the result of hold is continuous"
                    : "the argument of " + use.op().spelling() + " must be continuous")
                + ", but these equations put it on a clock",
            chainToClock(mark.node),
            "read a clocked variable with hold(), and a continuous one with sample()");
  }

  /** The clauses that lead from one to the nearest that is clocked by what it says itself. */
  List<Clause> chainToClock(Clause clause) {
    return chainToClock(clauses.indexOf(clause));
  }

  private List<Clause> chainToClock(int start) {
    Map<Integer, Clause> reasons = new HashMap<>();
    clocked.forEach(mark -> reasons.putIfAbsent(mark.node, mark.use.clause()));
    Map<Integer, Integer> before = reach(relatives, start);
    int end = before.keySet().stream().filter(reasons::containsKey).findFirst().orElseThrow();
    List<Clause> chain = new ArrayList<>(List.of(Objects.requireNonNull(reasons.get(end))));
    for (int node = end; node != start; node = Objects.requireNonNull(before.get(node))) {
      if (node < clauses.size() && chain.size() < MAX_CHAIN) {
        chain.add(clauses.get(node));
      }
    }
    Collections.reverse(chain);
    return chain;
  }

  private void addInitial(Equation equation) {
    var clause = new Clause(equation);
    Set<@Nullable Partition> homes = new HashSet<>();
    for (Expr e : Walk.postOrder(clause.expressions(), Expr::varies, Partitioning::staysOnClock)) {
      if (ClockOp.HOLD.matches(e) && partitions.containsKey(node(e.operand(0).variable()))) {
        homes.add(null);
      } else if (e.op() == Op.CLOCKED) {
        throw clause.error(
            "an initial equation cannot use " + e, List.of(), "give a start value instead");
      } else if (e.op() == Op.VARIABLE && e.varies()) {
        homes.add(partitions.get(node(e.variable())));
      }
    }
    if (homes.size() > 1) {
      throw clause.error(
          "an initial equation cannot join a clocked partition with another", List.of(), "");
    }
    homes.stream().filter(Objects::nonNull).forEach(home -> home.initialEquations.add(equation));
  }
}
