package org.sigmo.analysis.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.collect.IntMap;
import org.sigmo.graph.expr.Expr;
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

  /** A group's matrix is dense, so one with more blocks than these is split. */
  private static final int MOST_BLOCKS = 2000;

  private static final int MOST_RISKY_BLOCKS = 16;

  private final SystemJacobian jacobian;
  private final int[] rows;
  private final int[] basis;
  private final IntMap<Integer> placeInBasis = new IntMap<>();
  private final IntPredicate mayBeState;
  private final IntPredicate mayBeDummy;
  private final BiPredicate<Integer, Expr> turns;
  private final Matching matching;
  private final Blocks blocks;

  /**
   * {@code turns} tells whether an entry passes through zero as its own column's variable moves.
   */
  Pivoting(
      SystemJacobian jacobian,
      int[] rows,
      int[] basis,
      IntPredicate mayBeState,
      IntPredicate mayBeDummy,
      BiPredicate<Integer, Expr> turns) {
    this.turns = turns;
    this.jacobian = jacobian;
    this.rows = rows;
    this.basis = basis;
    this.mayBeState = mayBeState;
    this.mayBeDummy = mayBeDummy;
    for (int column : basis) {
      placeInBasis.put(column, placeInBasis.size());
    }
    SignatureMatrix.Builder pattern = SignatureMatrix.builder(basis.length);
    for (int row : rows) {
      SparseRow entries = jacobian.row(row);
      for (int k = 0; k < entries.size(); k++) {
        Integer place = placeInBasis.get(entries.column(k));
        if (place != null) {
          pattern.add(place, 0);
        }
      }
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
      risky.set(block, !tradable(block).isEmpty());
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
      Set<Integer> members = connected(block, involved, usersOfColumn);
      if (members.size() <= MOST_BLOCKS
          && members.stream().filter(risky::get).count() <= MOST_RISKY_BLOCKS) {
        groups.add(group(members, usersOfColumn::containsKey, risky));
      } else {
        split(members, usersOfColumn::containsKey, risky, groups);
      }
    }
    return groups;
  }

  /** Collects the connected blocks around one, and removes them from those that are left. */
  private Set<Integer> connected(int first, BitSet left, Map<Integer, Set<Integer>> usersOfColumn) {
    Set<Integer> members = new TreeSet<>();
    Set<Integer> columns = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      int block = pending.pop();
      if (members.add(block)) {
        left.clear(block);
        columnsUsedBy(block)
            .filter(columns::add)
            .forEach(column -> pending.addAll(usersOfColumn.getOrDefault(column, Set.of())));
      }
    }
    return members;
  }

  /**
   * Gives each risky block in turn a group with the states that no earlier one has reached. The
   * groups are block triangular, so each can choose alone.
   */
  private void split(
      Set<Integer> members, IntPredicate isFlexible, BitSet risky, List<Group> groups) {
    Set<Integer> taken = new HashSet<>();
    for (int last : neediestFirst(members, isFlexible, risky)) {
      Set<Integer> part = new TreeSet<>();
      Set<Integer> columns = new HashSet<>();
      for (Deque<Integer> pending = new ArrayDeque<>(List.of(last)); !pending.isEmpty(); ) {
        int block = pending.pop();
        if (part.add(block)) {
          columnsUsedBy(block)
              .filter(column -> isFlexible.test(column) && taken.add(column) && columns.add(column))
              .map(this::blockOf)
              .filter(used -> used >= 0)
              .forEach(pending::push);
        }
      }
      if (columns.stream().anyMatch(column -> blockOf(column) < 0)) {
        groups.add(group(part, columns::contains, risky));
      }
    }
  }

  /** The risky blocks, always that one next which reaches the fewest states that are left. */
  private int[] neediestFirst(Set<Integer> members, IntPredicate isFlexible, BitSet risky) {
    var reached = new IntMap<int[]>();
    var rivals = new IntMap<IntList>();
    // Of each block that is still waiting, how many of its states are left.
    var left = new IntMap<Integer>();
    var waiting = new PriorityQueue<Long>();
    for (int block : members) {
      int[] states = reachedStates(block, isFlexible, reached);
      reached.put(block, states);
      if (risky.get(block)) {
        for (int state : states) {
          IntList blocksOfState = Objects.requireNonNullElseGet(rivals.get(state), IntList::new);
          blocksOfState.add(block);
          rivals.put(state, blocksOfState);
        }
        left.put(block, states.length);
        waiting.add((long) states.length << 32 | block);
      }
    }
    var order = new IntList();
    while (left.size() > 0) {
      int block = waiting.remove().intValue();
      if (left.put(block, null) == null) {
        continue;
      }
      order.add(block);
      for (int state : Objects.requireNonNull(reached.get(block))) {
        IntList losers = rivals.put(state, null);
        for (int k = 0; losers != null && k < losers.size(); k++) {
          Integer count = left.get(losers.get(k));
          if (count != null) {
            left.put(losers.get(k), count - 1);
            waiting.add((count - 1L) << 32 | losers.get(k));
          }
        }
      }
    }
    return order.toArray();
  }

  /** The first few states that a block depends on, given those of the blocks before it. */
  private int[] reachedStates(int block, IntPredicate isFlexible, IntMap<int[]> reached) {
    var states = new IntList();
    for (int column : columnsUsedBy(block).filter(isFlexible).toArray()) {
      int[] more = blockOf(column) < 0 ? new int[] {column} : reached.get(blockOf(column));
      for (int k = 0; more != null && k < more.length && states.size() < MOST_RISKY_BLOCKS; k++) {
        if (!states.contains(more[k])) {
          states.add(more[k]);
        }
      }
    }
    return states.toArray();
  }

  private Group group(Set<Integer> members, IntPredicate isOwn, BitSet risky) {
    Set<Integer> tradable = new HashSet<>();
    members.stream().filter(risky::get).forEach(block -> tradable.addAll(tradable(block)));
    Map<Boolean, List<Integer>> isCandidate =
        members.stream()
            .flatMapToInt(this::columnsUsedBy)
            .filter(isOwn)
            .sorted()
            .distinct()
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    column -> blockOf(column) < 0 || tradable.contains(column)));
    return new Group(
        members.stream()
            .flatMap(block -> Arrays.stream(blocks.rows(block)).mapToObj(row -> rows[row]))
            .toList(),
        isCandidate.getOrDefault(false, List.of()),
        isCandidate.getOrDefault(true, List.of()));
  }

  /**
   * The columns that may become states if a block turns singular; none if its entries are constant.
   */
  private List<Integer> tradable(int block) {
    List<Map.Entry<Integer, Expr>> varying = new ArrayList<>();
    for (int row : blocks.rows(block)) {
      for (Map.Entry<Integer, Expr> entry : jacobian.row(rows[row]).entrySet()) {
        if (entry.getValue().varies() && blockOf(entry.getKey()) == block) {
          varying.add(entry);
        }
      }
    }
    if (varying.isEmpty()) {
      return List.of();
    }
    List<Integer> fit =
        Arrays.stream(blocks.columns(block))
            .map(place -> basis[place])
            .filter(mayBeState)
            .boxed()
            .toList();
    if (!fit.isEmpty()) {
      return fit;
    }
    // Such as a rod's height, which the model only names, in the constraint on its length.
    return varying.stream()
        .filter(entry -> turns.test(entry.getKey(), entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private IntStream columnsUsedBy(int block) {
    int[] members = blocks.rows(block);
    return members.length == 1
        ? jacobian.row(rows[members[0]]).columns()
        : Arrays.stream(members).flatMap(row -> jacobian.row(rows[row]).columns());
  }

  /** The block that determines a column; -1 for a state. */
  private int blockOf(int column) {
    Integer place = placeInBasis.get(column);
    return place == null ? -1 : blocks.blockOfRow(matching.rowOf(place));
  }
}
