package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.diagnostics.Origin;

/** Finds marks by the instance that they are in. An array stands for all its elements. */
final class MarkIndex {
  private final NavigableMap<String, List<Mark>> byInstance = new TreeMap<>();

  MarkIndex(List<Mark> marks) {
    marks.forEach(
        mark ->
            byInstance
                .computeIfAbsent(
                    Origin.withoutSubscripts(mark.origin().instance()), key -> new ArrayList<>())
                .add(mark));
  }

  /** Those of an instance's own text, by their places. The caller may change the map. */
  NavigableMap<Origin, List<Mark>> own(List<String> path) {
    return byInstance.getOrDefault(String.join(".", path), List.of()).stream()
        .collect(
            Collectors.groupingBy(
                mark -> mark.origin().in(""),
                () ->
                    new TreeMap<>(
                        Comparator.comparing(Origin::file)
                            .thenComparingInt(Origin::line)
                            .thenComparingInt(Origin::column)),
                Collectors.toList()));
  }

  /** Those of a component and all within it. */
  Stream<Mark> within(List<String> owner, String name) {
    String path = String.join(".", owner) + (owner.isEmpty() ? "" : ".") + name;
    // The slash is the character after the dot.
    return Stream.concat(
            Stream.ofNullable(byInstance.get(path)),
            byInstance.subMap(path + ".", path + "/").values().stream())
        .flatMap(List::stream);
  }

  /** The gravest first, and among the differentiated those with the highest count. */
  static List<Mark> sorted(Stream<Mark> marks) {
    return marks
        .sorted(
            Comparator.comparing(Mark::kind).thenComparing(Mark::count, Comparator.reverseOrder()))
        .toList();
  }
}
