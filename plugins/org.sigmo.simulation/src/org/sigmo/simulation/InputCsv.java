package org.sigmo.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.simulation.InputTable.Column;
import org.sigmo.simulation.InputTable.Kind;

/**
 * Reads inputs from CSV as spreadsheets save it. The header is the first row with a cell "time".
 */
final class InputCsv {
  private static final Pattern TIME = Pattern.compile("(?i)time\\s*(\\[s\\]|\\(s\\))?");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Column TIME_COLUMN = new Column("time", Kind.CONTINUOUS, 0, 0);

  private final Path file;
  private final List<String> lines;
  private final List<Column> inputs;
  private final List<Column> columns = new ArrayList<>();

  /** By cell of a row: its place among the time and the columns; -1 under an empty heading. */
  private int[] places = {};

  private char separator = ',';
  private char decimalSign;
  private int line;

  private InputCsv(Path file, List<Column> inputs, Consumer<Diagnostic> warnings) {
    this.file = file;
    this.inputs = inputs;
    lines = TextFiles.read(file, warnings).lines().toList();
  }

  /** The table has a column for some of the inputs; the others are warned of. */
  static InputTable read(Path file, List<Column> inputs, Consumer<Diagnostic> warnings) {
    var csv = new InputCsv(file, inputs, warnings);
    csv.header();
    Set<Column> given = new HashSet<>(csv.columns);
    List<String> missing =
        inputs.stream().filter(input -> !given.contains(input)).map(Column::name).toList();
    Origin header = csv.origin();
    InputTable table = csv.rows();
    if (!missing.isEmpty()) {
      warnings.accept(
          Diagnostic.warning(
              Code.MISSING_VALUE,
              header,
              "these inputs have no column, and keep their start values: "
                  + Wording.list(missing, 8)));
    }
    return table;
  }

  private Origin origin() {
    return new Origin(file.toString(), line, 1, "");
  }

  private ModelException fault(String why) {
    return new ModelException(Code.FILE, origin(), why);
  }

  /** A separator within quotes or within a subscript belongs to its cell. */
  private List<String> cells(String text) {
    List<String> cells = new ArrayList<>();
    var cell = new StringBuilder();
    boolean isQuoted = false;
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        isQuoted = !isQuoted;
        cell.append(isQuoted && i > 0 && text.charAt(i - 1) == '"' ? "\"" : "");
      } else if (c == separator && !isQuoted && depth == 0) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      } else {
        depth += isQuoted ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
        cell.append(c);
      }
    }
    cells.add(cell.toString().strip());
    return cells;
  }

  private void header() {
    for (line = 1; line <= lines.size(); line++) {
      for (char candidate : new char[] {';', '\t', ','}) {
        separator = candidate;
        List<String> cells = cells(lines.get(line - 1));
        if (cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
            && cells.stream().anyMatch(TIME.asMatchPredicate())) {
          headings(cells);
          return;
        }
      }
    }
    line = 1;
    throw fault("no row names the columns: one must be time, and the others inputs");
  }

  private void headings(List<String> cells) {
    Map<String, List<Column>> byName =
        inputs.stream().collect(Collectors.groupingBy(input -> key(input.name())));
    Set<Column> seen = new HashSet<>();
    places = new int[cells.size()];
    for (int i = 0; i < places.length; i++) {
      String name = cells.get(i);
      if (name.isEmpty()) {
        places[i] = -1;
        continue;
      }
      Column column = column(name, byName.getOrDefault(key(name), List.of()));
      if (!seen.add(column)) {
        throw fault("there are two columns for " + column.name());
      }
      if (!column.equals(TIME_COLUMN)) {
        columns.add(column);
        places[i] = columns.size();
      }
    }
    if (!seen.contains(TIME_COLUMN)) {
      throw fault("there is no column time");
    }
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replace(", ", ",");
  }

  private Column column(String name, List<Column> similar) {
    List<Column> exact = similar.stream().filter(input -> input.name().equals(name)).toList();
    if (exact.isEmpty() && TIME.matcher(name).matches()) {
      return TIME_COLUMN;
    }
    List<Column> found = exact.isEmpty() ? similar : exact;
    if (found.size() == 1) {
      return found.get(0);
    }
    List<String> names = (found.isEmpty() ? inputs : found).stream().map(Column::name).toList();
    throw fault(
        "the column "
            + name
            + (!found.isEmpty()
                ? " could be any of " + Wording.list(names, 8)
                : names.isEmpty()
                    ? " is no input; there are none that take numbers"
                    : " is no input; those are " + Wording.list(names, 8)));
  }

  private InputTable rows() {
    List<double[]> rows = new ArrayList<>();
    IntStream.Builder numbers = IntStream.builder();
    int header = line;
    for (line++; line <= lines.size(); line++) {
      List<String> cells = cells(lines.get(line - 1));
      if (cells.stream().allMatch(String::isEmpty)) {
        continue;
      }
      double[] row = row(cells);
      if (!rows.isEmpty() && row[0] < rows.get(rows.size() - 1)[0]) {
        throw fault("the time goes back from " + rows.get(rows.size() - 1)[0] + " to " + row[0]);
      }
      rows.add(row);
      numbers.add(line);
    }
    if (rows.isEmpty()) {
      line = header;
      throw fault("no row of values follows this header");
    }
    return new InputTable(columns, rows, numbers.build().toArray());
  }

  private double[] row(List<String> cells) {
    var row = new double[columns.size() + 1];
    for (int i = 0; i < Math.max(cells.size(), places.length); i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      if (i < places.length && places[i] >= 0) {
        row[places[i]] = value(cell, places[i] == 0 ? TIME_COLUMN : columns.get(places[i] - 1));
      } else if (!cell.isEmpty()) {
        throw fault(
            "the value "
                + cell
                + " has no heading"
                + (separator == ',' ? "; with decimal commas, separate by semicolons" : ""));
      }
    }
    return row;
  }

  private double value(String cell, Column column) {
    if (cell.isEmpty()) {
      throw fault("the value of " + column.name() + " is missing");
    }
    if (column.kind() == Kind.BOOLEAN) {
      if (!cell.matches("(?i)true|false|[01]([.,]0*)?")) {
        throw fault(column.name() + " must be true, false, 1 or 0, not " + cell);
      }
      return cell.equalsIgnoreCase("true") || cell.startsWith("1") ? 1 : 0;
    }
    double value = number(cell, column.name());
    if (column.kind() == Kind.WHOLE
        && (value != Math.rint(value) || value < column.min() || value > column.max())) {
      throw fault(
          "%s must be a whole number from %.0f to %.0f, not %s"
              .formatted(column.name(), column.min(), column.max(), cell));
    }
    return value;
  }

  /** A file has one decimal sign, since the other might separate thousands. */
  private double number(String cell, String name) {
    char sign = cell.contains(",") ? ',' : cell.contains(".") ? '.' : decimalSign;
    double value =
        NUMBER.matcher(cell).matches() && !(sign == ',' && separator == ',')
            ? Double.parseDouble(cell.replace(',', '.'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw fault("the value " + cell + " of " + name + " is not a number");
    }
    if (decimalSign != 0 && sign != decimalSign) {
      throw fault(
          "the value " + cell + " of " + name + " has another decimal sign than those before");
    }
    decimalSign = sign;
    return value;
  }
}
