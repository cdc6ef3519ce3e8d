package org.sigmo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/** Explains a system without a transversal by its over- and under-determined parts. */
final class Imbalance {
  private static final int MAX_LISTED = 12;

  private final EquationSystem system;
  private final Code code;
  private final String counts;

  private Imbalance(EquationSystem system) {
    this.system = system;
    int equations = system.equations().size();
    int unknowns = system.unknowns().size();
    code = equations == unknowns ? Code.STRUCTURALLY_SINGULAR : Code.UNBALANCED;
    counts =
        equations == unknowns
            ? "the model is structurally singular"
            : "the model has "
                + Wording.count(equations, "equation")
                + " for "
                + Wording.count(unknowns, "unknown");
  }

  /** Throws unless every equation can be matched with an unknown of its own. */
  static void check(EquationSystem system) {
    Matching matching = Matching.maximum(system.matrix());
    if (!matching.isPerfect()) {
      throw explain(system, DulmageMendelsohn.of(matching));
    }
  }

  static ModelException explain(EquationSystem system, DulmageMendelsohn parts) {
    var imbalance = new Imbalance(system);
    List<Diagnostic> errors = new ArrayList<>();
    if (parts.overdeterminedRows().length > 0) {
      errors.add(imbalance.tooMany(parts.overdeterminedRows(), parts.overdeterminedColumns()));
    }
    if (parts.underdeterminedColumns().length > 0) {
      errors.add(imbalance.tooFew(parts.underdeterminedRows(), parts.underdeterminedColumns()));
    }
    return new ModelException(errors);
  }

  private Diagnostic tooMany(int[] rows, int[] columns) {
    List<Equation> equations = equations(rows);
    String what =
        columns.length == 0
            ? Wording.count(rows.length, "equation") + " without an unknown to determine"
            : Wording.count(rows.length, "equation")
                + " compete for "
                + Wording.names(system.graph(), unknowns(columns), MAX_LISTED);
    return Diagnostic.error(code, equations.get(0).getOrigin(), counts + ": " + what)
        .withNotes(Wording.notes(equations, MAX_LISTED))
        .withHint("remove " + (rows.length - columns.length) + " of these equations");
  }

  private Diagnostic tooFew(int[] rows, int[] columns) {
    List<Variable> unknowns = unknowns(columns);
    String names = Wording.names(system.graph(), unknowns, MAX_LISTED);
    String what =
        rows.length == 0
            ? "no equation determines " + names
            : "only " + Wording.count(rows.length, "equation") + " for " + names;
    return Diagnostic.error(code, unknowns.get(0).getOrigin(), counts + ": " + what)
        .withNotes(Wording.notes(equations(rows), MAX_LISTED))
        .withHint(
            "add "
                + Wording.count(columns.length - rows.length, "equation")
                + " for these unknowns");
  }

  /** The likeliest culprit first: short equations before long ones, connections last. */
  private List<Equation> equations(int[] rows) {
    SignatureMatrix matrix = system.matrix();
    return Arrays.stream(rows)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(
                    row -> system.equations().get(row).getKind() == EquationKind.CONNECTION)
                .thenComparingInt(row -> matrix.start(row + 1) - matrix.start(row)))
        .map(system.equations()::get)
        .toList();
  }

  /** The likeliest culprit first: a variable with a derivative usually has its equation. */
  private List<Variable> unknowns(int[] columns) {
    return Arrays.stream(columns)
        .boxed()
        .sorted(Comparator.comparingInt(system::highestOrder))
        .map(system.unknowns()::get)
        .toList();
  }
}
