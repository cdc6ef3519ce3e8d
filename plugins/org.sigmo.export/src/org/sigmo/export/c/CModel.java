package org.sigmo.export.c;

import java.util.List;
import java.util.Map;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.graph.Function;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;

/**
 * A model as C.
 *
 * @param source the text of model.c
 * @param columns the variables of the results, each with its place among the recorded values, from
 *     0
 * @param indicators the number of event indicators
 * @param externals the external routines that it calls
 */
public record CModel(
    Schedule schedule,
    Layout layout,
    String source,
    Map<Variable, Layout.Access> columns,
    int recorded,
    int indicators,
    List<Function> externals) {

  public static CModel of(Schedule schedule) {
    return of(schedule, Addition.NONE);
  }

  public static CModel of(Schedule schedule, Addition addition) {
    return new ModelWriter(schedule, addition).write();
  }

  /** The EVENT of each event indicator. */
  public List<Expr> conditions() {
    return schedule.events().keySet().stream()
        .filter(event -> Instant.of(event.operand(0)) == null)
        .toList();
  }
}
