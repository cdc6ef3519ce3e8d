package org.sigmo.analysis.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.analysis.jacobian.Estimate;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/**
 * Combinatorial relaxation: changes a graph whose system Jacobian is singular everywhere into an
 * equivalent one, round by round. Each round freezes a parameter, names parts, removes aliases or
 * known factors, or lowers the degrees of freedom that the structure shows, so the rounds end: with
 * a regular Jacobian, or without a transversal.
 */
public final class Repair {
  private static final int MAX_LISTED = 12;

  private @Nullable Structure written;
  private final List<RepairReport.Change> changes = new ArrayList<>();

  /** For each equation that was made here, those that it came from. */
  private final Map<Equation, List<Equation>> sources = new HashMap<>();

  /** What the next round's degrees of freedom must stay below. */
  private long bound = Long.MAX_VALUE;

  /** Likewise for the next round that puts in known factors. */
  private long factorBound = Long.MAX_VALUE;

  /** And for the next that names changes of variables. */
  private long namingBound = Long.MAX_VALUE;

  /** The report, given the final structure. */
  public RepairReport report(Structure last) {
    Structure first = written != null ? written : last;
    return new RepairReport(first.index(), first.degreesOfFreedom(), List.copyOf(changes));
  }

  /**
   * Changes the graph for each singular block, after which it must be analysed again. Returns it.
   */
  public EquationGraph round(EquationSystem system, Structure structure, SystemJacobian jacobian) {
    written = written != null ? written : structure;
    int before = changes.size();
    var conversions = new Conversions(system, structure, jacobian, this);
    if (structure.degreesOfFreedom() < factorBound && conversions.removeMultiples()) {
      factorBound = structure.degreesOfFreedom();
      bound = Long.MAX_VALUE;
      conversions.apply();
      return system.graph();
    }
    if (forAny(jacobian, conversions::inlineAliases)) {
      conversions.apply();
      return system.graph();
    }
    if (structure.degreesOfFreedom() < namingBound
        && forAny(jacobian, conversions::nameChangesOfVariables)) {
      namingBound = structure.degreesOfFreedom();
      conversions.apply();
      return system.graph();
    }
    for (int block : jacobian.singularBlocks()) {
      if (structure.degreesOfFreedom() >= bound || !conversions.convert(block)) {
        throw failure(system, jacobian.blocks().rows(block), jacobian.blocks().columns(block), "");
      }
    }
    conversions.apply();
    boolean froze =
        changes.subList(before, changes.size()).stream()
            .anyMatch(change -> change.kind() == RepairReport.Kind.PARAMETERS);
    bound = froze ? Long.MAX_VALUE : structure.degreesOfFreedom();
    return system.graph();
  }

  /** Tries a change on each singular block. */
  private static boolean forAny(SystemJacobian jacobian, IntPredicate change) {
    boolean any = false;
    for (int block : jacobian.singularBlocks()) {
      any |= change.test(block);
    }
    return any;
  }

  /**
   * Removes the coefficients of derivatives that are variables, but always zero. Returns whether
   * the graph must be analysed again.
   */
  public boolean removeZeroCoefficients(EquationGraph graph, Structure structure) {
    boolean changed = !hasBegun() && new ZeroCoefficients(graph).remove(this);
    written = changed ? structure : written;
    return changed;
  }

  public boolean hasBegun() {
    return written != null;
  }

  void note(RepairReport.Kind kind, List<Equation> equations, String result) {
    changes.add(new RepairReport.Change(kind, equations, result));
  }

  /** A new equation {@code residual = 0}. */
  Equation derive(Expr residual, Origin origin, List<Equation> from) {
    Equation equation = GraphFactory.eINSTANCE.createEquation();
    boolean isDifference = residual.op() == Op.SUBTRACT;
    equation.setLeft(isDifference ? residual.operand(0) : residual);
    equation.setRight(isDifference ? residual.operand(1) : residual.pool().real(0));
    equation.setOrigin(origin);
    sources.put(equation, from);
    return equation;
  }

  /** The error for a simplified or repaired system that has no transversal. */
  public ModelException explain(EquationSystem system, DulmageMendelsohn parts) {
    SignatureMatrix matrix = system.matrix();
    for (int row : parts.overdeterminedRows()) {
      if (matrix.start(row) == matrix.start(row + 1)) {
        Equation empty = system.equations().get(row);
        String outcome =
            SamplePoint.generic(system.graph(), 1).value(Occurrences.residual(empty)) == 0
                ? "are redundant (they reduce to 0 = 0) and "
                : "contradict each other (they reduce to " + Printer.brief(empty) + ") and ";
        return failure(system, new int[] {row}, undetermined(system, parts), outcome);
      }
    }
    return failure(
        system,
        parts.overdeterminedRows(),
        undetermined(system, parts),
        "are redundant or contradict each other, and ");
  }

  /** The unknowns that can move in the linearized under-determined part, with d/dt as a number. */
  private static int[] undetermined(EquationSystem system, DulmageMendelsohn parts) {
    SamplePoint point = SamplePoint.generic(system.graph(), 1);
    Map<Integer, Map<Integer, Double>> transposed = new TreeMap<>();
    Arrays.stream(parts.underdeterminedColumns())
        .forEach(column -> transposed.put(column, new HashMap<>()));
    for (int row : parts.underdeterminedRows()) {
      Gradient.of(
              Occurrences.residual(system.equations().get(row)),
              e -> e.op() == Op.VARIABLE && transposed.containsKey(system.column(e.variable())))
          .forEach(
              (leaf, partial) ->
                  Objects.requireNonNull(transposed.get(system.column(leaf.variable())))
                      .merge(
                          row,
                          point.value(partial) * Math.pow(Math.E, leaf.number()),
                          Double::sum));
    }
    List<Map<Integer, Estimate>> matrix = new ArrayList<>();
    for (Map<Integer, Double> values : transposed.values()) {
      Map<Integer, Estimate> estimates = new HashMap<>();
      values.forEach((row, value) -> estimates.put(row, Estimate.of(value, null)));
      matrix.add(estimates);
    }
    Elimination elimination = Elimination.tracing(matrix, (row, entry) -> 0);
    elimination.takeAll();
    List<Integer> columns = List.copyOf(transposed.keySet());
    return elimination.dependentRows().stream()
        .limit(MAX_LISTED)
        .flatMap(place -> elimination.dependence(place, Estimate.of(1, null)).keySet().stream())
        .distinct()
        .mapToInt(columns::get)
        .toArray();
  }

  private ModelException failure(EquationSystem system, int[] rows, int[] columns, String outcome) {
    List<Equation> equations =
        written(Arrays.stream(rows).mapToObj(system.equations()::get).toList());
    List<Variable> unknowns =
        Arrays.stream(columns)
            .mapToObj(system.unknowns()::get)
            .filter(unknown -> !Auxiliaries.isAuxiliary(unknown))
            .toList();
    List<String> values =
        changes.stream()
            .filter(change -> change.kind() == RepairReport.Kind.PARAMETERS)
            .map(RepairReport.Change::result)
            .distinct()
            .toList();
    String floating = Wording.missingReference(system.graph(), unknowns);
    return new ModelException(
        Diagnostic.error(
                Code.SINGULAR_JACOBIAN,
                Wording.place(system.graph(), equations.get(0).getOrigin(), equations),
                "the system Jacobian is singular"
                    + (values.isEmpty() ? "" : " for " + Wording.list(values, MAX_LISTED))
                    + ": these equations "
                    + outcome
                    + "do not determine "
                    + Wording.names(system.graph(), unknowns, MAX_LISTED))
            .withNotes(Wording.notes(equations, MAX_LISTED))
            .withHint(
                floating.isEmpty()
                    ? "replace one of these equations by one that is independent of the others"
                    : floating));
  }

  /** The model's own equations behind the given ones. */
  private List<Equation> written(List<Equation> equations) {
    Set<Equation> seen = new LinkedHashSet<>(equations);
    Deque<Equation> pending = new ArrayDeque<>(equations);
    while (!pending.isEmpty()) {
      sources.getOrDefault(pending.remove(), List.of()).stream()
          .filter(seen::add)
          .forEach(pending::add);
    }
    return seen.stream().filter(equation -> !sources.containsKey(equation)).toList();
  }
}
