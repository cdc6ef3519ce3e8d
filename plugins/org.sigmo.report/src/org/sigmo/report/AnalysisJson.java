package org.sigmo.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.sigmo.analysis.clocks.ClockedPartition;
import org.sigmo.analysis.modes.Part;
import org.sigmo.analysis.repair.RepairReport;
import org.sigmo.analysis.states.StateSet;
import org.sigmo.graph.Element;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.text.SourceLines;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Offsets;
import org.sigmo.structure.Structure;

/** The JSON form of an analysis. Indices count from 0. */
public final class AnalysisJson {
  private final JsonWriter json;

  private AnalysisJson(Writer out) {
    json = new JsonWriter(out);
  }

  public static void write(
      Findings findings, List<Diagnostic> warnings, Map<String, Double> seconds, Writer out)
      throws IOException {
    var writer = new AnalysisJson(out);
    writer
        .json
        .beginObject()
        .name("equations")
        .value(findings.size())
        .name("unknowns")
        .value(findings.size());
    writer.structure(findings.structure());
    if (findings.isModel()) {
      writer.model(findings);
    }
    new DiagnosticsJson(new SourceLines(), writer.json).write(warnings);
    writer.json.name("seconds").beginObject();
    for (Map.Entry<String, Double> phase : seconds.entrySet()) {
      writer.json.name(phase.getKey()).value(phase.getValue());
    }
    writer.json.endObject().endObject();
    out.write('\n');
  }

  private void structure(Structure structure) throws IOException {
    int n = structure.matrix().rows();
    json.name("structuralIndex")
        .value(structure.index())
        .name("degreesOfFreedom")
        .value(structure.degreesOfFreedom());
    Offsets local = structure.localOffsets(structure.blocks());
    numbers("c", IntStream.range(0, n).map(structure::c).toArray());
    numbers("d", IntStream.range(0, n).map(structure::d).toArray());
    numbers("localC", IntStream.range(0, n).map(local::c).toArray());
    numbers("localD", IntStream.range(0, n).map(local::d).toArray());
    numbers("transversal", structure.transversal().toArray());
    blocks("blocks", structure.blocks());
    blocks("jacobianBlocks", structure.jacobianBlocks());
  }

  private void model(Findings findings) throws IOException {
    json.name("model").value(findings.name());
    json.name("jacobian")
        .value(findings.model().verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    repairs(findings.model().repairs());
    strings("states", findings.states());
    json.name("stateSets").beginArray();
    for (StateSet set : findings.model().selection().sets()) {
      json.beginObject().name("size").value(set.size());
      strings("candidates", set.candidates());
      json.endObject();
    }
    json.endArray();
    partitions(findings.partitions());
    parts(findings.parts());
    strings("unknownNames", findings.unknowns().stream().map(Variable::getName).toList());
    strings("equationTexts", findings.equations().stream().map(Printer::brief).toList());
    origins("equationOrigins", findings.equations());
    origins("unknownOrigins", findings.unknowns());
  }

  private void partitions(List<ClockedPartition> partitions) throws IOException {
    json.name("clockedPartitions").beginArray();
    for (ClockedPartition partition : partitions) {
      json.beginObject().name("baseClock").value(partition.baseClock());
      json.name("ticks").value(partition.ticks());
      json.name("period").value(partition.period());
      json.name("solver").value(partition.solver());
      strings("variables", partition.variables());
      json.endObject();
    }
    json.endArray();
  }

  private void parts(List<Part> parts) throws IOException {
    json.name("switchedParts").beginArray();
    for (Part part : parts) {
      json.beginObject();
      strings("conditions", part.conditions());
      numbers("equations", part.rows().stream().mapToInt(Part.Row::row).toArray());
      json.name("modes").beginArray();
      for (Part.Mode mode : part.modes()) {
        json.beginObject().name("values").beginArray();
        for (boolean value : mode.values()) {
          json.value(value);
        }
        json.endArray().name("singular").value(mode.isSingular());
        if (!mode.isSingular()) {
          json.name("structuralIndex").value(mode.index());
          json.name("degreesOfFreedom").value(mode.degreesOfFreedom());
        }
        json.endObject();
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  private void repairs(RepairReport report) throws IOException {
    json.name("structuralIndexBeforeRepair").value(report.indexBefore());
    json.name("degreesOfFreedomBeforeRepair").value(report.degreesOfFreedomBefore());
    json.name("repairs").beginArray();
    for (RepairReport.Change change : report.changes()) {
      json.beginObject().name("kind").value(change.kind().name().toLowerCase(Locale.ROOT));
      json.name("result").value(change.result());
      strings("equationTexts", change.equations().stream().map(Printer::brief).toList());
      origins("equationOrigins", change.equations());
      json.endObject();
    }
    json.endArray();
  }

  private void blocks(String name, Blocks blocks) throws IOException {
    json.name(name).beginArray();
    for (int block = 0; block < blocks.count(); block++) {
      json.beginObject();
      numbers("equations", blocks.rows(block));
      numbers("unknowns", blocks.columns(block));
      json.endObject();
    }
    json.endArray();
  }

  private void origins(String name, List<? extends Element> elements) throws IOException {
    json.name(name).beginArray();
    for (Element element : elements) {
      DiagnosticsJson.place(element.getOrigin(), json.beginObject());
      json.endObject();
    }
    json.endArray();
  }

  private void numbers(String name, int[] values) throws IOException {
    json.name(name).beginArray();
    for (int value : values) {
      json.value(value);
    }
    json.endArray();
  }

  private void strings(String name, List<?> values) throws IOException {
    json.name(name).beginArray();
    for (Object value : values) {
      json.value(value.toString());
    }
    json.endArray();
  }
}
