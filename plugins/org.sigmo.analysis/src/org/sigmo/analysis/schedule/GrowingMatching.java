package org.sigmo.analysis.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/** Accepts equations, batch by batch, as long as each can have an unknown of its own. */
final class GrowingMatching {
  private final Sorter sorter;
  private final List<Constraint> accepted = new ArrayList<>();
  private final List<int[]> rows = new ArrayList<>();
  private int[] matched = new int[0];

  GrowingMatching(Sorter sorter, List<Constraint> required) {
    this.sorter = sorter;
    List<Constraint> refused = offer(required);
    if (!refused.isEmpty()) {
      throw new ModelException(
          Code.INITIALIZATION,
          refused.get(0).origin(),
          "at initialization, " + refused.get(0) + " has no unknown to determine");
    }
  }

  /** Returns those that are redundant. */
  List<Constraint> offer(List<Constraint> batch) {
    if (batch.isEmpty()) {
      return List.of();
    }
    List<int[]> offered = batch.stream().map(sorter::solvableColumns).toList();
    SignatureMatrix.Builder pattern = SignatureMatrix.builder(sorter.size());
    Stream.concat(rows.stream(), offered.stream())
        .forEach(
            row -> {
              for (int column : row) {
                pattern.add(column, 0);
              }
              pattern.endRow();
            });
    int earlier = rows.size();
    int[] columns = Matching.maximum(pattern.build(), matched).toArray();
    List<Constraint> refused = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      if (columns[earlier + i] == Matching.NONE) {
        refused.add(batch.get(i));
      } else {
        accepted.add(batch.get(i));
        rows.add(offered.get(i));
      }
    }
    matched = Arrays.stream(columns).filter(column -> column != Matching.NONE).toArray();
    return refused;
  }

  Sorter sorter() {
    return sorter;
  }

  boolean isComplete() {
    return accepted.size() == sorter.size();
  }

  /** The accepted equations as steps. */
  List<Step> sorted() {
    return sorter.sort(accepted, rows::get);
  }

  List<Constraint> accepted() {
    return accepted;
  }
}
