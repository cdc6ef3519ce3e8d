package org.sigmo.analysis.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sigmo.analysis.AffineAliases;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.SystemJacobian;
import org.sigmo.analysis.Wording;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Differentiator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.Structure;

/**
 * One round of equivalent changes to singular blocks, each of which lowers the value of the
 * signature matrix: the LC and ES conversions (Tan, Nedialkov and Pryce) and augmentation (Oki).
 * They are all made with the same offsets, which stay feasible.
 */
final class Conversions {
  private static final int MAX_LISTED = 6;

  private final EquationSystem system;
  private final Structure structure;
  private final SystemJacobian jacobian;
  private final Expressions pool;
  private final Samples samples;
  private final Freezing freezing;
  private final Pruning pruning;
  private final Assumptions checks;
  private final Repair repair;
  private final Differentiator derivative = Differentiator.inTime();
  private final Map<Integer, Equation> replaced = new HashMap<>();
  private final List<Equation> added = new ArrayList<>();

  Conversions(EquationSystem system, Structure structure, SystemJacobian jacobian, Repair repair) {
    this.system = system;
    this.structure = structure;
    this.jacobian = jacobian;
    this.repair = repair;
    pool = system.graph().getExpressions();
    samples = new Samples(system.graph(), jacobian::scaled);
    freezing = new Freezing(samples);
    pruning = new Pruning(samples, freezing);
    checks = new Assumptions(system.graph(), samples.first);
  }

  /**
   * Prepares to write a block's equations without aliases, if its entries hold any. The value of
   * the signature matrix does not rise by that.
   */
  boolean inlineAliases(int block) {
    AffineAliases aliases = jacobian.aliases();
    Map<Integer, Map<Integer, Expr>> matrix = jacobian.block(block);
    if (entries(matrix, matrix.keySet()).stream().allMatch(e -> aliases.inline(e).equals(e))) {
      return false;
    }
    for (int row : matrix.keySet()) {
      Expr residual = Occurrences.residual(system.equations().get(row));
      if (!aliases.ties(row) && !aliases.inline(residual).equals(residual)) {
        replace(row, aliases.inline(residual), equations(List.of(row)));
      }
    }
    return true;
  }

  /** Prepares changes to a block; false if there is none to make. */
  boolean convert(int block) {
    Map<Integer, Map<Integer, Expr>> matrix = jacobian.block(block);
    var rows = new Dependences(matrix, structure::c, samples, pruning, pool);
    List<Dependences.Dependence> sampled = rows.sampled();
    if (freeze(rows, sampled, matrix)) {
      return true;
    }
    List<Expr> entries = entries(matrix, matrix.keySet());
    // A function may be flat at the sample points only.
    if (Walk.postOrder(entries, Expr::varies).stream()
        .anyMatch(e -> e.op() == Op.RESULT && e.varies() && samples.first.value(e) == 0)) {
      return false;
    }
    freezing.freezeSwitches(entries);
    Set<Integer> columns =
        Arrays.stream(jacobian.blocks().columns(block))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    List<Dependences.Dependence> exact =
        sampled.stream().map(rows::exact).filter(Objects::nonNull).toList();
    // Weights that vary may have poles, so invariant ones come first.
    for (boolean varying : new boolean[] {false, true}) {
      List<Dependences.Dependence> fit =
          exact.stream()
              .filter(one -> one.varies() == varying)
              .filter(one -> !uses(one, leaf -> isLeading(leaf, columns, structure.c(one.row()))))
              .toList();
      fit.forEach(one -> combine(one, columns));
      if (!fit.isEmpty()
          || substitute(matrix, columns, varying)
          || (!varying && sampled.stream().anyMatch(one -> name(one, columns)))) {
        return true;
      }
    }
    exact.stream()
        .limit(1)
        .forEach(one -> augment(withOneBranch(rows, one, matrix), columns, matrix));
    return !exact.isEmpty();
  }

  private static List<Expr> entries(
      Map<Integer, Map<Integer, Expr>> matrix, Collection<Integer> rows) {
    return rows.stream()
        .flatMap(row -> matrix.getOrDefault(row, Map.of()).values().stream())
        .toList();
  }

  /** Freezes the parameters behind the dependences that other values would not have. */
  private boolean freeze(
      Dependences rows,
      List<Dependences.Dependence> sampled,
      Map<Integer, Map<Integer, Expr>> matrix) {
    boolean any = false;
    for (Dependences.Dependence one : sampled) {
      Set<Integer> members = one.weights().keySet();
      List<Expr> frozen =
          rows.deficiency(members, samples.otherParameters) > 0
              ? List.of()
              : freezing.freeze(entries(matrix, members));
      if (!frozen.isEmpty()) {
        any = true;
        repair.note(
            RepairReport.Kind.PARAMETERS,
            equations(members),
            Wording.list(frozen.stream().map(freezing::describe).toList(), MAX_LISTED));
      }
    }
    return any;
  }

  /**
   * Whether a leaf is the highest derivative that an equation with this offset may hold of one of
   * the columns.
   */
  private boolean isLeading(Expr leaf, Set<Integer> columns, int offset) {
    return Occurrences.isContinuous(leaf)
        && columns.contains(system.column(leaf.variable()))
        && excess(leaf, offset) == 0;
  }

  private int excess(Expr leaf, int offset) {
    int column = system.column(leaf.variable());
    return column < 0 ? -1 : leaf.number() + offset - structure.d(column);
  }

  private static boolean uses(Dependences.Dependence dependence, Predicate<Expr> test) {
    return Occurrences.direct(List.copyOf(dependence.weights().values())).stream()
        .filter(Occurrences::isContinuous)
        .anyMatch(test);
  }

  private Expr differentiated(Expr e, int times) {
    Expr result = e;
    for (int i = 0; i < times; i++) {
      result = derivative.apply(result);
    }
    return result;
  }

  /** A row's residual, differentiated until its offset is the given one. */
  private Expr residual(int row, int offset) {
    return differentiated(
        Occurrences.residual(system.equations().get(row)), structure.c(row) - offset);
  }

  /** LC: the weighted sum of the equations has none of the block's leading derivatives. */
  private void combine(Dependences.Dependence dependence, Set<Integer> columns) {
    if (dependence.weights().keySet().stream().anyMatch(replaced::containsKey)) {
      return;
    }
    int offset = structure.c(dependence.row());
    List<Expr> terms = new ArrayList<>();
    dependence.weights().forEach((row, weight) -> terms.add(weight.times(residual(row, offset))));
    List<Equation> sources = equations(dependence.weights().keySet());
    Equation sum =
        replace(
            dependence.row(),
            pruned(dependence.row(), pool.sum(terms), leaf -> isLeading(leaf, columns, offset)),
            sources);
    repair.note(RepairReport.Kind.COMBINATION, sources, Printer.brief(sum));
  }

  /**
   * ES: along a null vector v of the block, x_j = y_j + v_j x_l takes x_l's leading derivative out
   * of it.
   */
  private boolean substitute(
      Map<Integer, Map<Integer, Expr>> matrix, Set<Integer> columns, boolean varying) {
    Map<Integer, Map<Integer, Expr>> transposed = new TreeMap<>();
    columns.forEach(column -> transposed.put(column, new TreeMap<>()));
    matrix.forEach(
        (row, entries) ->
            entries.forEach(
                (column, entry) -> Objects.requireNonNull(transposed.get(column)).put(row, entry)));
    var kernel = new Dependences(transposed, column -> 0, samples, pruning, pool);
    for (Dependences.Dependence sampled : kernel.sampled()) {
      Dependences.Dependence direction = kernel.exact(sampled);
      if (direction == null || direction.varies() != varying) {
        continue;
      }
      Set<Integer> moved = direction.weights().keySet();
      Set<Integer> rows = new TreeSet<>();
      moved.forEach(column -> rows.addAll(transposed.getOrDefault(column, Map.of()).keySet()));
      int offset = rows.stream().mapToInt(structure::c).max().orElse(0);
      if (moved.size() > 1
          && moved.stream().allMatch(column -> structure.d(column) >= offset)
          && !uses(
              direction,
              leaf ->
                  excess(leaf, offset)
                      >= (columns.contains(system.column(leaf.variable()))
                              && !moved.contains(system.column(leaf.variable()))
                          ? 1
                          : 0))) {
        substitute(direction, rows, offset);
        return true;
      }
    }
    return false;
  }

  private void substitute(Dependences.Dependence direction, Set<Integer> rows, int offset) {
    List<Equation> sources = equations(rows);
    Expr kept = leading(direction.row(), offset);
    Map<Integer, Expr> replacements = new HashMap<>();
    List<String> texts = new ArrayList<>();
    direction
        .weights()
        .forEach(
            (column, weight) -> {
              if (column != direction.row()) {
                Expr meaning = leading(column, offset).minus(weight.times(kept));
                Expr fresh =
                    newVariable(
                        system.unknowns().get(column).getOrigin(), samples.start.value(meaning));
                added.add(repair.derive(fresh.minus(meaning), sources.get(0).getOrigin(), sources));
                replacements.put(column, fresh.plus(weight.times(kept)));
                texts.add(fresh + " = " + meaning);
              }
            });
    for (int row : rows) {
      int own = structure.c(row);
      Expr changed =
          Pruning.substituted(
              residual(row, own),
              leaf ->
                  isLeading(leaf, replacements.keySet(), own)
                      ? differentiated(
                          Objects.requireNonNull(replacements.get(system.column(leaf.variable()))),
                          offset - own)
                      : null);
      replace(
          row,
          pruned(row, changed, leading(direction.row(), own)::equals),
          equations(List.of(row)));
    }
    repair.note(RepairReport.Kind.SUBSTITUTION, sources, Wording.list(texts, MAX_LISTED));
  }

  /**
   * Rows that see the leading derivatives only through fewer common subexpressions get a new
   * variable for each of those. That needs no proof, and has no branches.
   */
  private boolean name(Dependences.Dependence dependence, Set<Integer> columns) {
    Set<Integer> rows = dependence.weights().keySet();
    int offset = structure.c(dependence.row());
    if (rows.stream().anyMatch(row -> structure.c(row) != offset)) {
      return false;
    }
    List<Expr> common =
        CommonParts.of(
            rows.stream().map(row -> residual(row, offset)).toList(),
            leaf -> isLeading(leaf, columns, offset));
    if (common.isEmpty() || common.size() >= rows.size()) {
      return false;
    }
    List<Equation> sources = equations(rows);
    Map<Expr, Expr> names = new HashMap<>();
    List<String> texts = new ArrayList<>();
    for (Expr part : common.stream().filter(e -> e.op() != Op.VARIABLE).toList()) {
      Expr fresh = newVariable(sources.get(0).getOrigin(), samples.start.value(part));
      names.put(part, fresh);
      added.add(repair.derive(fresh.minus(part), sources.get(0).getOrigin(), sources));
      texts.add(fresh + " = " + part);
    }
    for (int row : rows) {
      replace(row, Pruning.substituted(residual(row, offset), names::get), equations(List.of(row)));
    }
    repair.note(RepairReport.Kind.SUBSTITUTION, sources, Wording.list(texts, MAX_LISTED));
    return true;
  }

  /**
   * With the other equations solved for a basis, the dependent one no longer depends on the rest of
   * the leading derivatives. Copies do that solving: new variables stand for the basis, and numbers
   * for the rest. They begin at the start values, and so on the original's branch. That holds only
   * locally, so the run checks the equation that gave way.
   */
  private void augment(
      Dependences.Dependence dependence,
      Set<Integer> columns,
      Map<Integer, Map<Integer, Expr>> matrix) {
    int offset = structure.c(dependence.row());
    ToDoubleFunction<Expr> anchor = new Anchor(dependence, matrix, samples)::value;
    Map<Expr, Expr> copies = new HashMap<>();
    for (int column : dependence.basis()) {
      Expr leaf = leading(column, offset);
      copies.put(leaf, newVariable(leaf.variable().getOrigin(), anchor.applyAsDouble(leaf)));
    }
    List<Equation> sources = equations(dependence.weights().keySet());
    for (int row : dependence.weights().keySet()) {
      Expr copy =
          Pruning.substituted(
              residual(row, offset),
              leaf ->
                  isLeading(leaf, columns, offset)
                      ? copies.getOrDefault(leaf, pool.real(anchor.applyAsDouble(leaf)))
                      : null);
      if (row == dependence.row()) {
        repair.note(
            RepairReport.Kind.AUGMENTATION, sources, Printer.brief(replace(row, copy, sources)));
        checks.requireEquation(system.equations().get(row));
      } else {
        added.add(repair.derive(copy, system.equations().get(row).getOrigin(), sources));
      }
    }
  }

  /** Of the dependences among the same rows, one whose copies are linear has a single branch. */
  private Dependences.Dependence withOneBranch(
      Dependences rows, Dependences.Dependence given, Map<Integer, Map<Integer, Expr>> matrix) {
    int offset = structure.c(given.row());
    return given.weights().keySet().stream()
        .filter(row -> structure.c(row) == offset)
        .limit(MAX_LISTED)
        .map(row -> rows.leaving(given, row))
        .filter(Objects::nonNull)
        .filter(one -> hasLinearCopies(one, matrix))
        .findFirst()
        .orElse(given);
  }

  private boolean hasLinearCopies(
      Dependences.Dependence dependence, Map<Integer, Map<Integer, Expr>> matrix) {
    int offset = structure.c(dependence.row());
    Set<Integer> basis = Set.copyOf(dependence.basis());
    return Occurrences.direct(dependence.basisEntries(matrix)).stream()
        .noneMatch(leaf -> isLeading(leaf, basis, offset));
  }

  /** The expression without the leading derivatives that cancel in it. */
  private Expr pruned(int row, Expr e, Predicate<Expr> cancels) {
    Pruning.Pruned pruned = pruning.pruned(e, cancels);
    if (!pruned.isProved()) {
      checks.requireIdentity(system.equations().get(row), e, pruned.value());
    }
    return pruned.value();
  }

  private Expr leading(int column, int offset) {
    return pool.variable(system.unknowns().get(column), structure.d(column) - offset);
  }

  private Expr newVariable(Origin origin, double start) {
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

  private List<Equation> equations(Collection<Integer> rows) {
    return rows.stream().map(system.equations()::get).toList();
  }

  private Equation replace(int row, Expr residual, List<Equation> sources) {
    Equation equation = repair.derive(residual, system.equations().get(row).getOrigin(), sources);
    replaced.put(row, equation);
    return equation;
  }

  /** Writes the changes into the graph. */
  void apply() {
    List<Equation> all = new ArrayList<>(system.equations());
    replaced.forEach(all::set);
    all.addAll(added);
    system.graph().getEquations().clear();
    system.graph().getEquations().addAll(all);
    freezing.apply(system.graph());
  }
}
