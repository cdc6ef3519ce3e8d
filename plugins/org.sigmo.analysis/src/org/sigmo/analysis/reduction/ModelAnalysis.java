package org.sigmo.analysis.reduction;

import java.util.Arrays;
import java.util.List;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.diagnosis.Imbalance;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.analysis.repair.Repair;
import org.sigmo.analysis.repair.RepairReport;
import org.sigmo.analysis.states.StateSelection;
import org.sigmo.graph.Block;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Incidence;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.SingularStructureException;
import org.sigmo.structure.Structure;

/** The Σ-method on a graph, the check and repair of its Jacobian, and the choice of states. */
public record ModelAnalysis(
    EquationSystem system,
    Structure structure,
    SystemJacobian jacobian,
    SystemJacobian.Verdict verdict,
    StateSelection selection,
    RepairReport repairs,
    List<WrittenEquation> written) {

  /**
   * Analyses a graph. It gains an equation for each derivative that is needed but stands in none,
   * and is repaired if its Jacobian is singular.
   */
  public static ModelAnalysis of(EquationGraph graph, Phases phases) {
    var repair = new Repair();
    List<WrittenEquation> written = null;
    while (true) {
      EquationSystem system = phases.run("signature", () -> system(graph));
      written = written != null ? written : WrittenEquation.of(system);
      Structure structure = structure(system, repair, phases);
      if (phases.run("jacobian", () -> repair.removeZeroCoefficients(graph, structure))) {
        continue;
      }
      var jacobian = new SystemJacobian(system, structure);
      SystemJacobian.Verdict verdict = phases.run("jacobian", jacobian::check);

      if (verdict != SystemJacobian.Verdict.SINGULAR) {
        StateSelection selection =
            phases.run("states", () -> new StateSelection(system, structure, jacobian));
        selection.unmetWishes().forEach(phases::warn);
        return new ModelAnalysis(
            system, structure, jacobian, verdict, selection, repair.report(structure), written);
      }
      phases.run("repair", () -> repair.round(system, structure, jacobian));
    }
  }

  private static Structure structure(EquationSystem system, Repair repair, Phases phases) {
    try {
      return phases.run("structure", () -> Structure.of(system.matrix()));
    } catch (SingularStructureException e) {
      // Simplification starts from a transversal, so if it loses that, terms have cancelled.
      boolean isSimplified =
          system.graph().getVariables().stream()
              .anyMatch(variable -> variable.getReplacement() != null);
      throw isSimplified || repair.hasBegun()
          ? repair.explain(system, e.parts())
          : Imbalance.explain(system, e.parts());
    }
  }

  private static EquationSystem system(EquationGraph graph) {
    var written = new EquationSystem(graph);
    Auxiliaries.demandDerivatives(graph, written);
    return graph.getEquations().size() == written.equations().size()
        ? written
        : new EquationSystem(graph);
  }

  public EquationGraph graph() {
    return system.graph();
  }

  /** Writes offsets, incidences and blocks into the graph. */
  public void record() {
    SignatureMatrix matrix = structure.matrix();
    for (int i = 0; i < matrix.rows(); i++) {
      Equation equation = system.equations().get(i);
      equation.setOffset(structure.c(i));
      system.unknowns().get(i).setOffset(structure.d(i));
      equation.getIncidences().clear();
      for (int entry = matrix.start(i); entry < matrix.start(i + 1); entry++) {
        Incidence incidence = GraphFactory.eINSTANCE.createIncidence();
        incidence.setVariable(system.unknowns().get(matrix.column(entry)));
        incidence.setOrder(matrix.order(entry));
        equation.getIncidences().add(incidence);
      }
    }
    graph().getBlocks().clear();
    for (int i = 0; i < structure.blocks().count(); i++) {
      Block block = GraphFactory.eINSTANCE.createBlock();
      block
          .getEquations()
          .addAll(
              Arrays.stream(structure.blocks().rows(i)).mapToObj(system.equations()::get).toList());
      block
          .getUnknowns()
          .addAll(
              Arrays.stream(structure.blocks().columns(i))
                  .mapToObj(system.unknowns()::get)
                  .toList());
      graph().getBlocks().add(block);
    }
  }
}
