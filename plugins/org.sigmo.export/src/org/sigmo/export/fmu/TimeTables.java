package org.sigmo.export.fmu;

import java.util.List;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Function;
import org.sigmo.graph.ValueType;

/**
 * A CombiTimeTable of the standard library remembers the event that it last announced. The calls
 * that ask for one are led through sigmo_fmu_tables.c, which can repeat them for a restored state.
 */
final class TimeTables {
  private static final String NEXT_EVENT = "ModelicaStandardTables_CombiTimeTable_nextTimeEvent";

  private static final String DETOUR =
      """
      double %1$s(void *, double);
      double (*const sg_table_event)(void *, double) = %1$s;
      double sg_fmu_table_event(void *, double);
      #undef %1$s
      #define %1$s sg_fmu_table_event"""
          .formatted(NEXT_EVENT);

  private TimeTables() {}

  private static boolean asksForEvent(Function function) {
    return function.getExternal() != null && function.getExternal().getSymbol().equals(NEXT_EVENT);
  }

  /** Before the model's code is written. */
  static void addDetour(EquationGraph graph) {
    graph.getFunctions().stream()
        .filter(TimeTables::asksForEvent)
        .forEach(function -> function.getExternal().getIncludes().add(DETOUR));
  }

  /** What sigmo_exported.h needs besides, given the routines that the code calls. */
  static String definitions(EquationGraph graph, List<Function> externals) {
    return "const int sg_object_count = "
        + graph.getVariables().stream().filter(one -> one.getType() == ValueType.OBJECT).count()
        + ";\n"
        + (externals.stream().anyMatch(TimeTables::asksForEvent)
            ? ""
            : "double (*const sg_table_event)(void *, double) = 0;\n");
  }
}
