package org.sigmo.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sigmo.analysis.diagnosis.DifferentiationChains;
import org.sigmo.analysis.diagnosis.Wording;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Walk;
import org.sigmo.graph.text.Spelling;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;

/** Tells why the equations that a name stands for are differentiated. */
public final class AnalysisExplanation {
  private static final int MAX_EQUATIONS = 5;

  /** Of a longer chain, this many links are shown at each end. */
  private static final int CHAIN_END = 12;

  private static final Pattern NUMBER = Pattern.compile("f?(\\d{1,9})");
  private static final Pattern PLACE = Pattern.compile("(.*?):(\\d{1,9})(?::(\\d{1,9}))?");

  private final Findings findings;
  private final Structure structure;
  private final AnalysisNames names;
  private final DifferentiationChains chains;
  private final StringBuilder text = new StringBuilder();

  private AnalysisExplanation(Findings findings) {
    this.findings = findings;
    structure = findings.structure();
    names = new AnalysisNames(findings);
    chains = new DifferentiationChains(structure);
  }

  public static String of(Findings findings, String name) {
    var explanation = new AnalysisExplanation(findings);
    if (!explanation.variable(name)) {
      explanation.equations(explanation.rows(name));
    }
    return explanation.text.toString();
  }

  private List<Variable> variables() {
    return findings.isModel() ? findings.model().graph().getVariables() : List.of();
  }

  private List<Integer> select(IntPredicate test) {
    return IntStream.range(0, structure.matrix().rows()).filter(test).boxed().toList();
  }

  /** Explains a variable, if the name is one's. */
  private boolean variable(String name) {
    List<Integer> columns = select(column -> names.unknown(column).equals(name));
    if (!columns.isEmpty()) {
      unknown(columns.get(0));
      return true;
    }
    Variable variable =
        variables().stream().filter(one -> one.getName().equals(name)).findFirst().orElse(null);
    if (variable == null) {
      return false;
    }
    if (variable.getReplacement() == null) {
      text.append(name).append(" is not an unknown, so no equation is differentiated for it.\n");
      return true;
    }
    text.append("Simplification replaces ")
        .append(name)
        .append(" by ")
        .append(Printer.brief(variable.getReplacement()))
        .append(".\n");
    Walk.find(variable.getReplacement(), Op.VARIABLE).stream()
        .mapToInt(leaf -> findings.model().system().column(leaf.variable()))
        .filter(column -> column >= 0)
        .forEach(this::unknown);
    return true;
  }

  private void unknown(int column) {
    int own = structure.transversal().rowOf(column);
    List<Integer> rows = select(row -> structure.c(row) > 0 && order(row, column) >= 0);
    text.append(names.unknown(column))
        .append(" is determined by ")
        .append(names.equation(own))
        .append('\n');
    if (rows.isEmpty()) {
      text.append("No equation that holds it is differentiated.\n");
    } else {
      text.append('\n');
      equations(rows);
    }
  }

  /** The equations with this number, at this place, or of this component. */
  private List<Integer> rows(String name) {
    Matcher number = NUMBER.matcher(name);
    Matcher place = PLACE.matcher(name);
    List<Integer> rows = List.of();
    if (findings.isModel()) {
      boolean isPlace = place.matches();
      rows =
          select(
              row -> {
                Origin origin = findings.equations().get(row).getOrigin();
                return isPlace ? isAt(origin, place) : isWithin(origin.instance(), name);
              });
    }
    if (rows.isEmpty() && number.matches()) {
      int wanted = Integer.parseInt(number.group(1)) - 1;
      rows = select(row -> row == wanted);
    }
    if (rows.isEmpty()) {
      throw unknownName(name);
    }
    return rows;
  }

  private static boolean isAt(Origin origin, Matcher place) {
    String file = place.group(1).replace('\\', '/');
    return (file.isEmpty() || ("/" + origin.file().replace('\\', '/')).endsWith("/" + file))
        && origin.line() == Integer.parseInt(place.group(2))
        && (place.group(3) == null || origin.column() == Integer.parseInt(place.group(3)));
  }

  private static boolean isWithin(String instance, String name) {
    return instance.equals(name)
        || instance.startsWith(name + ".")
        || instance.startsWith(name + "[");
  }

  private ModelException unknownName(String name) {
    int size = structure.matrix().rows();
    List<String> known = variables().stream().map(Variable::getName).toList();
    String near =
        Spelling.nearest(name, known)
            .or(() -> known.stream().filter(one -> isWithin(one, name)).findFirst())
            .map(similar -> "; did you mean " + similar + "?")
            .orElse("");
    String hint =
        findings.isModel()
            ? "name a variable, a component, or an equation as f1 to f"
                + size
                + " or FILE:LINE"
                + (size < findings.size() ? "; --no-simplify keeps every equation" : "")
            : "name a row as f1 to f" + size + ", or a column as x1 to x" + size;
    return new ModelException(
        Diagnostic.error(
                Code.UNKNOWN_NAME,
                Origin.NONE,
                "there is no variable or equation " + name + " to explain" + near)
            .withHint(hint));
  }

  /** The most differentiated first; one that stands in an earlier one's chain is told by that. */
  private void equations(List<Integer> rows) {
    List<Integer> open = new ArrayList<>(rows);
    open.sort(Comparator.comparingInt(row -> -structure.c(row)));
    for (int told = 0; told < MAX_EQUATIONS && !open.isEmpty(); told++) {
      List<Integer> chain = chains.to(open.get(0));
      text.append(told > 0 ? "\n" : "");
      chain(chain);
      open.removeAll(new HashSet<>(chain));
    }
    if (!open.isEmpty()) {
      text.append("\nand ").append(Wording.count(open.size(), "more equation")).append('\n');
    }
  }

  private void chain(List<Integer> chain) {
    int last = chain.get(chain.size() - 1);
    text.append(names.equation(last)).append('\n');
    if (chain.size() == 1) {
      int column = structure.transversal().columnOf(last);
      text.append("is not differentiated: as it stands, it determines ")
          .append(names.derivative(column, structure.d(column)))
          .append(".\n");
      return;
    }
    text.append("is differentiated ")
        .append(AnalysisNames.times(structure.c(last)))
        .append(", because\n");
    for (int k = 0; k < chain.size(); k++) {
      if (k < CHAIN_END || k >= chain.size() - CHAIN_END) {
        link(chain.get(k), k + 1 < chain.size() ? chain.get(k + 1) : Matching.NONE);
      } else if (k == CHAIN_END) {
        text.append("  ... and so on through ")
            .append(Wording.count(chain.size() - 2L * CHAIN_END, "equation"))
            .append('\n');
      }
    }
  }

  private void link(int row, int next) {
    List<String> clauses = new ArrayList<>();
    if (structure.c(row) > 0) {
      int column = structure.transversal().columnOf(row);
      clauses.add(
          "determines "
              + names.derivative(column, order(row, column))
              + ", so it is differentiated "
              + AnalysisNames.times(structure.c(row)));
    }
    if (next != Matching.NONE) {
      int column = structure.transversal().columnOf(next);
      clauses.add("needs " + names.derivative(column, structure.d(column)));
    }
    text.append("  ")
        .append(names.equation(row))
        .append("\n      ")
        .append(String.join(", and then ", clauses))
        .append('\n');
  }

  /** The entry of the signature matrix, or -1. */
  private int order(int row, int column) {
    SignatureMatrix matrix = structure.matrix();
    return IntStream.range(matrix.start(row), matrix.start(row + 1))
        .filter(entry -> matrix.column(entry) == column)
        .map(matrix::order)
        .findFirst()
        .orElse(-1);
  }
}
