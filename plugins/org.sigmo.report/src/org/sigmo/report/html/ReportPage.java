package org.sigmo.report.html;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Equation;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.text.SourceLines;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** A page that shows a model's diagram, and its signature matrix before and after ordering. */
public final class ReportPage {
  private static final List<String> SCRIPTS = List.of("matrix.js", "report.js", "diagram.js");

  private final String title;
  private final DiagramPart diagram;
  private final SignatureMatrix matrix;
  private final @Nullable EquationSystem system;

  /** A page on a model. */
  public ReportPage(EquationSystem system, DiagramPart diagram) {
    this.diagram = diagram;
    title = system.graph().getName();
    matrix = system.matrix();
    this.system = system;
  }

  /** A page on a model that has no equations to show, since it cannot be flattened. */
  public ReportPage(DiagramPart diagram) {
    this(diagram.title(), SignatureMatrix.builder(0).build(), diagram);
  }

  /** A page on a bare matrix. */
  public ReportPage(String title, SignatureMatrix matrix) {
    this(title, matrix, DiagramPart.NONE);
  }

  private ReportPage(String title, SignatureMatrix matrix, DiagramPart diagram) {
    this.diagram = diagram;
    this.title = title;
    this.matrix = matrix;
    system = null;
  }

  /** Writes the page of an analysis, with the facts for its head. */
  public void write(Writer out, Structure structure, Map<String, String> facts) throws IOException {
    Page.write(
        out,
        "report.html",
        diagram.pictures(),
        SCRIPTS,
        json -> {
          common(json, facts, Ordering.of(matrix, structure.blocks(), null));
          numbers(json, "c", matrix.rows(), structure::c);
          numbers(json, "d", matrix.rows(), structure::d);
          json.name("parts").beginArray().endArray().name("errors").value("");
        });
  }

  /** Writes the page of an analysis that failed. */
  public void write(Writer out, List<Diagnostic> errors) throws IOException {
    Matching matching = Matching.maximum(matrix);
    DulmageMendelsohn parts = DulmageMendelsohn.of(matching);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("equations", String.valueOf(matrix.rows()));
    facts.put("unknowns", String.valueOf(matrix.columns()));
    facts.put("structural rank", String.valueOf(matching.size()));
    Page.write(
        out,
        "report.html",
        diagram.pictures(),
        SCRIPTS,
        json -> {
          common(json, facts, Ordering.of(matrix, parts.squareBlocks(), parts));
          json.name("parts").beginArray();
          part(json, "over", parts.overdeterminedRows(), parts.overdeterminedColumns());
          part(json, "under", parts.underdeterminedRows(), parts.underdeterminedColumns());
          if (matching.isPerfect() && system != null) {
            part(json, "singular", named(system.equations(), errors), new int[0]);
          }
          json.endArray();
          json.name("errors")
              .value(errors.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        });
  }

  /** The rows that the errors list, or else point at. */
  private static int[] named(List<Equation> equations, List<Diagnostic> errors) {
    Set<Diagnostic.Note> listed = new HashSet<>();
    errors.forEach(error -> listed.addAll(error.notes()));
    return IntStream.range(0, equations.size())
        .filter(
            row ->
                listed.isEmpty()
                    ? errors.get(0).origin().equals(equations.get(row).getOrigin())
                    : listed.contains(Wording.note(equations.get(row))))
        .toArray();
  }

  private void common(JsonWriter json, Map<String, String> facts, Ordering ordering)
      throws IOException {
    diagram.writeTo(json);
    json.name("title").value(title).name("facts").beginObject();
    for (Map.Entry<String, String> fact : facts.entrySet()) {
      json.name(fact.getKey()).value(fact.getValue());
    }
    json.endObject().name("columns").value(matrix.columns());
    numbers(json, "start", matrix.rows() + 1, matrix::start);
    numbers(json, "column", matrix.entries(), matrix::column);
    numbers(json, "order", matrix.entries(), matrix::order);
    numbers(json, "rowOrder", matrix.rows(), ordering.rows()::get);
    numbers(json, "columnOrder", matrix.columns(), ordering.columns()::get);
    numbers(json, "transversal", matrix.rows(), ordering.transversal()::get);
    numbers(json, "blockSizes", ordering.blockSizes().size(), ordering.blockSizes()::get);
    json.name("firstBlock").beginArray().value(ordering.top()).value(ordering.left()).endArray();
    json.name("description")
        .value(system == null ? "" : Objects.toString(system.graph().getDescription(), ""));
    if (system != null) {
      equations(json, system.equations());
      unknowns(json, system);
    }
  }

  private static void equations(JsonWriter json, List<Equation> equations) throws IOException {
    strings(json.name("equations"), equations.stream().map(Printer::brief).toList());
    strings(
        json.name("instances"),
        equations.stream().map(equation -> equation.getOrigin().instance()).toList());
    Map<Origin, Integer> places = new LinkedHashMap<>();
    numbers(
        json,
        "place",
        equations.size(),
        row ->
            places.computeIfAbsent(equations.get(row).getOrigin().in(""), origin -> places.size()));
    var sources = new SourceLines();
    json.name("places").beginArray();
    for (Origin place : places.keySet()) {
      json.beginObject().name("name").value(place.toString());
      json.name("source")
          .value(sources.excerpt(place).map(excerpt -> excerpt.text().strip()).orElse(""))
          .endObject();
    }
    json.endArray();
  }

  private static void unknowns(JsonWriter json, EquationSystem system) throws IOException {
    List<Variable> unknowns = system.unknowns();
    strings(json.name("unknowns"), unknowns.stream().map(Variable::getName).toList());
    strings(
        json.name("descriptions"),
        unknowns.stream().map(unknown -> Objects.toString(unknown.getDescription(), "")).toList());
    Map<Variable, List<Variable>> aliases = Wording.aliases(system.graph());
    json.name("aliases").beginArray();
    for (Variable unknown : unknowns) {
      strings(
          json, aliases.getOrDefault(unknown, List.of()).stream().map(Variable::getName).toList());
    }
    json.endArray();
  }

  private static void part(JsonWriter json, String kind, int[] rows, int[] columns)
      throws IOException {
    if (rows.length + columns.length > 0) {
      json.beginObject().name("kind").value(kind);
      numbers(json, "rows", rows.length, k -> rows[k]);
      numbers(json, "columns", columns.length, k -> columns[k]);
      json.endObject();
    }
  }

  private static void numbers(JsonWriter json, String name, int count, IntUnaryOperator values)
      throws IOException {
    json.name(name).beginArray();
    for (int k = 0; k < count; k++) {
      json.value(values.applyAsInt(k));
    }
    json.endArray();
  }

  private static void strings(JsonWriter json, List<String> values) throws IOException {
    json.beginArray();
    for (String value : values) {
      json.value(value);
    }
    json.endArray();
  }
}
