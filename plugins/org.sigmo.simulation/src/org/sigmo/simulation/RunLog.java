package org.sigmo.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sigmo.export.ChildProcess;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/**
 * Reads what a child process reported: messages in the format of sigmo_runner.c, amid whatever
 * external code printed.
 */
final class RunLog {
  static final char BOUNDARY = 30;
  static final char SEPARATOR = 31;
  static final int ERROR = 2;

  private static final int COUNT = 3;

  private static final Pattern MESSAGE =
      Pattern.compile("(?s)([0-3])" + SEPARATOR + "(.*?)" + SEPARATOR + "(.*)");
  private static final Pattern PLACE =
      Pattern.compile("(.*):(\\d{1,9}):(\\d{1,9})(?: \\(in (.*)\\))?");

  private RunLog() {}

  /**
   * Passes notes and warnings on, and throws if the run failed. Returns what it has counted.
   *
   * @param complete gives a place, whose file has no folder, its full origin
   */
  static Map<String, Long> report(
      ChildProcess.Outcome outcome,
      Origin subject,
      UnaryOperator<Origin> complete,
      Consumer<Diagnostic> messages) {
    List<Diagnostic> errors = new ArrayList<>();
    Map<String, Long> counts = new LinkedHashMap<>();
    for (String part : outcome.output().split(String.valueOf(BOUNDARY), -1)) {
      Matcher message = MESSAGE.matcher(part);
      if (!message.matches()) {
        if (!part.isBlank()) {
          messages.accept(Diagnostic.note(Code.SIMULATION, subject, part.strip()));
        }
        continue;
      }
      Matcher place = PLACE.matcher(message.group(2));
      Origin origin = place.matches() ? complete.apply(origin(place)) : subject;
      String text =
          (origin.instance().isEmpty() ? "" : "in " + origin.instance() + ", ") + message.group(3);
      switch (Integer.parseInt(message.group(1))) {
        case COUNT -> counts.put(message.group(2), Long.valueOf(message.group(3)));
        case ERROR -> errors.add(Diagnostic.error(Code.SIMULATION, origin, text));
        case 1 -> messages.accept(Diagnostic.warning(Code.SIMULATION, origin, text));
        default -> messages.accept(Diagnostic.note(Code.SIMULATION, origin, text));
      }
    }
    if (outcome.exitCode() != 0) {
      throw errors.isEmpty()
          ? new ModelException(
              Code.SIMULATION,
              subject,
              "the simulation crashed (exit code " + outcome.exitCode() + ")")
          : new ModelException(errors);
    }
    return counts;
  }

  private static Origin origin(Matcher place) {
    return new Origin(
        place.group(1),
        Integer.parseInt(place.group(2)),
        Integer.parseInt(place.group(3)),
        Objects.requireNonNullElse(place.group(4), ""));
  }
}
