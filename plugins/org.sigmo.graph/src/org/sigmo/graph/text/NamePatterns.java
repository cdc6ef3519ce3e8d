package org.sigmo.graph.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/**
 * Chooses signals by name. In a pattern, * stands for any text, and an array or a component for all
 * that it holds.
 */
public final class NamePatterns {
  private static final int MAX_LISTED = 10;

  private NamePatterns() {}

  /**
   * The names that match, pattern by pattern, each once.
   *
   * @throws ModelException if a pattern matches nothing
   */
  public static List<String> matching(List<String> patterns, Collection<String> names) {
    Set<String> chosen = new LinkedHashSet<>();
    for (String pattern : patterns) {
      List<String> found = names.stream().filter(compile(pattern).asMatchPredicate()).toList();
      if (found.isEmpty()) {
        throw new ModelException(
            Diagnostic.error(
                    Code.UNKNOWN_NAME, Origin.NONE, "the results have no signal " + pattern)
                .withHint(hint(pattern, names)));
      }
      chosen.addAll(found);
    }
    return List.copyOf(chosen);
  }

  private static Pattern compile(String pattern) {
    String tight = pattern.contains("'") ? pattern : pattern.replace(" ", "");
    return Pattern.compile(
        Arrays.stream(tight.split("\\*+", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*", "", "([.\\[].*)?")));
  }

  private static String hint(String pattern, Collection<String> names) {
    if (pattern.startsWith("der(")
        && names.contains(pattern.replaceFirst("^der\\((.*)\\)$", "$1"))) {
      return "a derivative is known only where the equations use it";
    }
    return Spelling.nearest(pattern, names)
        .map(near -> "did you mean " + near + "?")
        .orElse(
            "the signals are "
                + names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED
                    ? " and " + (names.size() - MAX_LISTED) + " more"
                    : ""));
  }
}
