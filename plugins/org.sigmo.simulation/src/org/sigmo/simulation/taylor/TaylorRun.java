package org.sigmo.simulation.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Phases;
import org.sigmo.analysis.reduction.ModelAnalysis;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Evaluator;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Rewriter;
import org.sigmo.simulation.Experiment;
import org.sigmo.simulation.results.ModelSignals;
import org.sigmo.simulation.results.Recording;
import org.sigmo.simulation.results.Trajectories;

/**
 * Integrates a smooth DAE of any index by Taylor series, without reducing it (Pryce; Nedialkov and
 * Pryce). A step sums the series and projects the sum onto the constraints. Its length comes from
 * the last terms, and is checked by how far the projection moves the highest derivatives.
 */
public final class TaylorRun {
  /**
   * The error of a step is kept this far below the tolerance, since a shorter step costs little.
   */
  private static final double MARGIN = 0.01;

  /** Symmetry makes some terms vanish, so several are looked at. */
  private static final int LAST_TERMS = 3;

  /** The projection may show this many times the error that the last terms promise. */
  private static final double SLACK = 1000;

  private final Scheme scheme;
  private final Experiment experiment;
  private final Phases phases;
  private final double tolerance;
  private final double[] nominals;
  private final ModelSignals signals;
  private final List<Expr> recorded;
  private final List<double[]> rows = new ArrayList<>();
  private final Set<Action> warned = new HashSet<>();

  /** The block that has last cut a step short. */
  private @Nullable Stages limiting;

  private TaylorRun(
      ModelAnalysis analysis, Experiment experiment, Recording recording, Phases phases) {
    this.experiment = experiment;
    this.phases = phases;
    tolerance = Math.max(MARGIN * experiment.tolerance(), 1e-16);
    var model = new SmoothModel(analysis);
    scheme = new Scheme(model, (int) Math.ceil(-Math.log(tolerance) / 2) + 4);
    nominals = analysis.system().unknowns().stream().mapToDouble(model::nominal).toArray();
    signals = new ModelSignals(analysis.graph(), e -> isWritten(e, analysis.system()), recording);
    recorded = signals.varying().stream().map(this::lowered).toList();
  }

  private static boolean isWritten(Expr derivative, EquationSystem system) {
    int column = system.column(derivative.variable());
    return column >= 0 && derivative.number() <= system.highestOrder(column);
  }

  private Expr lowered(Expr value) {
    Expr given = value.op() == Op.VARIABLE ? value.variable().getReplacement() : null;
    return scheme.model.lower(
        given != null ? given : value, scheme.model.analysis.graph().getOrigin());
  }

  public static Trajectories run(
      ModelAnalysis analysis,
      Experiment experiment,
      Recording recording,
      Phases phases,
      BooleanSupplier cancelled) {
    var run = new TaylorRun(analysis, experiment, recording, phases);
    Jet first = new ConsistentPoint(run.scheme).find(experiment.start(), phases);
    double[] constants =
        run.signals.constants().stream()
            .map(run::lowered)
            .mapToDouble(run.scheme.evaluator(first, 0)::value)
            .toArray();
    var results = new Trajectories(run.signals.signals(), constants, run.rows);
    try {
      phases.run("simulate", () -> run.integrate(first, recording.reached(), cancelled));
    } catch (ModelException e) {
      recording.salvage(results);
      throw e;
    }
    return results;
  }

  /** Returns the last point. */
  private Jet integrate(Jet first, DoubleConsumer reached, BooleanSupplier cancelled) {
    Jet jet = first;
    Stages failed = scheme.project(jet, new BitSet(), false);
    if (failed != null) {
      throw scheme.failure(failed, jet.time, "the system Jacobian is singular");
    }
    int[] signs = scheme.blocks.stream().mapToInt(Stages::sign).toArray();
    record(jet, jet.time);
    while (jet.time < experiment.stop()) {
      reached.accept(jet.time);
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      scheme.expand(jet);
      Jet next = null;
      for (double step = Math.min(stepSize(jet), experiment.stop() - jet.time);
          next == null;
          step /= 2) {
        boolean isLast = step == experiment.stop() - jet.time;
        if (!isLast
            && !(step
                > 1e-13
                    * Math.max(
                        Math.abs(jet.time), 1e-6 * (experiment.stop() - experiment.start())))) {
          throw scheme.failure(
              Objects.requireNonNull(limiting),
              jet.time,
              "the steps vanish: the Jacobian turns singular, or the solution is not smooth or not bounded");
        }
        next = attempt(jet, isLast ? experiment.stop() : jet.time + step, signs);
      }
      while (rows.get(rows.size() - 1)[0] < experiment.stop() && nextRow() <= next.time) {
        record(nextRow() == next.time ? next : jet, nextRow());
      }
      jet = next;
      check(scheme.evaluator(jet, 0), jet.time);
    }
    return jet;
  }

  private double nextRow() {
    double time = experiment.start() + rows.size() * experiment.interval();
    return time + 1e-9 * experiment.interval() >= experiment.stop() ? experiment.stop() : time;
  }

  private double allowed(Jet jet, int column, int derivative) {
    return tolerance * (Math.abs(jet.get(column, derivative)) + nominals[column]);
  }

  private double stepSize(Jet jet) {
    double step = Double.POSITIVE_INFINITY;
    for (Stages block : scheme.blocks) {
      for (int column : block.columns) {
        for (int derivative = 0; derivative < Math.max(1, scheme.guessed[column]); derivative++) {
          int last = jet.coefficients[column].length - 1 - derivative;
          for (int order = last; order > last - LAST_TERMS; order--) {
            double fit =
                Math.pow(
                    allowed(jet, column, derivative)
                        / Math.abs(jet.coefficient(column, derivative, order)),
                    1.0 / order);
            if (!(fit >= step)) {
              step = Double.isNaN(fit) ? 0 : fit;
              limiting = block;
            }
          }
        }
      }
    }
    return step;
  }

  /** The consistent point at a later time, or null if the step is too long. */
  private @Nullable Jet attempt(Jet jet, double time, int[] signs) {
    double step = time - jet.time;
    Jet next = scheme.jet(time);
    for (int column = 0; column < nominals.length; column++) {
      for (int derivative = 0; derivative <= scheme.guessed[column]; derivative++) {
        next.set(column, derivative, jet.sum(column, derivative, step));
      }
    }
    Jet predicted = next.copy();
    Stages failed = scheme.project(next, new BitSet(), false);
    for (int k = 0; failed == null && k < signs.length; k++) {
      Stages block = scheme.blocks.get(k);
      // Beyond a change of sign the solution need not be the only one.
      if (block.sign() != signs[k]
          || !Arrays.stream(block.columns)
              .allMatch(column -> agrees(predicted, next, column, step))) {
        failed = block;
      }
    }
    limiting = failed != null ? failed : limiting;
    return failed == null ? next : null;
  }

  private boolean agrees(Jet predicted, Jet next, int column, double step) {
    int derivative = scheme.guessed[column];
    double defect = Math.abs(next.get(column, derivative) - predicted.get(column, derivative));
    double size = Math.abs(next.get(column, derivative)) + nominals[column];
    return defect <= Math.max(SLACK * tolerance, 1e-10) * size
        || (derivative > 0 && defect * step <= SLACK * allowed(next, column, derivative - 1));
  }

  private void record(Jet jet, double time) {
    Evaluator point = scheme.evaluator(jet, time - jet.time);
    check(point, time);
    rows.add(
        DoubleStream.concat(DoubleStream.of(time), recorded.stream().mapToDouble(point::value))
            .toArray());
  }

  /** Checks the assertions. */
  private void check(Evaluator point, double time) {
    for (Action action : scheme.model.assertions) {
      if (point.value(action.getCondition()) == 1 && warned.add(action)) {
        Expr text =
            Rewriter.replacing(
                    e ->
                        e.type() == ValueType.STRING
                            ? null
                            : e.pool().constant(e.type(), point.value(e)))
                .apply(action.getValue());
        String message =
            "at time "
                + Printer.number(time)
                + ": "
                + (text.op() == Op.STRING ? text.text() : action.getValue());
        if (action.getKind() == ActionKind.ERROR) {
          throw new ModelException(Code.SIMULATION, action.getOrigin(), message);
        }
        phases.warn(Diagnostic.warning(Code.SIMULATION, action.getOrigin(), message));
      }
    }
  }
}
