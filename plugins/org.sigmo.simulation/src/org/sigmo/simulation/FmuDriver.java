package org.sigmo.simulation;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The child JVM of {@link FmuRun}. It works on the files in its folder; the arguments are start,
 * stop, interval and tolerance.
 */
public final class FmuDriver {
  static final String FMU = "model.fmu";
  static final String RESULTS = "results.bin";

  private static final Pattern PLACE =
      Pattern.compile("(?s)([^\\n]*?:\\d+:\\d+(?: \\(in [^\\n]*?\\))?): (.*)");
  private static volatile boolean hasLoggedError;

  private final FmuPlan plan;
  private final FmuInstance fmu;

  private FmuDriver(FmuPlan plan) {
    this.plan = plan;
    fmu =
        plan.library().isEmpty()
            ? new Fmu2Instance(FMU)
            : new Fmu3Instance(plan.library(), plan.token(), plan.inputs());
  }

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    double[] numbers = Arrays.stream(arguments).mapToDouble(Double::parseDouble).toArray();
    try (var in = new ObjectInputStream(Files.newInputStream(Path.of(FmuPlan.FILE)))) {
      new FmuDriver((FmuPlan) in.readObject())
          .simulate(numbers[0], numbers[1], numbers[2], numbers[3]);
    } catch (RuntimeException | UnsatisfiedLinkError e) {
      if (!hasLoggedError) {
        log(RunLog.ERROR, String.valueOf(e.getMessage()));
      }
      System.exit(1);
    }
  }

  /** Passes a message on in the format of {@link RunLog}. */
  static void log(int level, String message) {
    String text = message.replace("##", "#");
    Matcher place = PLACE.matcher(text);
    if (level == RunLog.ERROR) {
      hasLoggedError = true;
    }
    System.err.print(
        ""
            + RunLog.BOUNDARY
            + level
            + RunLog.SEPARATOR
            + (place.matches()
                ? place.group(1) + RunLog.SEPARATOR + place.group(2)
                : RunLog.SEPARATOR + text)
            + RunLog.BOUNDARY);
  }

  static void require(boolean succeeded, String what) {
    if (!succeeded) {
      throw new IllegalStateException(what + " failed in the FMU");
    }
  }

  private void simulate(double start, double stop, double interval, double tolerance)
      throws IOException {
    FmuInputs inputs = plan.inputs();
    plan.settings().forEach(fmu::set);
    fmu.enterInitialization(start, stop, tolerance);
    if (inputs != null) {
      inputs.set(fmu, start);
    }
    fmu.exitInitialization();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(RESULTS)))) {
      double time = start;
      out.write(put(plan.constants(), buffer(FmuPlan.width(plan.constants()))));
      record(time, out);
      for (long k = 1; time < stop; ) {
        double grid = start + (k + 1e-9) * interval >= stop ? stop : start + k * interval;
        double row = inputs == null ? Double.POSITIVE_INFINITY : inputs.table().next(time);
        boolean isOnGrid = row > grid - 1e-9 * interval;
        double next =
            row < Math.min(stop, grid + 1e-9 * interval) && (grid < stop || !isOnGrid) ? row : grid;
        if (!fmu.step(time, next - time)) {
          if (plan.time() != null) {
            record(fmu.get(List.of(plan.time()))[0], out);
          }
          break;
        }
        time = next;
        k += isOnGrid ? 1 : 0;
        arrive(time, isOnGrid, out);
      }
    }
    fmu.terminate();
  }

  /** Records the end of a step, and sets the inputs for the next. A jump has two rows. */
  private void arrive(double time, boolean isOnGrid, OutputStream out) throws IOException {
    FmuInputs inputs = plan.inputs();
    boolean jumps = inputs != null && inputs.table().jumpsAt(time);
    if (isOnGrid || jumps) {
      record(time, out);
    }
    if (inputs != null) {
      inputs.set(fmu, time);
      if (jumps && inputs.showsJumps()) {
        record(time, out);
      }
    }
  }

  private void record(double time, OutputStream out) throws IOException {
    out.write(put(plan.recorded(), buffer(1 + FmuPlan.width(plan.recorded())).putDouble(time)));
  }

  private static ByteBuffer buffer(int values) {
    return ByteBuffer.allocate(Double.BYTES * values).order(ByteOrder.nativeOrder());
  }

  private byte[] put(Map<String, List<FmuVariable>> variables, ByteBuffer row) {
    variables.values().forEach(ofType -> Arrays.stream(fmu.get(ofType)).forEach(row::putDouble));
    // JavaFMI drops the status of a call that gets values.
    require(!hasLoggedError || !plan.library().isEmpty(), "reading the variables");
    var bytes = new byte[row.position()];
    row.get(0, bytes);
    return bytes;
  }
}
