package org.sigmo.report.html;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;
import org.sigmo.graph.diagnostics.Mark;

/**
 * The sheets that a report holds: the model's, then its components', level by level while they fit.
 */
public final class DiagramPart {
  public static final DiagramPart NONE = new DiagramPart();

  private static final int MAX_SHEETS = 300;
  private static final int MAX_CHARACTERS = 4_000_000;
  private static final int MAX_MARKS = 40;

  private final Map<List<String>, Integer> numbers = new HashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final StringBuilder pictures = new StringBuilder();

  private DiagramPart() {}

  /** Takes what draws the sheet of a path. On each level, components with marks come first. */
  public DiagramPart(Function<List<String>, Sheet> drawing) {
    Deque<List<String>> waiting = new ArrayDeque<>(List.of(List.of()));
    while (!waiting.isEmpty() && sheets.size() < MAX_SHEETS && pictures.length() < MAX_CHARACTERS) {
      Sheet sheet = drawing.apply(waiting.remove());
      numbers.put(sheet.path(), sheets.size());
      pictures.append(Svg.of(sheet, "sheet" + sheets.size()));
      sheets.add(sheet);
      sheet.spots().stream()
          .filter(Spot::hasSheet)
          .sorted(Comparator.comparing(spot -> spot.marks().isEmpty()))
          .forEach(spot -> waiting.add(inner(sheet, spot)));
    }
  }

  private static List<String> inner(Sheet sheet, Spot spot) {
    return Stream.concat(sheet.path().stream(), Stream.of(spot.name())).toList();
  }

  String pictures() {
    return pictures.toString();
  }

  void writeTo(JsonWriter json) throws IOException {
    Map<Sheet.Type, Integer> types = new LinkedHashMap<>();
    json.name("sheets").beginArray();
    for (Sheet sheet : sheets) {
      List<String> path = sheet.path();
      json.beginObject()
          .name("name")
          .value(path.isEmpty() ? sheet.type().name() : path.get(path.size() - 1));
      json.name("parent")
          .value(path.isEmpty() ? null : numbers.get(path.subList(0, path.size() - 1)));
      json.name("type").value(types.computeIfAbsent(sheet.type(), key -> types.size()));
      marks(json, sheet.marks());
      json.name("spots").beginArray();
      for (Spot spot : sheet.spots()) {
        json.beginObject()
            .name("name")
            .value(spot.name())
            .name("written")
            .value(spot.written())
            .name("place")
            .value(spot.origin().toString());
        json.name("type")
            .value(
                spot.type() == null
                    ? null
                    : types.computeIfAbsent(spot.type(), key -> types.size()));
        json.name("sheet").value(spot.hasSheet() ? numbers.get(inner(sheet, spot)) : null);
        marks(json, spot.marks());
        json.endObject();
      }
      json.endArray().endObject();
    }
    json.endArray().name("types").beginArray();
    for (Sheet.Type type : types.keySet()) {
      json.beginObject()
          .name("name")
          .value(type.name())
          .name("place")
          .value(type.origin().toString())
          .name("written")
          .value(type.written())
          .endObject();
    }
    json.endArray().name("keys").beginArray();
    for (Sheet.Key key : sheets.stream().limit(1).flatMap(Sheet::keys).toList()) {
      json.beginArray().value(Svg.color(key.color())).value(key.meaning()).endArray();
    }
    json.endArray();
  }

  private static void marks(JsonWriter json, List<Mark> marks) throws IOException {
    json.name("more").value(Math.max(0, marks.size() - MAX_MARKS)).name("marks").beginArray();
    for (Mark mark : marks.subList(0, Math.min(MAX_MARKS, marks.size()))) {
      json.beginArray()
          .value(Svg.color(Sheet.Key.of(mark.kind()).color()))
          .value(Sheet.describe(mark))
          .value(mark.origin().toString())
          .endArray();
    }
    json.endArray();
  }

  String title() {
    return sheets.get(0).type().name();
  }
}
