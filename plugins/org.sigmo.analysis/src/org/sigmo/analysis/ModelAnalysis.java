package org.sigmo.analysis;

import java.util.Arrays;
import org.sigmo.graph.Block;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.Incidence;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.SingularStructureException;
import org.sigmo.structure.Structure;

/** The Σ-method on a graph, the check of its Jacobian, and the choice of states. */
public record ModelAnalysis(
    EquationSystem system,
    Structure structure,
    SystemJacobian jacobian,
    SystemJacobian.Verdict verdict,
    StateSelection selection) {

  /**
   * Analyses a graph. It gains an equation for each derivative that is needed but stands in none.
   */
  public static ModelAnalysis of(EquationGraph graph, Phases phases) {
    EquationSystem system = phases.run("signature", () -> system(graph));
    Structure structure =
        phases.run(
            "structure",
            () -> {
              try {
                return Structure.of(system.matrix());
              } catch (SingularStructureException e) {
                throw Imbalance.explain(system, e.parts());
              }
            });
    var jacobian = new SystemJacobian(system, structure);
    SystemJacobian.Verdict verdict = phases.run("jacobian", jacobian::check);
    StateSelection selection =
        phases.run("states", () -> new StateSelection(system, structure, jacobian));
    return new ModelAnalysis(system, structure, jacobian, verdict, selection);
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
