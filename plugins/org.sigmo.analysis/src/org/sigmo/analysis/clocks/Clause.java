package org.sigmo.analysis.clocks;

import java.util.List;
import java.util.stream.Stream;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.Element;
import org.sigmo.graph.Equation;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Rewriter;

/**
 * An equation or an action.
 *
 * @param written the expressions of its source as they are written, for messages
 */
record Clause(Element element, List<Expr> written) {
  Clause(Element element) {
    this(element, expressions(element));
  }

  private static List<Expr> expressions(Element element) {
    return element instanceof Equation equation
        ? List.of(equation.getLeft(), equation.getRight())
        : List.of(((Action) element).getCondition(), ((Action) element).getValue());
  }

  List<Expr> expressions() {
    return expressions(element);
  }

  void rewrite(Rewriter rewriter) {
    if (element instanceof Equation equation) {
      equation.setLeft(rewriter.apply(equation.getLeft()));
      equation.setRight(rewriter.apply(equation.getRight()));
    } else if (element instanceof Action action) {
      action.setCondition(rewriter.apply(action.getCondition()));
      action.setValue(rewriter.apply(action.getValue()));
    }
  }

  /** Whether it says no more than that two clocks are one. */
  boolean equatesClocks() {
    return element instanceof Equation equation && equation.getLeft().type() == ValueType.CLOCK;
  }

  boolean contains(Op op) {
    return expressions().stream().anyMatch(e -> e.contains(op));
  }

  Origin origin() {
    return element.getOrigin();
  }

  Diagnostic.Note note() {
    Expr left = written.get(0);
    String text;
    if (element instanceof Action action) {
      text = action.getKind() == ActionKind.CALL ? written.get(1).toString() : "if " + left;
    } else if (left.op() == Op.VARIABLE && Auxiliaries.isAuxiliary(left.variable())) {
      text = "when " + written.get(1);
    } else {
      text = left + " = " + written.get(1);
    }
    return new Diagnostic.Note(origin(), text);
  }

  /** An error here, which lists this clause and others. */
  ModelException error(String message, List<Clause> others, String hint) {
    return new ModelException(
        Diagnostic.error(Code.CLOCK, origin(), message)
            .withNotes(
                Stream.concat(Stream.of(this), others.stream())
                    .map(Clause::note)
                    .distinct()
                    .toList())
            .withHint(hint));
  }
}
