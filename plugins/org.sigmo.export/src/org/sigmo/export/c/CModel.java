package org.sigmo.export.c;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.events.Watched;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;

/**
 * A model as C.
 *
 * @param source the text of model.c
 * @param recorded the slots of the results, ascending
 * @param indicators the number of event indicators
 * @param externals the external routines that it calls
 */
@SuppressWarnings("ArrayRecordComponent")
public record CModel(
    Schedule schedule,
    Layout layout,
    CBuffer source,
    int[] recorded,
    int indicators,
    List<Function> externals) {

  public static CModel of(Schedule schedule) {
    return of(schedule, ExportCode.NONE);
  }

  public static CModel of(Schedule schedule, ExportCode exportCode) {
    return new ModelWriter(schedule, exportCode).write();
  }

  /** The EVENT of each event indicator. */
  public List<Expr> conditions() {
    return schedule.monitoring().conditions().searched().stream().map(Watched::value).toList();
  }

  static boolean isResult(Variable variable) {
    return !Graphs.isInvariant(variable)
        && !Auxiliaries.isAuxiliary(variable)
        && variable.getType() != ValueType.STRING;
  }

  /** The variables of the results by name, each with its place among the recorded values. */
  public Map<String, Layout.Access> columns() {
    Map<String, Layout.Access> columns = new LinkedHashMap<>();
    for (Variable variable : schedule.graph().getVariables()) {
      if (isResult(variable)) {
        Layout.Access access = layout.access(variable);
        columns.put(
            variable.getName(),
            new Layout.Access(Arrays.binarySearch(recorded, access.slot()), access.negated()));
      }
    }
    return columns;
  }
}
