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
import java.util.stream.Collectors;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.AffineAliases;
import org.sigmo.analysis.jacobian.KnownFactors;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.analysis.repair.Dependences.Dependence;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;
import org.sigmo.structure.Structure;

/**
 * One round of equivalent changes to singular blocks, each of which lowers the value of the
 * signature matrix: names for common subexpressions, the LC and ES conversions (Tan, Nedialkov and
 * Pryce), and {@link Augmentation}. They are all made with the same offsets, which stay feasible.
 */
final class Conversions {
  private final Edits edits;
  private final Structure structure;
  private final SystemJacobian jacobian;
  private final Samples samples;
  private final Freezing freezing;
  private final Pruning pruning;
  private final Naming naming;
  private final Assumptions assumptions;

  Conversions(EquationSystem system, Structure structure, SystemJacobian jacobian, Repair repair) {
    this.structure = structure;
    this.jacobian = jacobian;
    edits = new Edits(system, structure, repair);
    samples = new Samples(system.graph(), jacobian::scaled);
    freezing = new Freezing(samples);
    pruning = new Pruning(samples, freezing);
    naming = new Naming(edits, samples.start);
    assumptions = new Assumptions(system.graph(), samples.first);
  }

  /** Prepares to take multiples of equations out of others, if they mislead in a singular block. */
  boolean removeMultiples() {
    KnownFactors factors = jacobian.factors();
    if (jacobian.singularBlocks().stream()
        .map(jacobian.blocks()::rows)
        .noneMatch(factors::mislead)) {
      return false;
    }
    edits.note(
        RepairReport.Kind.SUBSTITUTION,
        factors.shortened().keySet(),
        List.of("what other equations give"));
    factors.shortened().forEach((row, residual) -> edits.rewrite(row, pruning.pruned(residual)));
    return true;
  }

  /**
   * Prepares to write a block's equations without aliases, if its entries vary. The value of the
   * signature matrix does not rise by that.
   */
  boolean inlineAliases(int block) {
    AffineAliases aliases = jacobian.aliases();
    Map<Integer, Map<Integer, Expr>> matrix = jacobian.block(block);
    if (entries(matrix, matrix.keySet()).stream().noneMatch(Expr::varies)) {
      return false;
    }
    boolean any = false;
    for (int row : matrix.keySet()) {
      any |= !aliases.ties(row) && edits.rewrite(row, aliases.inline(edits.residual(row)));
    }
    return any;
  }

  /** Prepares variables for what a block with varying entries has at several orders. */
  boolean nameChangesOfVariables(int block) {
    Map<Integer, Map<Integer, Expr>> matrix = jacobian.block(block);
    return entries(matrix, matrix.keySet()).stream().anyMatch(Expr::varies)
        && naming.nameDifferentiatedParts(matrix.keySet(), columns(block));
  }

  private Set<Integer> columns(int block) {
    return Arrays.stream(jacobian.blocks().columns(block))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Prepares changes to a block; false if there is none to make. */
  boolean convert(int block) {
    Map<Integer, Map<Integer, Expr>> matrix = jacobian.block(block);
    var rows = new Dependences(matrix, structure::c, samples, pruning, edits.pool);
    List<Dependence> sampled = rows.sampled();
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
    Set<Integer> columns = columns(block);
    // Among rows of one offset, constant weights give the same without a new variable.
    if (sampled.stream()
        .filter(one -> !rows.holds(one) || hasSeveralOffsets(one))
        .anyMatch(one -> naming.nameCommonParts(one.weights().keySet(), columns))) {
      return true;
    }
    List<Dependence> exact = sampled.stream().map(rows::exact).filter(Objects::nonNull).toList();
    // Weights that vary may have poles, so invariant ones come first.
    for (boolean varying : new boolean[] {false, true}) {
      List<Dependence> fit =
          exact.stream()
              .filter(one -> one.varies() == varying)
              .filter(
                  one -> !uses(one, leaf -> edits.isLeading(leaf, columns, structure.c(one.row()))))
              .toList();
      fit.forEach(one -> combine(one, columns));
      if (!fit.isEmpty() || substitute(matrix, columns, varying)) {
        return true;
      }
    }
    if (!exact.isEmpty()) {
      new Augmentation(edits, samples, matrix, columns).augment(rows, exact.get(0), assumptions);
    }
    return !exact.isEmpty();
  }

  private boolean hasSeveralOffsets(Dependence dependence) {
    return dependence.weights().keySet().stream().map(structure::c).distinct().count() > 1;
  }

  private static List<Expr> entries(
      Map<Integer, Map<Integer, Expr>> matrix, Collection<Integer> rows) {
    return rows.stream()
        .flatMap(row -> matrix.getOrDefault(row, Map.of()).values().stream())
        .toList();
  }

  private static boolean uses(Dependence dependence, Predicate<Expr> test) {
    return Occurrences.direct(List.copyOf(dependence.weights().values())).stream()
        .filter(Occurrences::isContinuous)
        .anyMatch(test);
  }

  /** Freezes the parameters behind the dependences that other values would not have. */
  private boolean freeze(
      Dependences rows, List<Dependence> sampled, Map<Integer, Map<Integer, Expr>> matrix) {
    boolean any = false;
    for (Dependence one : sampled) {
      Set<Integer> members = one.weights().keySet();
      List<Expr> frozen =
          rows.deficiency(members, samples.otherParameters) > 0
              ? List.of()
              : freezing.freeze(entries(matrix, members));
      if (!frozen.isEmpty()) {
        any = true;
        edits.note(
            RepairReport.Kind.PARAMETERS,
            members,
            frozen.stream().map(freezing::describe).toList());
      }
    }
    return any;
  }

  /** LC: the weighted sum of the equations has none of the block's leading derivatives. */
  private void combine(Dependence dependence, Set<Integer> columns) {
    Set<Integer> rows = dependence.weights().keySet();
    if (rows.stream().anyMatch(edits::isReplaced)) {
      return;
    }
    int offset = structure.c(dependence.row());
    List<Expr> terms = new ArrayList<>();
    dependence
        .weights()
        .forEach((row, weight) -> terms.add(weight.times(edits.residual(row, offset))));
    Expr sum =
        pruned(
            dependence.row(),
            edits.pool.sum(terms),
            leaf -> edits.isLeading(leaf, columns, offset));
    edits.note(
        RepairReport.Kind.COMBINATION, rows, List.of(edits.replace(dependence.row(), sum, rows)));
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
    var kernel = new Dependences(transposed, column -> 0, samples, pruning, edits.pool);
    for (Dependence sampled : kernel.sampled()) {
      Dependence direction = kernel.exact(sampled);
      if (direction == null || direction.varies() != varying) {
        continue;
      }
      Set<Integer> moved = direction.weights().keySet();
      Set<Integer> rows = new TreeSet<>();
      moved.forEach(column -> rows.addAll(transposed.getOrDefault(column, Map.of()).keySet()));
      int offset = rows.stream().mapToInt(structure::c).max().orElse(0);
      Predicate<Expr> isTooHigh =
          leaf -> {
            int column = edits.system.column(leaf.variable());
            boolean stays = columns.contains(column) && !moved.contains(column);
            return edits.excess(leaf, offset) >= (stays ? 1 : 0);
          };
      if (moved.size() > 1
          && moved.stream().allMatch(column -> structure.d(column) >= offset)
          && !uses(direction, isTooHigh)) {
        substitute(direction, rows, offset);
        return true;
      }
    }
    return false;
  }

  private void substitute(Dependence direction, Set<Integer> rows, int offset) {
    Expr kept = edits.leading(direction.row(), offset);
    Map<Integer, Expr> replacements = new HashMap<>();
    List<String> texts = new ArrayList<>();
    direction
        .weights()
        .forEach(
            (column, weight) -> {
              if (column != direction.row()) {
                Expr meaning = edits.leading(column, offset).minus(weight.times(kept));
                replacements.put(
                    column,
                    edits
                        .define(meaning, samples.start.value(meaning), rows, texts)
                        .plus(weight.times(kept)));
              }
            });
    for (int row : rows) {
      int own = structure.c(row);
      Map<Expr, Expr> values = new HashMap<>();
      replacements.forEach(
          (column, value) ->
              values.put(edits.leading(column, own), edits.differentiated(value, offset - own)));
      Expr changed = Pruning.substituted(edits.residual(row), values::get);
      edits.rewrite(row, pruned(row, changed, edits.leading(direction.row(), own)::equals));
    }
    edits.note(RepairReport.Kind.SUBSTITUTION, rows, texts);
  }

  /** A row's new residual without the leading derivatives that cancel in it. */
  private Expr pruned(int row, Expr e, Predicate<Expr> cancels) {
    Pruning.Pruned pruned = pruning.pruned(e, cancels);
    if (!pruned.isProved()) {
      assumptions.requireIdentity(edits.equation(row), e, pruned.value());
    }
    return pruned.value();
  }

  /** Writes the changes into the graph. */
  void apply() {
    edits.apply();
    freezing.apply(edits.system.graph());
  }
}
