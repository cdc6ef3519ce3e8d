package org.sigmo.graph.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.StatementKind;

/** Finds the statements that some results need, by liveness (Weiser, Program Slicing, 1984). */
final class Slicer {
  /** Which statements stay although they set nothing that is needed. */
  interface Effects {
    /** {@code guards} says whether it stands in or before a statement that stays. */
    boolean keep(FunctionStatement statement, boolean guards);
  }

  private final Effects effects;
  private final Numbering needed = new Numbering();

  private Slicer(Effects effects) {
    this.effects = effects;
  }

  /** Copies of the statements that stay. */
  static List<FunctionStatement> slice(
      List<FunctionStatement> body, List<Expr> results, Effects effects) {
    var slicer = new Slicer(effects);
    slicer.need(results);
    List<FunctionStatement> kept;
    int known;
    do {
      known = slicer.needed.size();
      kept = slicer.kept(body, false);
    } while (slicer.needed.size() > known);
    return kept;
  }

  private void need(List<Expr> roots) {
    Walk.postOrder(roots, e -> e.contains(Op.LOCAL) && !needed.contains(e)).forEach(needed::number);
  }

  private List<FunctionStatement> kept(List<FunctionStatement> statements, boolean inLoop) {
    List<FunctionStatement> kept = new ArrayList<>();
    for (int i = statements.size() - 1; i >= 0; i--) {
      FunctionStatement statement = statements.get(i);
      if (statement.getKind() == StatementKind.EXIT
          || matters(statement, inLoop || !kept.isEmpty())) {
        FunctionStatement copy = trimmed(statement);
        need(List.of(copy.getCondition()));
        need(copy.getOperands());
        kept.add(copy);
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  private boolean matters(FunctionStatement statement, boolean guards) {
    return !statement.getCondition().is(0)
        && switch (statement.getKind()) {
          case LOOP -> statement.getBody().stream().anyMatch(inner -> matters(inner, false));
          case EXIT -> false;
          default ->
              statement.getTargets().stream().anyMatch(needed::contains)
                  || ((Statements.reports(statement) || statement.getKind() == StatementKind.CALL)
                      && effects.keep(statement, guards));
        };
  }

  private FunctionStatement trimmed(FunctionStatement statement) {
    List<Expr> targets = statement.getTargets();
    List<Expr> operands = statement.getOperands();
    if (statement.getKind() == StatementKind.ASSIGN) {
      List<Integer> live =
          IntStream.range(0, targets.size())
              .filter(i -> needed.contains(statement.getTargets().get(i)))
              .boxed()
              .toList();
      targets = live.stream().map(targets::get).toList();
      operands = live.stream().map(operands::get).toList();
    }
    FunctionStatement copy =
        Statements.of(
            statement.getKind(),
            statement.getOrigin(),
            statement.getCondition(),
            targets,
            operands);
    copy.getBody().addAll(kept(statement.getBody(), true));
    return copy;
  }
}
