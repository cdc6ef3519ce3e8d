package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sigmo.analysis.StateSet;
import org.sigmo.analysis.SystemJacobian;
import org.sigmo.analysis.Wording;
import org.sigmo.analysis.repair.RepairReport;
import org.sigmo.graph.Equation;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Structure;

/** The summary of an analysis for people. */
final class AnalysisText {
  private static final int MAX_LISTED = 20;

  private final Analysis analysis;
  private final Structure structure;
  private final Writer out;

  private AnalysisText(Analysis analysis, Writer out) {
    this.analysis = analysis;
    this.out = out;
    structure = analysis.structure();
  }

  static void write(Analysis analysis, Writer out) throws IOException {
    var text = new AnalysisText(analysis, out);
    text.summary();
    text.differentiated();
    if (analysis.isModel()) {
      text.repairs(analysis.model().repairs());
    }
  }

  private void summary() throws IOException {
    int n = structure.matrix().rows();
    out.write(analysis.name() + "\n");
    fact(
        "equations",
        analysis.size() + (n == analysis.size() ? "" : " (" + n + " after simplification)"));
    fact("structural index", structure.index());
    fact("degrees of freedom", structure.degreesOfFreedom());
    if (analysis.isModel()) {
      fact("states", states());
      fact("blocks", describe(structure.blocks()));
      boolean regular = analysis.model().verdict() == SystemJacobian.Verdict.REGULAR;
      fact("system Jacobian", regular ? "regular" : "regular, but not at the start values");
    } else {
      fact("components", describe(structure.components()));
      fact("blocks", describe(structure.blocks()));
      fact("Jacobian blocks", describe(structure.jacobianBlocks()));
    }
  }

  private void fact(String name, Object value) throws IOException {
    out.write(String.format(Locale.ROOT, "  %-20s%s\n", name, value));
  }

  private String states() {
    List<String> states = new ArrayList<>(analysis.states());
    for (StateSet set : analysis.model().selection().sets()) {
      states.add(set.size() + " of {" + Wording.list(set.candidates(), MAX_LISTED) + "}");
    }
    return states.isEmpty() ? "none" : Wording.list(states, MAX_LISTED);
  }

  private static String describe(Blocks blocks) {
    return blocks.count()
        + ", the largest of size "
        + IntStream.range(0, blocks.count()).map(blocks::size).max().orElse(0);
  }

  private void repairs(RepairReport report) throws IOException {
    List<RepairReport.Change> changes = report.changes();
    if (changes.isEmpty()) {
      return;
    }
    out.write("\nThe system Jacobian was singular, and is repaired\n");
    fact("structural index", report.indexBefore() + " before, " + structure.index() + " after");
    fact(
        "degrees of freedom",
        report.degreesOfFreedomBefore() + " before, " + structure.degreesOfFreedom() + " after");
    for (RepairReport.Change change : changes.subList(0, Math.min(MAX_LISTED, changes.size()))) {
      out.write("  " + change.summary() + "\n");
      for (Diagnostic.Note note : Wording.notes(change.equations(), MAX_LISTED)) {
        out.write("    " + note.text() + "  (" + note.origin() + ")\n");
      }
    }
    out.write(
        changes.size() > MAX_LISTED ? "  and " + (changes.size() - MAX_LISTED) + " more\n" : "");
  }

  private void differentiated() throws IOException {
    int[] rows =
        IntStream.range(0, structure.matrix().rows()).filter(row -> structure.c(row) > 0).toArray();
    out.write(rows.length == 0 ? "" : "\nDifferentiated equations\n");
    for (int row : Arrays.copyOf(rows, Math.min(MAX_LISTED, rows.length))) {
      out.write("  " + structure.c(row) + "x  " + equation(row) + "\n");
    }
    out.write(rows.length > MAX_LISTED ? "  and " + (rows.length - MAX_LISTED) + " more\n" : "");
  }

  private String equation(int row) {
    if (!analysis.isModel()) {
      return "row " + (row + 1);
    }
    Equation equation = analysis.equations().get(row);
    return Printer.brief(equation) + "  (" + equation.getOrigin() + ")";
  }
}
