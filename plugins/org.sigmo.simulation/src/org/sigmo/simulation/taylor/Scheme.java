package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.Structure;

/** The stages of all blocks: from guesses to a consistent point, and from there to its series. */
final class Scheme {
  final SmoothModel model;
  final List<Stages> blocks = new ArrayList<>();

  /** For each column, the highest derivative that needs a guess. Those below it carry the state. */
  final int[] guessed;

  private final int firstStage;
  private final int lastStage;

  Scheme(SmoothModel model, int lastStage) {
    this.model = model;
    this.lastStage = lastStage;
    Structure structure = model.analysis.structure();
    guessed = new int[structure.matrix().rows()];
    int highest = IntStream.range(0, guessed.length).map(structure::d).max().orElse(0);
    if (highest + lastStage > Jet.MAX_ORDER) {
      throw SmoothModel.refusal(
          model.analysis.graph().getOrigin(),
          "it would need derivatives above order " + Jet.MAX_ORDER);
    }
    firstStage = -highest;
    for (int block = 0; block < model.analysis.jacobian().blocks().count(); block++) {
      var stages = new Stages(model, block, lastStage);
      blocks.add(stages);
      for (int column : stages.columns) {
        guessed[column] = structure.d(column) + stages.squareStage();
      }
    }
  }

  /** A jet of zeros. */
  Jet jet(double time) {
    return new Jet(
        time,
        IntStream.range(0, guessed.length)
            .mapToObj(column -> new double[model.analysis.structure().d(column) + lastStage + 1])
            .toArray(double[][]::new));
  }

  /**
   * Makes the jet consistent, with all derivatives up to the offsets d. Returns the block that
   * fails, if one does.
   */
  @Nullable Stages project(Jet jet, BitSet held, boolean searches) {
    for (int stage = firstStage; stage <= 0; stage++) {
      for (Stages block : blocks) {
        if (stage > block.squareStage()) {
          block.solveLinear(jet, stage);
        } else if (!block.solve(jet, stage, held, searches)) {
          return block;
        }
      }
    }
    return null;
  }

  /** Computes the rest of the series of the jet that was projected last. */
  void expand(Jet jet) {
    for (int stage = 1; stage <= lastStage; stage++) {
      for (Stages block : blocks) {
        block.solveLinear(jet, stage);
      }
    }
  }

  /** Evaluates the model's expressions a step after a jet. */
  Evaluator evaluator(Jet jet, double step) {
    return new Evaluator(
        e -> {
          int column = e.op() == Op.VARIABLE ? model.analysis.system().column(e.variable()) : -1;
          return column >= 0
              ? jet.sum(column, e.number(), step)
              : e.op() == Op.TIME ? jet.time + step : model.atStart(e);
        });
  }

  ModelException failure(Stages block, double time, String what) {
    List<Variable> unknowns =
        Arrays.stream(block.columns).mapToObj(model.analysis.system().unknowns()::get).toList();
    return new ModelException(
        Code.SIMULATION,
        block.subject().getOrigin(),
        "at time "
            + Printer.number(time)
            + " "
            + what
            + ", in the block of "
            + Printer.brief(block.subject())
            + " for "
            + Wording.list(unknowns.stream().map(Variable::getName).toList(), 8));
  }
}
