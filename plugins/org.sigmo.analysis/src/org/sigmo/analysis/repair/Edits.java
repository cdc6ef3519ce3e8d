package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.Structure;

/**
 * The equations with their offsets as one round of a repair finds them, and its changes to them.
 */
final class Edits {
  private static final int MAX_LISTED = 6;

  final EquationSystem system;
  final Structure structure;
  final Expressions pool;
  final Differentiator derivative = Differentiator.inTime();
  private final Repair repair;
  private final Map<Integer, Equation> replaced = new HashMap<>();
  private final List<Equation> added = new ArrayList<>();

  Edits(EquationSystem system, Structure structure, Repair repair) {
    this.system = system;
    this.structure = structure;
    this.repair = repair;
    pool = system.graph().getExpressions();
  }

  Equation equation(int row) {
    return system.equations().get(row);
  }

  Expr residual(int row) {
    return Occurrences.residual(equation(row));
  }

  /** A row's residual, differentiated until its offset is the given one. */
  Expr residual(int row, int offset) {
    return differentiated(residual(row), structure.c(row) - offset);
  }

  Expr differentiated(Expr e, int times) {
    Expr result = e;
    for (int i = 0; i < times; i++) {
      result = derivative.apply(result);
    }
    return result;
  }

  /** The highest derivative of a column that an equation with this offset may hold. */
  Expr leading(int column, int offset) {
    return pool.variable(system.unknowns().get(column), structure.d(column) - offset);
  }

  boolean isLeading(Expr leaf, Set<Integer> columns, int offset) {
    return Occurrences.isContinuous(leaf)
        && columns.contains(system.column(leaf.variable()))
        && excess(leaf, offset) == 0;
  }

  /** By how much a leaf's order exceeds that of the leading derivative. */
  int excess(Expr leaf, int offset) {
    int column = system.column(leaf.variable());
    return column < 0 ? -1 : leaf.number() + offset - structure.d(column);
  }

  Expr newVariable(Origin origin, double start) {
    Variable variable =
        Auxiliaries.variable(
            "y" + system.graph().getVariables().size(),
            ValueType.REAL,
            Variability.CONTINUOUS,
            origin);
    variable.setStart(pool.real(Double.isFinite(start) ? start : 0));
    system.graph().getVariables().add(variable);
    return pool.variable(variable);
  }

  /** A new variable with its equation, which is also added to the texts. */
  Expr define(Expr meaning, double start, Set<Integer> sources, List<String> texts) {
    int place = sources.iterator().next();
    Expr fresh = newVariable(equation(place).getOrigin(), start);
    add(fresh.minus(meaning), place, sources);
    texts.add(fresh + " = " + meaning);
    return fresh;
  }

  /** Adds an equation that comes from some rows, at the place of one of them. */
  void add(Expr residual, int place, Collection<Integer> sources) {
    added.add(repair.derive(residual, equation(place).getOrigin(), equations(sources)));
  }

  /** Returns the new equation as text. */
  String replace(int row, Expr residual, Collection<Integer> sources) {
    Equation equation = repair.derive(residual, equation(row).getOrigin(), equations(sources));
    replaced.put(row, equation);
    return Printer.brief(equation);
  }

  /** Gives a row another form. Returns whether that differs. */
  boolean rewrite(int row, Expr residual) {
    boolean differs = !residual.equals(residual(row));
    if (differs) {
      replace(row, residual, List.of(row));
    }
    return differs;
  }

  boolean isReplaced(int row) {
    return replaced.containsKey(row);
  }

  void note(RepairReport.Kind kind, Collection<Integer> rows, List<String> results) {
    repair.note(kind, equations(rows), Wording.list(results, MAX_LISTED));
  }

  private List<Equation> equations(Collection<Integer> rows) {
    return rows.stream().map(this::equation).toList();
  }

  /** Writes the changes into the graph. */
  void apply() {
    List<Equation> all = new ArrayList<>(system.equations());
    replaced.forEach(all::set);
    all.addAll(added);
    system.graph().getEquations().clear();
    system.graph().getEquations().addAll(all);
  }
}
