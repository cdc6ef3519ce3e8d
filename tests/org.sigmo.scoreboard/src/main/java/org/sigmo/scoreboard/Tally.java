package org.sigmo.scoreboard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The verdicts by package, and the failures by cause. */
final class Tally {
  private static final Pattern PLACE = Pattern.compile("^.*?(error|warning): (in \\S+, )?");

  /** A word with a digit, a capital or a mark in it is a name or a number. */
  private static final Pattern NAMES = Pattern.compile("(\\S*(?:[A-Z0-9_\\[(]|\\.\\w)\\S*\\s*)+");

  private static final int CAUSE_LENGTH = 90;

  private final Map<String, Map<String, Integer>> counts = new TreeMap<>();
  private final Map<String, List<String>> causes = new TreeMap<>();

  void count(String group, String verdict) {
    counts.computeIfAbsent(group, key -> new TreeMap<>()).merge(verdict, 1, Integer::sum);
  }

  /** Failures share a cause if their stages agree, and their messages but for names and numbers. */
  void blame(String model, String stage, String message) {
    String cause = NAMES.matcher(PLACE.matcher(message).replaceFirst("")).replaceAll("_ ").strip();
    causes
        .computeIfAbsent(
            stage + ": " + cause.substring(0, Math.min(cause.length(), CAUSE_LENGTH)),
            key -> new ArrayList<>())
        .add(model);
  }

  void print() {
    counts.forEach((group, verdicts) -> System.out.println("# " + group + " " + verdicts));
    causes.entrySet().stream()
        .sorted(Comparator.comparingInt(cause -> -cause.getValue().size()))
        .forEach(
            cause ->
                System.out.println(
                    "# "
                        + cause.getValue().size()
                        + " x "
                        + cause.getKey()
                        + "\tas in "
                        + cause.getValue().get(0)));
  }
}
