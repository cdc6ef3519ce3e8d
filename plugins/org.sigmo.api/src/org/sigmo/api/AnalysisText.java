package org.sigmo.api;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sigmo.analysis.SystemJacobian;
import org.sigmo.analysis.Wording;
import org.sigmo.graph.Equation;
import org.sigmo.graph.expr.Printer;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Structure;

/** The summary of an analysis for people. */
final class AnalysisText {
  private static final int MAX_LISTED = 20;

  private AnalysisText() {}

  static void write(Analysis analysis, Writer out) throws IOException {
    Structure structure = analysis.structure();
    int n = structure.matrix().rows();
    Blocks blocks = structure.blocks();
    List<String> states = new ArrayList<>(analysis.states());
    analysis
        .model
        .selection()
        .sets()
        .forEach(
            set ->
                states.add(
                    set.size() + " of {" + Wording.list(set.candidates(), MAX_LISTED) + "}"));
    out.write(
        analysis.model.graph().getName()
            + "\n"
            + "  equations           "
            + analysis.size()
            + (n == analysis.size() ? "" : " (" + n + " after simplification)")
            + "\n"
            + "  structural index    "
            + structure.index()
            + "\n"
            + "  degrees of freedom  "
            + structure.degreesOfFreedom()
            + "\n"
            + "  states              "
            + (states.isEmpty() ? "none" : Wording.list(states, MAX_LISTED))
            + "\n"
            + "  blocks              "
            + blocks.count()
            + ", the largest of size "
            + IntStream.range(0, blocks.count()).map(blocks::size).max().orElse(0)
            + "\n"
            + "  system Jacobian     "
            + (analysis.model.verdict() == SystemJacobian.Verdict.REGULAR
                ? "regular"
                : "regular, but not at the start values")
            + "\n");
    int[] differentiated = IntStream.range(0, n).filter(row -> structure.c(row) > 0).toArray();
    out.write(differentiated.length == 0 ? "" : "\nDifferentiated equations\n");
    for (int row : Arrays.copyOf(differentiated, Math.min(MAX_LISTED, differentiated.length))) {
      Equation equation = analysis.equations().get(row);
      out.write(
          "  "
              + structure.c(row)
              + "x  "
              + Printer.brief(equation)
              + "  ("
              + equation.getOrigin()
              + ")\n");
    }
    out.write(
        differentiated.length > MAX_LISTED
            ? "  and " + (differentiated.length - MAX_LISTED) + " more\n"
            : "");
  }
}
