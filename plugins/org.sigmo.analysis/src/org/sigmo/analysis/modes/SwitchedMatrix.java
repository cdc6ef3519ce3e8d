package org.sigmo.analysis.modes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** A square piece of a signature matrix whose entries come and go with conditions. */
final class SwitchedMatrix {
  /** Up to this many conditions, all modes are tried. */
  private static final int MOST_ENUMERATED = 6;

  private static final int MOST_TRIED_ALONE = 32;
  private static final int RANDOM_MODES = 16;

  private record Entry(int column, int order, @Nullable Expr leaf, Switching.Table table) {}

  private final List<List<Entry>> rows = new ArrayList<>();
  private final Numbering conditions = new Numbering();

  /** The entries that some rows have in the columns of their transversal. */
  static SwitchedMatrix of(ModelAnalysis analysis, Switching switching, int[] rows) {
    EquationSystem system = analysis.system();
    Map<Integer, Integer> places = places(analysis, rows);
    var matrix = new SwitchedMatrix();
    for (int row : rows) {
      List<Entry> entries = new ArrayList<>();
      Gradient.of(
              Occurrences.residual(system.equations().get(row)),
              e -> Occurrences.isContinuous(e) && places.containsKey(system.column(e.variable())))
          .forEach(
              (leaf, slope) ->
                  entries.add(
                      new Entry(
                          Objects.requireNonNull(places.get(system.column(leaf.variable()))),
                          leaf.number(),
                          leaf,
                          switching.of(slope))));
      matrix.add(entries);
    }
    return matrix;
  }

  /** The pattern of a block of the system Jacobian. */
  static SwitchedMatrix ofJacobian(ModelAnalysis analysis, Switching switching, int[] rows) {
    Map<Integer, Integer> places = places(analysis, rows);
    var matrix = new SwitchedMatrix();
    for (int row : rows) {
      List<Entry> entries = new ArrayList<>();
      analysis
          .jacobian()
          .withinBlock(row)
          .forEach(
              (column, slope) ->
                  entries.add(
                      new Entry(
                          Objects.requireNonNull(places.get(column)),
                          0,
                          null,
                          switching.of(slope))));
      matrix.add(entries);
    }
    return matrix;
  }

  private static Map<Integer, Integer> places(ModelAnalysis analysis, int[] rows) {
    Map<Integer, Integer> places = new HashMap<>();
    for (int row : rows) {
      places.put(analysis.structure().transversal().columnOf(row), places.size());
    }
    return places;
  }

  private void add(List<Entry> entries) {
    rows.add(entries);
    entries.forEach(entry -> entry.table.conditions().forEach(conditions::number));
  }

  List<Expr> conditions() {
    return conditions;
  }

  /** Those of one row, by its place. */
  List<Expr> conditions(int row) {
    return rows.get(row).stream()
        .flatMap(entry -> entry.table.conditions().stream())
        .distinct()
        .toList();
  }

  /** The leaves that a row, by its place, lacks in a mode. */
  Set<Expr> absent(int row, Map<Expr, Boolean> mode) {
    return rows.get(row).stream()
        .filter(entry -> !entry.table.isPresent(mode))
        .map(Entry::leaf)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** Whether {@link #modes} are all there are. */
  boolean hasFewModes() {
    return conditions.size() <= MOST_ENUMERATED;
  }

  /** All modes if they are few, and otherwise a sample whose size does not grow. */
  List<Map<Expr, Boolean>> modes() {
    List<Map<Expr, Boolean>> modes = new ArrayList<>();
    int count = conditions.size();
    if (hasFewModes()) {
      for (int bits = 0; bits < 1 << count; bits++) {
        int chosen = bits;
        modes.add(mode(k -> (chosen >> (count - 1 - k) & 1) != 0));
      }
      return modes;
    }
    for (boolean value : new boolean[] {false, true}) {
      modes.add(mode(k -> value));
      int alone = Math.min(count, MOST_TRIED_ALONE);
      for (int k = 0; k < alone; k++) {
        modes.add(Map.of(conditions.get((int) ((long) k * count / alone)), value));
      }
    }
    var random = new SplittableRandom(count);
    for (int k = 0; k < RANDOM_MODES; k++) {
      modes.add(mode(any -> random.nextBoolean()));
    }
    return modes;
  }

  private Map<Expr, Boolean> mode(IntPredicate value) {
    Map<Expr, Boolean> mode = new LinkedHashMap<>();
    for (int k = 0; k < conditions.size(); k++) {
      mode.put(conditions.get(k), value.test(k));
    }
    return mode;
  }

  /** A condition without a value in the mode leaves the entries of both its branches. */
  private SignatureMatrix in(Map<Expr, Boolean> mode) {
    SignatureMatrix.Builder builder = SignatureMatrix.builder(rows.size());
    for (List<Entry> row : rows) {
      for (Entry entry : row) {
        if (entry.table.isPresent(mode)) {
          builder.add(entry.column, entry.order);
        }
      }
      builder.endRow();
    }
    return builder.build();
  }

  boolean hasTransversal(Map<Expr, Boolean> mode) {
    return Matching.maximum(in(mode)).isPerfect();
  }

  /** Null if the mode is singular. */
  @Nullable Structure structure(Map<Expr, Boolean> mode) {
    SignatureMatrix matrix = in(mode);
    return Matching.maximum(matrix).isPerfect() ? Structure.of(matrix) : null;
  }
}
