package org.sigmo.analysis.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SparseRow;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Rewriter;

/**
 * One step of a computation. Its targets are VARIABLE, PRE or EVENT expressions, each of which has
 * a place in the model's memory.
 */
public sealed interface Step {
  /** What it computes. */
  List<Expr> targets();

  /** The expressions that it evaluates. */
  List<Expr> expressions();

  /** The variables and held values that it reads. */
  default List<Expr> inputs() {
    return Occurrences.inputs(expressions());
  }

  Origin origin();

  /** Whether it runs at events only. */
  boolean discrete();

  /** The assignments and loops of some steps, those within mixed ones included. */
  static Stream<Step> flattened(List<Step> steps) {
    return steps.stream()
        .mapMulti(
            (step, each) -> {
              if (step instanceof Mixed mixed) {
                flattened(mixed.parts().toList()).forEach(each);
              } else {
                each.accept(step);
              }
            });
  }

  /**
   * {@code target := value}. An EVENT's value is its relation.
   *
   * @param discrete whether it runs at events only
   */
  record Assign(Expr target, Expr value, boolean discrete, Origin origin) implements Step {
    @Override
    public List<Expr> targets() {
      return List.of(target);
    }

    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }

    @Override
    public List<Expr> inputs() {
      return Occurrences.inputs(value);
    }
  }

  /**
   * Equations that are solved together. The i-th residual is matched with the i-th target.
   *
   * @param origins those of the residuals
   * @param jacobian each residual's partial derivatives by the position of the target; an UNDEFINED
   *     entry must be found by differences
   * @param inner tearing: the targets that follow from the others, in order
   */
  record Loop(
      List<Expr> targets,
      List<Expr> residuals,
      List<Origin> origins,
      List<SparseRow> jacobian,
      boolean linear,
      List<Assign> inner,
      boolean discrete,
      Origin origin)
      implements Step {
    @Override
    public List<Expr> expressions() {
      return residuals;
    }

    /** The residuals where the targets are zero, in terms of what is known before the loop. */
    public List<Expr> residualsAtZero() {
      Map<Expr, Expr> values = new HashMap<>();
      targets.forEach(unknown -> values.put(unknown, unknown.pool().real(0)));
      Rewriter atZero = Rewriter.replacing(e -> Occurrences.isHeld(e) ? e : values.get(e));
      inner.forEach(assign -> values.put(assign.target(), atZero.apply(assign.value())));
      return residuals.stream().map(atZero::apply).toList();
    }
  }

  /**
   * Equations whose offsets, states and blocks follow the mode.
   *
   * @param fixed at initialization, the states that have a condition
   */
  record Modal(ModalSystem system, Set<Expr> fixed) implements Step {
    @Override
    public List<Expr> targets() {
      return system.targets();
    }

    @Override
    public List<Expr> expressions() {
      return system.expressions();
    }

    @Override
    public Origin origin() {
      return system.origin();
    }

    @Override
    public boolean discrete() {
      return false;
    }
  }

  /**
   * A loop through discrete values. At an event both parts repeat until those settle; otherwise the
   * first runs alone.
   */
  record Mixed(List<Step> continuous, List<Assign> settled) implements Step {
    private Stream<Step> parts() {
      return Stream.concat(continuous.stream(), settled.stream());
    }

    @Override
    public List<Expr> targets() {
      return parts().flatMap(step -> step.targets().stream()).toList();
    }

    @Override
    public List<Expr> expressions() {
      return parts().flatMap(step -> step.expressions().stream()).toList();
    }

    @Override
    public Origin origin() {
      return settled.get(0).origin();
    }

    @Override
    public boolean discrete() {
      return continuous.isEmpty();
    }
  }
}
