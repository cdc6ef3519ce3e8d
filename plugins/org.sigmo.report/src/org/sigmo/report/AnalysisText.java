package org.sigmo.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.clocks.ClockedPartition;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.analysis.jacobian.SystemJacobian;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.repair.RepairReport;
import org.sigmo.analysis.schedule.InitialValues;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Expr;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Structure;

/** The summary of an analysis for people. */
public final class AnalysisText {
  private static final int MAX_LISTED = 20;
  private static final int MAX_CLOCKED_NAMES = 6;

  private final Findings findings;
  private final Structure structure;
  private final Writer out;

  private AnalysisText(Findings findings, Writer out) {
    this.findings = findings;
    this.out = out;
    structure = findings.structure();
  }

  /** Without the initial values of a model, it only says how many they are. */
  public static void write(Findings findings, @Nullable InitialValues initial, Writer out)
      throws IOException {
    var text = new AnalysisText(findings, out);
    out.write(findings.name() + "\n");
    for (Map.Entry<String, String> fact : facts(findings).entrySet()) {
      text.fact(fact.getKey(), fact.getValue());
    }
    text.differentiated();
    if (findings.isModel()) {
      text.repairs(findings.model().repairs());
      text.initialValues(initial);
    }
  }

  /** What is seen at a glance, here and in the report. */
  public static Map<String, String> facts(Findings findings) {
    Structure structure = findings.structure();
    int n = structure.matrix().rows();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "equations",
        findings.size() + (n == findings.size() ? "" : " (" + n + " after simplification)"));
    facts.put("structural index", String.valueOf(structure.index()));
    facts.put("degrees of freedom", String.valueOf(structure.degreesOfFreedom()));
    if (findings.isModel()) {
      facts.put("states", states(findings));
      facts.put("blocks", describe(structure.blocks()));
      boolean regular = findings.model().verdict() == SystemJacobian.Verdict.REGULAR;
      facts.put("system Jacobian", regular ? "regular" : "regular, but not at the start values");
      addPartitions(findings.partitions(), facts);
      addModes(findings.parts(), facts);
    } else {
      facts.put("components", describe(structure.components()));
      facts.put("blocks", describe(structure.blocks()));
      facts.put("Jacobian blocks", describe(structure.jacobianBlocks()));
    }
    return facts;
  }

  private static void addPartitions(List<ClockedPartition> partitions, Map<String, String> facts) {
    for (int i = 0; i < Math.min(partitions.size(), MAX_LISTED); i++) {
      ClockedPartition partition = partitions.get(i);
      facts.put(
          "partition " + (i + 1),
          partition.ticks()
              + (partition.solver().isEmpty() ? "" : ", by " + partition.solver())
              + ": "
              + Wording.list(partition.variables(), MAX_CLOCKED_NAMES));
    }
    if (partitions.size() > MAX_LISTED) {
      facts.put("further partitions", String.valueOf(partitions.size() - MAX_LISTED));
    }
  }

  private static void addModes(List<Part> parts, Map<String, String> facts) {
    List<Expr> conditions =
        parts.stream().flatMap(part -> part.conditions().stream()).distinct().toList();
    if (!conditions.isEmpty()) {
      facts.put("structure follows", Wording.list(conditions, MAX_LISTED));
    }
    int shown = 0;
    for (Part part : parts) {
      if (shown + part.modes().size() > MAX_LISTED) {
        break;
      }
      for (Part.Mode mode : part.modes()) {
        facts.put("mode " + ++shown, describe(part, mode));
      }
    }
  }

  private static String describe(Part part, Part.Mode mode) {
    return IntStream.range(0, mode.values().size())
            .mapToObj(k -> part.conditions().get(k) + " is " + mode.values().get(k))
            .collect(Collectors.joining(", "))
        + (mode.isSingular()
            ? ": singular"
            : ": index "
                + mode.index()
                + ", "
                + Wording.count(mode.degreesOfFreedom(), "degree")
                + " of freedom");
  }

  private void initialValues(@Nullable InitialValues values) throws IOException {
    if (values == null) {
      out.write(structure.degreesOfFreedom() == 0 ? "" : "\nInitial values: one for each state\n");
      return;
    }
    int needed = values.given().size() + values.missing().size();
    out.write("\nInitial values: " + (needed == 0 ? "none" : needed) + " needed\n");
    listed("given", values.given(), "");
    listed("missing", values.missing(), "  (start values are used)");
    listed("redundant", values.redundant(), "  (a run fails unless they agree)");
  }

  private void listed(String name, List<String> items, String remark) throws IOException {
    if (!items.isEmpty()) {
      fact(name, Wording.list(items, MAX_LISTED) + remark);
    }
  }

  private void fact(String name, Object value) throws IOException {
    out.write(String.format(Locale.ROOT, "  %-20s%s\n", name, value));
  }

  public static List<String> stateChoices(Findings findings) {
    return findings.model().selection().sets().stream()
        .map(set -> set.size() + " of {" + Wording.list(set.candidates(), MAX_LISTED) + "}")
        .toList();
  }

  private static String states(Findings findings) {
    List<String> states = new ArrayList<>(findings.states());
    states.addAll(stateChoices(findings));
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

  /** The most differentiated first; of an array equation's many rows, at first only one. */
  private void differentiated() throws IOException {
    List<Integer> rows =
        IntStream.range(0, structure.matrix().rows())
            .filter(row -> structure.c(row) > 0)
            .boxed()
            .sorted(Comparator.comparingInt(row -> -structure.c(row)))
            .toList();
    List<Integer> shown =
        findings.isModel()
            ? Wording.varied(rows, row -> Wording.clause(findings.equations().get(row)), MAX_LISTED)
            : rows;
    var names = new AnalysisNames(findings);
    out.write(rows.isEmpty() ? "" : "\nDifferentiated equations\n");
    for (int row :
        shown.stream()
            .limit(MAX_LISTED)
            .sorted(Comparator.comparingInt(row -> -structure.c(row)))
            .toList()) {
      out.write("  " + structure.c(row) + "x  " + names.equation(row) + "\n");
    }
    out.write(rows.size() > MAX_LISTED ? "  and " + (rows.size() - MAX_LISTED) + " more\n" : "");
  }
}
