package org.sigmo.analysis.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.Elimination;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.StateSelect;
import org.sigmo.graph.Variable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.Structure;

/**
 * Chooses the states by the dummy derivative method (Mattsson and Söderlind 1993). At level l the
 * equations with c ≥ l, differentiated c − l times, constrain the derivatives of order d − l; those
 * outside a basis of their Jacobian are states. Levels are independent of each other.
 */
public final class StateSelection {
  /** How much a variable is wanted as a state. */
  private enum Wish {
    NEVER,
    /** The model has no derivative of it. */
    UNFIT,
    AVOID,
    DEFAULT,
    HAS_START,
    FIXED,
    PREFER,
    ALWAYS;

    @SuppressWarnings("EnumOrdinal")
    int rank() {
      return ordinal();
    }
  }

  /** Units are inferred for up to this many equations; beyond that, nominal values count alone. */
  private static final int MOST_SCALED = 2000;

  private final EquationSystem system;
  private final Structure structure;
  private final SystemJacobian jacobian;
  private final SamplePoint point;
  private final Set<Variable> reinitialized = new HashSet<>();
  private final Numbering states;
  private final List<StateSet> sets = new ArrayList<>();

  public StateSelection(EquationSystem system, Structure structure, SystemJacobian jacobian) {
    this.system = system;
    this.structure = structure;
    this.jacobian = jacobian;
    SamplePoint plain = SamplePoint.generic(system.graph(), 1);
    int size = system.equations().size();
    boolean isScaled =
        size <= MOST_SCALED && IntStream.range(0, size).anyMatch(row -> structure.c(row) > 0);
    point = isScaled ? jacobian.scaled(plain) : plain;
    system.graph().getActions().stream()
        .filter(action -> action.getKind() == ActionKind.REINIT)
        .forEach(action -> reinitialized.add(action.getTarget()));
    int[] rows = IntStream.range(0, system.equations().size()).toArray();
    int[] columns = rows;
    List<Expr> chosen = new ArrayList<>();
    for (int next = 1; columns.length > 0; next++) {
      int level = next;
      rows = Arrays.stream(rows).filter(row -> structure.c(row) >= level).toArray();
      columns = Arrays.stream(columns).filter(column -> structure.d(column) >= level).toArray();
      chosen.addAll(select(level, rows, columns));
    }
    chosen.sort(
        Comparator.<Expr>comparingInt(state -> system.column(state.variable()))
            .thenComparingInt(Expr::number));
    states = Numbering.of(chosen);
  }

  /** The states that hold throughout, in declaration order. */
  public List<Expr> states() {
    return states;
  }

  public List<StateSet> sets() {
    return sets;
  }

  /**
   * A warning for each StateSelect.always that is no state, and each StateSelect.never that is one.
   */
  public List<Diagnostic> unmetWishes() {

    List<Diagnostic> warnings = new ArrayList<>();
    for (Variable variable : system.unknowns()) {
      boolean always = variable.getStateSelect() == StateSelect.ALWAYS;
      if ((always || variable.getStateSelect() == StateSelect.NEVER)
          && states.contains(system.graph().getExpressions().variable(variable)) != always) {
        warnings.add(
            Diagnostic.warning(
                Code.STATE_SELECTION,
                variable.getOrigin(),
                variable.getName()
                    + (always
                        ? " has StateSelect.always, but the constraints leave no room for it as a state"
                        : " has StateSelect.never, but no other variable can take its place as a state")));
      }
    }
    return warnings;
  }

  private Expr candidate(int column, int level) {
    return system
        .graph()
        .getExpressions()
        .variable(system.unknowns().get(column), structure.d(column) - level);
  }

  private Wish wish(int column, int level) {
    Variable variable = system.unknowns().get(column);
    int order = structure.d(column) - level;
    StateSelect select = variable.getStateSelect();
    if (order == 0 && (select == StateSelect.ALWAYS || reinitialized.contains(variable))) {
      return Wish.ALWAYS;
    }
    if (order == 0 && select == StateSelect.PREFER) {
      return Wish.PREFER;
    }
    if (select == StateSelect.NEVER || order >= system.highestOrder(column)) {
      return select == StateSelect.NEVER ? Wish.NEVER : Wish.UNFIT;
    }
    return select == StateSelect.AVOID
        ? Wish.AVOID
        : variable.isFixed()
            ? Wish.FIXED
            : variable.getStart() != null ? Wish.HAS_START : Wish.DEFAULT;
  }

  /** Returns the level's states that hold throughout. */
  private List<Expr> select(int level, int[] rows, int[] columns) {
    Elimination elimination =
        Elimination.of(Arrays.stream(rows).mapToObj(jacobian::row).toList(), point::value);
    var varying = new BitSet();
    for (int row : rows) {
      SparseRow entries = jacobian.row(row);

      for (int k = 0; k < entries.size(); k++) {
        if (entries.entry(k).varies()) {
          varying.set(entries.column(k));
        }
      }
    }
    int[] byLength = elimination.columnsByLength();
    var order = new long[byLength.length];
    for (int k = 0; k < order.length; k++) {
      // Among equals, a column of constant entries makes the safer pivot.
      long rank = 2L * wish(byLength[k], level).rank() + (varying.get(byLength[k]) ? 1 : 0);
      order[k] = rank << 32 | k;
    }
    Arrays.sort(order);
    IntList basis =
        basis(
            elimination,
            rows,
            Arrays.stream(order).mapToInt(key -> byLength[(int) key]).toArray(),
            level);
    var unavailable = new BitSet();
    Arrays.stream(basis.toArray()).forEach(unavailable::set);
    if (!elimination.hasFullRowRank()) {
      throw new ModelException(
          Code.SINGULAR_JACOBIAN,
          system.equations().get(rows[0]).getOrigin(),
          "the model's constraints are not independent");
    }

    var pivoting =
        new Pivoting(
            jacobian,
            rows,
            basis.toArray(),
            column -> mayBeState(column, level),
            column -> wish(column, level) != Wish.ALWAYS,
            this::turns);
    for (Pivoting.Group group : pivoting.groups()) {
      List<Integer> candidates =
          group.candidates().stream()
              .sorted(Comparator.comparing(column -> wish(column, level)))
              .toList();
      candidates.forEach(unavailable::set);
      sets.add(set(group, candidates, level));
    }
    return Arrays.stream(columns)
        .filter(column -> !unavailable.get(column))
        .mapToObj(column -> candidate(column, level))
        .toList();
  }

  /** Takes the columns, which are in the order of their wishes. */
  private IntList basis(Elimination elimination, int[] rows, int[] columns, int level) {
    IntPredicate isUnforced =
        place -> !Occurrences.residual(system.equations().get(rows[place])).contains(Op.TIME);
    var basis = new IntList();
    IntToDoubleFunction unit = column -> point.magnitude(candidate(column, level));
    for (int next = 0; next < columns.length; ) {
      Wish wish = wish(columns[next], level);
      var equals = new IntList();
      do {
        equals.add(columns[next++]);
      } while (next < columns.length && wish(columns[next], level) == wish && wish != Wish.UNFIT);
      Dummies.choose(elimination, equals, unit, isUnforced, basis);
    }
    return basis;
  }

  /** Whether a column may take a state's place during the run. An alias of such a one may too. */
  private boolean mayBeState(int column, int level) {
    Wish wish = wish(column, level);
    return wish == Wish.UNFIT
        ? structure.d(column) - level < jacobian.aliases().highestOrder(column)
        : wish != Wish.NEVER;
  }

  /**
   * Whether an entry is zero in some mode or where its column's variable is, or follows a sine or
   * cosine of it.
   */
  private boolean turns(int column, Expr entry) {
    Variable variable = system.unknowns().get(column);
    Expr value = entry.pool().variable(variable);
    if (variable.getStateSelect() != StateSelect.NEVER && vanishesInAMode(entry)) {
      return true;
    }
    if (variable.getStateSelect() == StateSelect.NEVER
        || (variable.getMin() != null
            && variable.getMin().isLiteral()
            && variable.getMin().value() >= 0)) {
      return false;
    }
    return Rewriter.replacing(e -> e.equals(value) ? entry.pool().real(0) : null).apply(entry).is(0)
        || Walk.all(entry).stream()
            .anyMatch(e -> (e.op() == Op.SIN || e.op() == Op.COS) && e.operand(0).equals(value));
  }

  private static boolean vanishesInAMode(Expr entry) {
    return Walk.postOrder(
            List.of(entry), e -> e.op() == Op.IF || e.op() == Op.NEGATE || e.op().isTransparent())
        .stream()
        .anyMatch(
            e ->
                e.op() == Op.IF
                    && e.operand(0).varies()
                    && (e.operand(1).is(0) || e.operand(2).is(0)));
  }

  /** The run weighs a candidate by its nominal value, and takes one without for 1. */
  private double unit(int column, int level) {
    boolean isGiven = system.unknowns().get(column).getNominal() != null;
    return isGiven ? 1 : point.magnitude(candidate(column, level));
  }

  private Map<Integer, Expr> inUnits(int row, int level) {
    Map<Integer, Expr> entries = new LinkedHashMap<>(jacobian.row(row));
    entries.replaceAll((column, entry) -> entry.pool().real(unit(column, level)).times(entry));
    return entries;
  }

  private StateSet set(Pivoting.Group group, List<Integer> candidates, int level) {
    Map<Integer, Integer> places = new HashMap<>();
    Stream.concat(group.intermediates().stream(), candidates.stream())
        .forEach(column -> places.put(column, places.size()));
    List<SparseRow> matrix =
        group.rows().stream()
            .map(
                row -> SparseRow.of(inUnits(row, level), column -> places.getOrDefault(column, -1)))
            .toList();
    return new StateSet(
        candidates.stream().map(column -> candidate(column, level)).toList(),
        candidates.stream().map(column -> unit(column, level)).toList(),
        group.intermediates().size(),
        matrix,
        system.equations().get(group.rows().get(group.rows().size() - 1)).getOrigin());
  }
}
