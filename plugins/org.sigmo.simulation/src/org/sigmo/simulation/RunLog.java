package org.sigmo.simulation;

import java.util.ArrayList;
import java.util.List;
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

  private static final Pattern MESSAGE =
      Pattern.compile("(?s)([012])" + SEPARATOR + "(.*?)" + SEPARATOR + "(.*)");
  private static final Pattern PLACE = Pattern.compile("(.*):(\\d{1,9}):(\\d{1,9})");

  private RunLog() {}

  /**
   * Passes notes and warnings on, and throws if the run failed.
   *
   * @param complete gives a place, whose file has no folder, its full origin
   */
  static void report(
      ChildProcess.Outcome outcome,
      Origin subject,
      UnaryOperator<Origin> complete,
      Consumer<Diagnostic> messages) {
    List<Diagnostic> errors = new ArrayList<>();
    for (String part : outcome.output().split(String.valueOf(BOUNDARY), -1)) {
      Matcher message = MESSAGE.matcher(part);
      if (message.matches()) {
        Matcher place = PLACE.matcher(message.group(2));
        Origin origin =
            place.matches()
                ? complete.apply(
                    new Origin(
                        place.group(1),
                        Integer.parseInt(place.group(2)),
                        Integer.parseInt(place.group(3)),
                        ""))
                : subject;
        switch (Integer.parseInt(message.group(1))) {
          case ERROR -> errors.add(Diagnostic.error(Code.SIMULATION, origin, message.group(3)));
          case 1 -> messages.accept(Diagnostic.warning(Code.SIMULATION, origin, message.group(3)));
          default -> messages.accept(Diagnostic.note(Code.SIMULATION, origin, message.group(3)));
        }
      } else if (!part.isBlank()) {
        messages.accept(Diagnostic.note(Code.SIMULATION, subject, part.strip()));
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
  }
}
