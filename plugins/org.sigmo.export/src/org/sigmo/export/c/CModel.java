package org.sigmo.export.c;

import java.util.List;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.events.Watched;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;

/**
 * A model as C.
 *
 * @param source the text of model.c
 * @param indicators the number of event indicators
 * @param externals the external routines that it calls
 */
public record CModel(
    Schedule schedule,
    Layout layout,
    GeneratedText source,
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

  /** Whether a parameter's value is left to the importer, if it is a literal. */
  public static boolean isSettable(Variable variable) {
    return variable.getVariability() == Variability.PARAMETER
        && !variable.isStructural()
        && !variable.isFinal()
        && !variable.isProtected();
  }

  static boolean isResult(Variable variable) {
    return !Graphs.isInvariant(variable)
        && !Auxiliaries.isAuxiliary(variable)
        && variable.getType() != ValueType.STRING;
  }
}
