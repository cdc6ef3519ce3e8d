package org.sigmo.analysis.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.graph.Equation;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.Variable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.text.Quantities;
import org.sigmo.graph.text.Unit;
import org.sigmo.structure.DulmageMendelsohn;
import org.sigmo.structure.Matching;
import org.sigmo.structure.SignatureMatrix;

/**
 * Retells an imbalance in terms of components, where it has one of two plain causes: inputs that
 * are not connected, or sources that fix the same quantity.
 */
public final class ComponentFaults {
  private static final int MAX_ROWS = 200;
  private static final int MAX_ERRORS = 20;
  private static final double NEGLIGIBLE = 1e-9;

  private final EquationSystem system;
  private final Declarations declarations;
  private final DulmageMendelsohn parts;

  private ComponentFaults(EquationSystem system, Declarations declarations) {
    this.system = system;
    this.declarations = declarations;
    parts = DulmageMendelsohn.of(Matching.maximum(system.matrix()));
  }

  /** The failure of a graph's analysis, or a plainer one. */
  public static ModelException retell(
      ModelException failure, EquationGraph graph, Declarations declarations) {
    Code code = failure.diagnostics().get(0).code();
    if (code != Code.UNBALANCED && code != Code.STRUCTURALLY_SINGULAR) {
      return failure;
    }
    var faults = new ComponentFaults(new EquationSystem(graph), declarations);
    List<Diagnostic> errors = new ArrayList<>(faults.openInputs(code));
    faults.rivals(code).ifPresent(errors::add);
    return new ModelException(
        errors.isEmpty()
            ? failure.diagnostics().stream().map(faults::nearAuthor).toList()
            : errors);
  }

  /** An error within a library moves to the component that the author has declared. */
  private Diagnostic nearAuthor(Diagnostic error) {
    Optional<Origin> place = declarations.around(error.origin().instance()).map(declarations::of);
    boolean isOwn =
        error.origin().file().equals(system.graph().getOrigin().file())
            || declarations.origins().values().stream()
                .anyMatch(origin -> origin.file().equals(error.origin().file()));
    return place.isEmpty() || isOwn
        ? error
        : Diagnostic.error(error.code(), place.get(), error.message())
            .withNotes(error.notes())
            .withHint(error.hint());
  }

  /** Empty unless they account for all equations that are missing. */
  private List<Diagnostic> openInputs(Code code) {
    Set<Variable> supplied = usedFromOutside();
    Map<String, List<String>> inputs = new LinkedHashMap<>();

    int count = 0;
    for (int column : Arrays.stream(parts.underdeterminedColumns()).sorted().toArray()) {
      Variable unknown = system.unknowns().get(column);
      String owner = declarations.around(unknown.getOrigin().instance()).orElse(null);
      String name = owner == null ? "" : unknown.getName().substring(owner.length() + 1);
      if (owner != null
          && declarations.ownerOfInput(unknown).isPresent()
          && !supplied.contains(unknown)) {
        inputs.computeIfAbsent(owner, key -> new ArrayList<>()).add(name);

        count++;
      }
    }
    if (count != parts.underdeterminedColumns().length - parts.underdeterminedRows().length
        || parts.overdeterminedRows().length > 0) {
      return List.of();
    }
    return inputs.entrySet().stream()
        .limit(MAX_ERRORS)
        .map(
            entry -> {
              String owner = entry.getKey();
              List<String> names = entry.getValue();
              List<String> paths = names.stream().map(name -> owner + "." + name).toList();
              return Diagnostic.error(
                      code,
                      declarations.of(owner),
                      (names.size() == 1 ? "the input " : "the inputs ")
                          + Wording.and(names, 8)
                          + " of "
                          + owner
                          + (names.size() == 1 ? " is" : " are")
                          + " not connected")
                  .withHint(
                      "connect "
                          + Wording.and(paths, 8)
                          + " or give "
                          + (names.size() == 1 ? "it a value" : "them values"));
            })
        .toList();
  }

  /** The inputs in equations that lie outside their own component, as connections do. */
  private Set<Variable> usedFromOutside() {
    Set<Variable> used = new HashSet<>();
    for (int row : parts.underdeterminedRows()) {
      String place = system.equations().get(row).getOrigin().instance() + ".";
      unknowns(row).stream()
          .filter(
              unknown ->
                  declarations
                      .ownerOfInput(unknown)
                      .filter(owner -> !place.startsWith(owner + "."))
                      .isPresent())
          .forEach(used::add);
    }
    return used;
  }

  /**
   * Components whose equations each fix one variable, where these variables depend on each other.
   */
  private Optional<Diagnostic> rivals(Code code) {
    int[] rows = parts.overdeterminedRows();
    if (rows.length != parts.overdeterminedColumns().length + 1 || rows.length > MAX_ROWS) {
      return Optional.empty();
    }
    Map<String, Equation> fixing =
        new TreeMap<>(
            Comparator.<String>comparingInt(name -> declarations.of(name).line())
                .thenComparingInt(name -> declarations.of(name).column())
                .thenComparing(name -> name));
    List<Variable> fixed = new ArrayList<>();
    List<Variable> between = new ArrayList<>();
    for (int row : dependent(rows)) {
      Equation equation = system.equations().get(row);
      List<Variable> unknowns = unknowns(row);
      if (unknowns.size() > 1) {
        between.addAll(unknowns);
        continue;
      }
      Optional<String> owner = declarations.around(equation.getOrigin().instance());
      if (owner.isEmpty() || unknowns.isEmpty() || Suspects.isOpenEnd(equation)) {
        return Optional.empty();
      }
      // A source may also hold its support at zero, which says less.
      if (!fixing.containsKey(owner.get()) || !equation.getRight().is(0)) {
        fixing.put(owner.get(), equation);
      }
      fixed.add(equation.getRight().is(0) ? fixed.size() : 0, unknowns.get(0));
    }
    if (fixing.size() < 2) {
      return Optional.empty();
    }
    List<String> names = List.copyOf(fixing.keySet());
    String quantity =
        Stream.concat(fixed.stream(), between.stream())
            .flatMap(
                variable -> Stream.ofNullable(Unit.parse(Objects.toString(variable.getUnit(), ""))))
            .findFirst()
            .flatMap(Quantities::noun)
            .orElse("value");
    return Optional.of(
        Diagnostic.error(
                code,
                declarations.of(names.get(names.size() - 1)),
                Wording.and(names, 8)
                    + (names.size() == 2 ? " both" : " together")
                    + " fix the same "
                    + quantity)
            .withNotes(Wording.notes(List.copyOf(fixing.values()), 8))
            .withHint(
                "remove one of them, or put a component between them that takes up the difference"));
  }

  private List<Variable> unknowns(int row) {
    SignatureMatrix matrix = system.matrix();
    return IntStream.range(matrix.start(row), matrix.start(row + 1))
        .mapToObj(entry -> system.unknowns().get(matrix.column(entry)))
        .toList();
  }

  /**
   * The rows with a combination in which all unknowns cancel; none if one is not linear. The
   * structure alone would also list a ground, whose potential drops out.
   */
  private List<Integer> dependent(int[] rows) {
    // Beside its coefficients, each row keeps the share of each original row, under a negative key.
    Map<Integer, Map<Integer, Double>> pivots = new LinkedHashMap<>();
    for (int row : rows) {
      Map<Integer, Double> entries = coefficients(row);
      if (entries == null) {
        return List.of();
      }
      entries.put(-1 - row, 1.0);
      pivots.forEach(
          (column, pivot) -> {
            double factor = entries.getOrDefault(column, 0.0) / pivot.getOrDefault(column, 1.0);
            pivot.forEach((key, value) -> entries.merge(key, -factor * value, Double::sum));
          });
      entries.values().removeIf(value -> Math.abs(value) < NEGLIGIBLE);
      int column = entries.keySet().stream().max(Integer::compare).orElse(-1);
      if (column < 0) {
        return entries.keySet().stream().map(key -> -1 - key).sorted().toList();
      }
      pivots.put(column, entries);
    }
    return List.of();
  }

  private @Nullable Map<Integer, Double> coefficients(int row) {
    Map<Integer, Double> entries = new TreeMap<>();
    List<Variable> unknowns = unknowns(row);
    if (unknowns.size() == 1) {
      entries.put(system.column(unknowns.get(0)), 1.0);
      return entries;
    }
    LinearForm form = LinearForm.of(system.equations().get(row));
    if (form == null) {
      return null;
    }
    form.coefficients.forEach(
        (term, factor) -> {
          if (unknowns.contains(term.variable())) {
            entries.merge(system.column(term.variable()), factor, Double::sum);
          }
        });
    return entries;
  }
}
