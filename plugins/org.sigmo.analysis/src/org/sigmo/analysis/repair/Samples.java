package org.sigmo.analysis.repair;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.expr.Expr;

/** The points that suggest what is zero. */
final class Samples {
  final SamplePoint first;
  final SamplePoint second;
  final SamplePoint otherParameters;
  final SamplePoint start;

  Samples(EquationGraph graph, UnaryOperator<SamplePoint> scaled) {
    first = scaled.apply(SamplePoint.generic(graph, 1));
    second = scaled.apply(SamplePoint.generic(graph, 2));
    otherParameters = scaled.apply(SamplePoint.withOtherParameters(graph, 3));
    start = SamplePoint.atStart(graph);
  }

  List<SamplePoint> all() {
    return List.of(first, second, otherParameters);
  }

  /** Whether the expression seems zero for all values of the variables and parameters. */
  boolean vanishes(Expr e) {
    return all().stream().allMatch(point -> point.value(e) == 0);
  }
}
