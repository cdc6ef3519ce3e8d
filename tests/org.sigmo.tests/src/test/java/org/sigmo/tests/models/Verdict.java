package org.sigmo.tests.models;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.tests.Fixtures.Outcome;

/** Judges a finished simulation by the conditions of a {@code want} line. */
final class Verdict {
  private static final Pattern MESSAGE =
      Pattern.compile("(?:warning|error)\\[([^]]*)].*(?:\\R  (?!hint:)[a-z].*)*");
  private static final Pattern VALUE = Pattern.compile("(.+)\\((.+)\\) = (\\S+)(?: \\+- (\\S+))?");

  private final Outcome outcome;
  private final Signals signals;
  private final List<MatchResult> messages;

  Verdict(Outcome outcome, Signals signals) {
    this.outcome = outcome;
    this.signals = signals;
    messages = MESSAGE.matcher(outcome.err()).results().toList();
  }

  /** How the run falls short of conditions that semicolons separate. */
  List<String> faults(String conditions) {
    return Stream.of(conditions.split(";", -1))
        .flatMap(condition -> fault(condition.strip()).stream())
        .distinct()
        .toList();
  }

  private Optional<String> fault(String condition) {
    if (outcome.exit() > 1) {
      return Optional.of("exit " + outcome.exit());
    }
    if (condition.startsWith("message ")) {
      String word = condition.substring("message ".length());
      return unless(
          messages.stream().anyMatch(message -> message.group().contains(word)),
          "no message with '" + word + "'");
    }
    if (condition.startsWith("codes ")) {
      Set<String> wanted =
          new TreeSet<>(List.of(condition.substring("codes ".length()).split(" ")));
      Set<String> codes = new TreeSet<>(messages.stream().map(found -> found.group(1)).toList());
      return unless(codes.equals(wanted), "the codes are " + codes + ", not " + wanted);
    }
    if (condition.equals("refused")) {
      return unless(outcome.exit() == 1, "it is not refused");
    }
    if (outcome.exit() != 0) {
      return Optional.of("exit " + outcome.exit());
    }
    return condition.equals("quiet")
        ? unless(messages.isEmpty(), "it is not quiet")
        : wrongValue(condition);
  }

  private Optional<String> wrongValue(String condition) {
    Matcher parts = VALUE.matcher(condition);
    if (!parts.matches()) {
      throw new IllegalArgumentException("not a condition: " + condition);
    }
    double got = signals.value(parts.group(1), parts.group(2));
    double wanted = Double.parseDouble(parts.group(3));
    double usual = wanted == 0 ? 1e-6 : 1e-3 * Math.abs(wanted);
    double allowed = parts.group(4) == null ? usual : Double.parseDouble(parts.group(4));
    return unless(Math.abs(got - wanted) <= allowed, "got " + got + " for " + condition);
  }

  private static Optional<String> unless(boolean holds, String fault) {
    return holds ? Optional.empty() : Optional.of(fault);
  }
}
