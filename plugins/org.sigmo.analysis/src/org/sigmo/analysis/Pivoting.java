package org.sigmo.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/**
 * Finds where a basis of the constraints' Jacobian may fail during the run: a block of the basis
 * with entries that vary, and a state that it could trade one of its columns for.
 */
final class Pivoting {
  /** Constraints whose basis is chosen at run time. Intermediate columns always belong to it. */
  record Group(List<Integer> rows, List<Integer> intermediates, List<Integer> candidates) {}

  private final SystemJacobian jacobian;
  private final int[] rows;
  private final List<Integer> basis;
  private final Map<Integer, Integer> placeInBasis = new HashMap<>();
  private final IntPredicate mayBeState;
  private final IntPredicate mayBeDummy;
  private final Matching matching;
  private final Blocks blocks;

  Pivoting(
      SystemJacobian jacobian,
      int[] rows,
      Set<Integer> basis,
      IntPredicate mayBeState,
      IntPredicate mayBeDummy) {
    this.jacobian = jacobian;
    this.rows = rows;
    this.basis = List.copyOf(basis);
    this.mayBeState = mayBeState;
    this.mayBeDummy = mayBeDummy;
    basis.forEach(column -> placeInBasis.put(column, placeInBasis.size()));
    SignatureMatrix.Builder pattern = SignatureMatrix.builder(basis.size());
    for (int row : rows) {
      jacobian.row(row).keySet().stream()
          .map(placeInBasis::get)
          .filter(Objects::nonNull)
          .forEach(place -> pattern.add(place, 0));
      pattern.endRow();
    }
    matching = Matching.maximum(pattern.build());
    blocks = matching.blocks();
  }

  List<Group> groups() {
    // Forward: the blocks that depend on a state which may be given up.
    var flexible = new BitSet();
    for (int block = 0; block < blocks.count(); block++) {
      flexible.set(
          block,
          columnsUsedBy(block)
              .anyMatch(
                  column ->
                      blockOf(column) < 0
                          ? mayBeDummy.test(column)
                          : flexible.get(blockOf(column))));
    }
    // Backward: the risky blocks among them, and all between those and the states.
    var risky = new BitSet();
    var involved = new BitSet();
    Map<Integer, Set<Integer>> usersOfColumn = new HashMap<>();
    for (int block = flexible.length() - 1;
        block >= 0;
        block = flexible.previousSetBit(block - 1)) {
      risky.set(block, isRisky(block) || namesRiskyDerivative(block));
      if (risky.get(block) || involved.get(block)) {
        involved.set(block);
        int user = block;
        columnsUsedBy(block)
            .filter(
                column ->
                    blockOf(column) < 0 ? mayBeDummy.test(column) : flexible.get(blockOf(column)))
            .forEach(
                column -> {
                  usersOfColumn.computeIfAbsent(column, key -> new LinkedHashSet<>()).add(user);
                  involved.set(blockOf(column) < 0 ? user : blockOf(column));
                });
      }
    }
    List<Group> groups = new ArrayList<>();
    for (int block = involved.nextSetBit(0); block >= 0; block = involved.nextSetBit(block)) {
      groups.add(group(block, involved, risky, usersOfColumn));
    }
    return groups;
  }

  /** Collects the connected blocks around one, and removes them from those that are left. */
  private Group group(
      int first, BitSet left, BitSet risky, Map<Integer, Set<Integer>> usersOfColumn) {
    Set<Integer> members = new TreeSet<>();
    Set<Integer> columns = new TreeSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      int block = pending.pop();
      if (members.add(block)) {
        left.clear(block);
        columnsUsedBy(block)
            .filter(column -> usersOfColumn.containsKey(column) && columns.add(column))
            .forEach(column -> pending.addAll(usersOfColumn.getOrDefault(column, Set.of())));
      }
    }
    Map<Boolean, List<Integer>> isCandidate =
        columns.stream()
            .collect(
                Collectors.partitioningBy(
                    column ->
                        blockOf(column) < 0
                            || (risky.get(blockOf(column)) && mayBeState.test(column))));
    return new Group(
        members.stream()
            .flatMap(block -> Arrays.stream(blocks.rows(block)).mapToObj(row -> rows[row]))
            .toList(),
        isCandidate.getOrDefault(false, List.of()),
        isCandidate.getOrDefault(true, List.of()));
  }

  private boolean isRisky(int block) {
    return mayGiveState(block) && hasVaryingPivot(block);
  }

  /**
   * Whether the block is v = der(x), and der(x), which cannot be a state itself, has a pivot that
   * may vanish.
   */
  private boolean namesRiskyDerivative(int block) {
    return mayGiveState(block)
        && columnsUsedBy(block).count() == 2
        && columnsUsedBy(block)
            .map(this::blockOf)
            .anyMatch(other -> other >= 0 && !mayGiveState(other) && hasVaryingPivot(other));
  }

  private boolean mayGiveState(int block) {
    return Arrays.stream(blocks.columns(block)).map(basis::get).anyMatch(mayBeState);
  }

  private boolean hasVaryingPivot(int block) {
    return Arrays.stream(blocks.rows(block))
        .anyMatch(
            row ->
                jacobian.row(rows[row]).entrySet().stream()
                    .anyMatch(
                        entry -> blockOf(entry.getKey()) == block && entry.getValue().varies()));
  }

  private IntStream columnsUsedBy(int block) {
    return Arrays.stream(blocks.rows(block))
        .flatMap(row -> jacobian.row(rows[row]).keySet().stream().mapToInt(Integer::intValue));
  }

  /** The block that determines a column; -1 for a state. */
  private int blockOf(int column) {
    Integer place = placeInBasis.get(column);
    return place == null ? -1 : blocks.blockOfRow(matching.rowOf(place));
  }
}
