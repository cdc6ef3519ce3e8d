package org.sigmo.scoreboard;

import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;

/** One simulation within a time limit: how far it came, and why it stopped. */
final class Attempt implements Listener {
  private final long start = System.nanoTime();
  private final double limit;
  private final boolean onlyTranslates;
  private String stage = "";
  private String warning = "";
  private boolean isTranslated;
  private @Nullable Results results;
  private @Nullable Diagnostic error;
  private String failure = "";
  private boolean crashed;

  Attempt(Input input, Simulation simulation, double limitSeconds, boolean onlyTranslates) {
    this.onlyTranslates = onlyTranslates;
    limit = limitSeconds;
    try {
      results = new Sigmo(input, this).simulate(simulation);
    } catch (ModelException e) {
      error = e.diagnostics().get(0);
      failure = line(error);
    } catch (CancellationException e) {
      failure = onlyTranslates && isTranslated ? "" : "not done in " + limitSeconds + " s";
    } catch (RuntimeException | OutOfMemoryError e) {
      crashed = true;
      failure =
          "internal error: "
              + e
              + Stream.of(e.getStackTrace())
                  .filter(frame -> frame.getClassName().startsWith("org.sigmo"))
                  .limit(2)
                  .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                  .collect(Collectors.joining());
    }
  }

  @Override
  public void phase(String name) {
    isTranslated |= name.equals("compile");
    if (isTranslated && onlyTranslates) {
      throw new CancellationException();
    }
    stage = name;
  }

  @Override
  public void message(Diagnostic message) {
    if (message.severity() == Diagnostic.Severity.WARNING
        && (warning.isEmpty() || message.code() == Code.RESTRICTION)) {
      warning = line(message);
    }
  }

  private static String line(Diagnostic message) {
    return message
        .headline()
        .replaceFirst("^[^:]*/", "")
        .lines()
        .limit(3)
        .collect(Collectors.joining(" "));
  }

  boolean isTranslated() {
    return isTranslated;
  }

  /** The last warning of a broken rule, else the first of any, else the empty string. */
  String warning() {
    return warning;
  }

  @Override
  public boolean isCancelled() {
    return seconds() > limit;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** The last phase that began. */
  String stage() {
    return stage;
  }

  @Nullable Results results() {
    return results;
  }

  /** The first error, if the input was refused or the run failed. */
  @Nullable Diagnostic error() {
    return error;
  }

  boolean isUnsupported() {
    return error != null && error.code() == Code.UNSUPPORTED;
  }

  boolean crashed() {
    return crashed;
  }

  String failure() {
    return failure;
  }
}
