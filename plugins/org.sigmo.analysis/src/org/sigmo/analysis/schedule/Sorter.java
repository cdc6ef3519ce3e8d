package org.sigmo.analysis.schedule;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/**
 * Matches equations with unknowns and orders them into steps. Each EVENT becomes a discrete
 * assignment of its own.
 */
final class Sorter {
  /** An equation with the unknown that it determines. */
  record Matched(Constraint equation, Expr unknown) {
    boolean isDiscrete() {
      return unknown.op() != Op.VARIABLE
          || unknown.variable().getVariability() == Variability.DISCRETE
          || (unknown.type() != ValueType.REAL && unknown.type() != ValueType.OBJECT);
    }
  }

  private final Numbering unknowns;

  private final Map<Expr, Origin> events = new LinkedHashMap<>();
  private final BitSet watched = new BitSet();
  private final BlockSolver solver;

  /** The steps that are given, and by target. Each stands in the order as its first target. */
  private final List<Step.Modal> given = new ArrayList<>();

  private final ExprMap<Step.Modal> givers = new ExprMap<>();

  Sorter(Numbering unknowns, SamplePoint point, ExprMap<BlockSolver.Solved> solved) {
    this.unknowns = unknowns;
    solver = new BlockSolver(point, solved);
  }

  /** Adds a step to those that are sorted. Its targets are not among the unknowns. */
  void add(Step.Modal step) {
    given.add(step);
    step.targets().forEach(target -> givers.put(target, step));
    watch(step.expressions(), step.origin());
  }

  int size() {
    return unknowns.size();
  }

  Map<Expr, Origin> events() {
    return events;
  }

  /** Whether the steps compute a variable or an EVENT. */
  boolean gives(Expr e) {
    return unknowns.contains(e) || events.containsKey(e) || givers.get(e) != null;
  }

  /** Notes the EVENTs within expressions. */
  void watch(List<Expr> roots, Origin origin) {
    for (Expr e : Walk.postOrder(roots, e -> e.contains(Op.EVENT) && !watched.get(e.id()))) {
      watched.set(e.id());
      if (e.op() == Op.EVENT) {
        events.putIfAbsent(e, origin);
      }
    }
  }

  /** The unknowns that an equation can be solved for. */
  int[] solvableColumns(Constraint equation) {
    List<Expr> leaves =
        Occurrences.direct(
            equation.left(), equation.assigns() ? equation.left() : equation.right());
    boolean isDiscrete =
        equation.discrete()
            || (equation.left().type() != ValueType.REAL
                && equation.right().type() != ValueType.REAL);
    boolean hasContinuous = false;
    for (int i = 0; i < leaves.size() && !hasContinuous; i++) {
      hasContinuous = Occurrences.isContinuous(leaves.get(i)) && unknowns.contains(leaves.get(i));
    }
    var found = new int[leaves.size()];
    int count = 0;
    for (int i = 0; i < found.length; i++) {
      Expr leaf = leaves.get(i);
      int column = unknowns.find(leaf);
      if (column >= 0
          && (isDiscrete
              ? !Occurrences.isContinuous(leaf)
              : !hasContinuous || leaf.type() == ValueType.REAL)) {
        found[count++] = column;
      }
    }
    return count == found.length ? found : Arrays.copyOf(found, count);
  }

  List<Step> sort(List<Constraint> equations) {
    return sort(equations, row -> solvableColumns(equations.get(row)));
  }

  /** Likewise, where their {@link #solvableColumns} are known. */
  List<Step> sort(List<Constraint> equations, IntFunction<int[]> columns) {
    SignatureMatrix.Builder pattern = SignatureMatrix.builder(size());
    for (int row = 0; row < equations.size(); row++) {
      Constraint equation = equations.get(row);
      for (int column : columns.apply(row)) {
        pattern.add(column, 0);
      }
      pattern.endRow();
      if (equation.left().contains(Op.EVENT) || equation.right().contains(Op.EVENT)) {
        watch(List.of(equation.left(), equation.right()), equation.origin());
      }
    }
    Matching matching = Matching.maximum(pattern.build());
    if (!matching.isPerfect()) {
      throw unmatched(equations, DulmageMendelsohn.of(matching));
    }
    List<Matched> more = new ArrayList<>();
    for (Step.Modal step : given) {
      Expr first = step.targets().get(0);
      more.add(new Matched(new Constraint(first, first, step.origin()), first));
    }
    events.forEach(
        (event, origin) ->
            more.add(
                new Matched(new Constraint(event, event.operand(0), true, true, origin), event)));
    // Each is made when it is asked for, as there may be millions.
    List<Matched> all =
        new AbstractList<>() {
          @Override
          public int size() {
            return equations.size() + more.size();
          }

          @Override
          public Matched get(int i) {
            return i < equations.size()
                ? new Matched(equations.get(i), unknowns.get(matching.columnOf(i)))
                : more.get(i - equations.size());
          }
        };
    List<Step> steps = new ArrayList<>(all.size());
    blocks(all).forEach(block -> steps.add(step(block)));
    return steps;
  }

  private ModelException unmatched(List<Constraint> equations, DulmageMendelsohn parts) {
    List<Expr> open =
        Arrays.stream(parts.underdeterminedColumns()).mapToObj(unknowns::get).toList();
    int[] rows =
        parts.overdeterminedRows().length > 0
            ? parts.overdeterminedRows()
            : parts.underdeterminedRows();
    Origin origin =
        rows.length > 0
            ? equations.get(rows[0]).origin()
            : Walk.find(open.get(0), Op.VARIABLE).get(0).variable().getOrigin();
    return new ModelException(
        Diagnostic.error(
                Code.STRUCTURALLY_SINGULAR,
                origin,
                "the reduced equations do not determine " + Wording.list(open, 12))
            .withNotes(
                Arrays.stream(rows)
                    .limit(12)
                    .mapToObj(equations::get)
                    .map(one -> new Diagnostic.Note(one.origin(), one.toString()))
                    .toList()));
  }

  /** The strong components, in solving order. */
  private List<List<Matched>> blocks(List<Matched> all) {
    var places = new Numbering();
    all.forEach(one -> places.number(one.unknown));
    SignatureMatrix.Builder uses = SignatureMatrix.builder(all.size());
    for (Matched one : all) {
      Step.Modal own = giver(one.unknown);
      for (Expr input :
          own != null
              ? Occurrences.inputs(own.expressions())
              : Occurrences.inputs(one.equation.left(), one.equation.right())) {
        Step.Modal giver = giver(input);
        int place = places.find(giver != null ? giver.targets().get(0) : input);
        if (place >= 0) {
          uses.add(place, 0);
        }
      }
      uses.endRow();
    }
    Blocks blocks =
        Matching.maximum(uses.build(), IntStream.range(0, all.size()).toArray()).blocks();
    return new AbstractList<>() {
      @Override
      public int size() {
        return blocks.count();
      }

      @Override
      public List<Matched> get(int block) {
        int[] rows = blocks.rows(block);
        return rows.length == 1
            ? List.of(all.get(rows[0]))
            : Arrays.stream(rows).mapToObj(all::get).toList();
      }
    };
  }

  private Step.@Nullable Modal giver(Expr e) {
    return given.isEmpty() ? null : givers.get(e);
  }

  private Step solve(List<Matched> block) {
    for (Matched one : block) {
      Step.Modal step = giver(one.unknown);
      if (step != null && block.size() > 1) {
        throw ModelException.unsupported(
            step.origin(), "an algebraic loop around equations whose structure changes");
      }
      if (step != null) {
        return step;
      }
    }
    return solver.solve(block);
  }

  private Step step(List<Matched> block) {
    if (block.size() == 1 || block.stream().noneMatch(Matched::isDiscrete)) {
      return solve(block);
    }
    // Holding the relations breaks most loops. All else then follows from them, the discrete
    // variables too.
    Map<Boolean, List<Matched>> isEvent =
        block.stream().collect(Collectors.partitioningBy(one -> one.unknown.op() == Op.EVENT));
    List<Matched> relations = isEvent.getOrDefault(true, List.of());
    if (!relations.isEmpty()) {
      return new Step.Mixed(
          blocks(isEvent.getOrDefault(false, List.of())).stream().map(this::step).toList(),
          blocks(relations).stream().flatMap(List::stream).map(solver::assignment).toList());
    }
    List<Matched> continuous =
        new ArrayList<>(block.stream().filter(one -> !one.isDiscrete()).toList());
    List<Step.Assign> discrete = new ArrayList<>();
    for (List<Matched> part : blocks(block.stream().filter(Matched::isDiscrete).toList())) {
      if (part.size() > 1 && part.stream().allMatch(one -> one.unknown.type() == ValueType.REAL)) {
        continuous.addAll(part);
      } else {
        part.forEach(one -> discrete.add(solver.assignment(one)));
      }
    }
    List<Step> steps = blocks(continuous).stream().map(this::solve).toList();
    return discrete.isEmpty() && steps.size() == 1 ? steps.get(0) : new Step.Mixed(steps, discrete);
  }
}
