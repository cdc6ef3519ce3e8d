package org.sigmo.analysis.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;

/** Explains a system without a transversal by its over- and under-determined parts. */
public final class Imbalance {
  private static final int MAX_EQUATIONS = 12;
  private static final int MAX_NAMES = 16;

  private final EquationSystem system;
  private final Suspects suspects;
  private final Code code;
  private final String counts;

  private Imbalance(EquationSystem system) {
    this.system = system;
    suspects = new Suspects(system);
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
  public static void check(EquationSystem system) {
    Matching matching = Matching.maximum(system.matrix());
    if (!matching.isPerfect()) {
      throw explain(system, DulmageMendelsohn.of(matching));
    }
  }

  public static ModelException explain(EquationSystem system, DulmageMendelsohn parts) {
    var imbalance = new Imbalance(system);
    Suspects suspects = imbalance.suspects;
    List<Diagnostic> errors = new ArrayList<>();
    if (parts.overdeterminedRows().length > 0) {
      errors.add(
          imbalance.tooMany(
              suspects.surplus(parts.overdeterminedRows()),
              imbalance.unknowns(parts.overdeterminedColumns())));
    }
    if (parts.underdeterminedColumns().length > 0) {
      List<Variable> unknowns = suspects.undetermined(parts.underdeterminedColumns());
      errors.add(
          imbalance.tooFew(suspects.around(unknowns, parts.underdeterminedRows()), unknowns));
    }
    return new ModelException(errors);
  }

  private List<Variable> unknowns(int[] columns) {
    return Arrays.stream(columns).mapToObj(system.unknowns()::get).toList();
  }

  private Diagnostic tooMany(List<Equation> equations, List<Variable> unknowns) {
    String what =
        Wording.count(equations.size(), "equation")
            + (unknowns.isEmpty()
                ? " without an unknown to determine"
                : " compete for " + Wording.names(system.graph(), unknowns, MAX_NAMES));
    String hint;
    if (Suspects.isOpenEnd(equations.get(0))) {
      hint = "a connect may be missing: the flow of a connector without one is zero";
    } else if (unknowns.isEmpty()) {
      hint = "an equation must hold an unknown; use assert to check a value";
    } else {
      hint = "remove " + (equations.size() - unknowns.size()) + " of these equations";
    }
    return Diagnostic.error(
            code,
            Wording.place(system.graph(), equations.get(0).getOrigin(), equations),
            counts + ": " + what)
        .withNotes(Wording.notes(equations, MAX_EQUATIONS))
        .withHint(hint);
  }

  private Diagnostic tooFew(List<Equation> equations, List<Variable> unknowns) {
    String names = Wording.names(system.graph(), unknowns, MAX_NAMES);
    String what =
        equations.isEmpty()
            ? "no equation determines " + names
            : "only " + Wording.count(equations.size(), "equation") + " for " + names;
    String hint =
        "add "
            + Wording.count(unknowns.size() - equations.size(), "equation")
            + " for "
            + (unknowns.size() == 1 ? "it" : "these unknowns");
    String cause;
    if (suspects.isLoose(unknowns.get(0))) {
      cause = "connect " + unknowns.get(0).getName() + " or give it a value";
    } else {
      cause = equations.isEmpty() ? "" : Wording.missingReference(system.graph(), unknowns);
    }
    return Diagnostic.error(
            code,
            Wording.place(system.graph(), unknowns.get(0).getOrigin(), equations),
            counts + ": " + what)
        .withNotes(Wording.notes(equations, MAX_EQUATIONS))
        .withHint(cause.isEmpty() ? hint : cause + ", or else " + hint);
  }
}
