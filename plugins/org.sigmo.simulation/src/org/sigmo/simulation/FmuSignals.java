package org.sigmo.simulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.simulation.results.Recording;
import org.sigmo.simulation.results.Signal;

/** The signals that a run of an FMU records, and the variables that it reads for them. */
final class FmuSignals {
  private record Element(FmuVariable variable, int index) {}

  private final Map<String, Signal> signals = new LinkedHashMap<>();
  private final Map<FmuVariable, Integer> places = new HashMap<>();
  private final Map<String, List<FmuVariable>> constants;
  private final Map<String, List<FmuVariable>> varying;

  FmuSignals(List<FmuVariable> variables, Recording recording) {
    Map<String, Element> offered = new LinkedHashMap<>();
    for (FmuVariable one : variables) {
      if (!one.type().equals("String")
          && !one.causality().equals("independent")
          && !one.name().equals("time")
          && !one.name().matches("(der\\()?'\\$.*")) {
        List<String> names = one.elements();
        for (int i = 0; i < names.size(); i++) {
          offered.put(names.get(i), new Element(one, i));
        }
      }
    }
    Map<String, Element> chosen = recording.choose(offered, element -> varies(element.variable));
    List<FmuVariable> read = chosen.values().stream().map(Element::variable).distinct().toList();
    constants = place(read.stream().filter(one -> !varies(one)));
    varying = place(read.stream().filter(FmuSignals::varies));
    chosen.forEach(
        (name, element) ->
            signals.put(
                name,
                new Signal(
                    Objects.requireNonNull(places.get(element.variable)) + element.index,
                    !varies(element.variable),
                    false,
                    element.variable.description(),
                    element.variable.unit())));
  }

  private static boolean varies(FmuVariable variable) {
    return variable.variability().matches("continuous|discrete");
  }

  private Map<String, List<FmuVariable>> place(Stream<FmuVariable> variables) {
    Map<String, List<FmuVariable>> byType =
        variables.collect(
            Collectors.groupingBy(FmuVariable::type, TreeMap::new, Collectors.toList()));
    int next = 0;
    for (FmuVariable one : byType.values().stream().flatMap(List::stream).toList()) {
      places.put(one, next);
      next += one.count();
    }
    return byType;
  }

  Map<String, Signal> signals() {
    return signals;
  }

  /** By type, those that are read once. */
  Map<String, List<FmuVariable>> constants() {
    return constants;
  }

  /** By type, those that are read for each row. */
  Map<String, List<FmuVariable>> varying() {
    return varying;
  }
}
