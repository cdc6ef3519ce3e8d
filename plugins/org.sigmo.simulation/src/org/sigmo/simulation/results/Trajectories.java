package org.sigmo.simulation.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of a run: constants, and rows of the time and what varies. */
public final class Trajectories {
  /** Larger results stay on the disk. */
  private static final long MOST_BYTES_IN_MEMORY = 1 << 22;

  final Map<String, Signal> signals;
  final double[] constants;
  final Rows rows;

  public Trajectories(Map<String, Signal> signals, double[] constants, List<double[]> rows) {
    this(signals, constants, Rows.of(rows));
  }

  private Trajectories(Map<String, Signal> signals, double[] constants, Rows rows) {
    this.signals = signals;
    this.constants = constants;
    this.rows = rows;
  }

  /**
   * Takes over a file of this machine's doubles: the constants, then the rows. It may be missing.
   */
  public static Trajectories take(
      Map<String, Signal> signals, int constants, int varying, Path file) throws IOException {
    if (!Files.exists(file)) {
      return new Trajectories(signals, new double[constants], List.of());
    }
    boolean isSmall = Files.size(file) <= MOST_BYTES_IN_MEMORY;
    var stored = new StoredRows(file, constants, varying + 1);
    return new Trajectories(signals, stored.constants(), isSmall ? stored.loaded() : stored);
  }

  public Set<String> names() {
    return signals.keySet();
  }

  /** Empty if the signal has none, or is not there. */
  public String unit(String name) {
    Signal signal = signals.get(name);
    return signal == null ? "" : signal.unit();
  }

  /** The number of rows. */
  public int count() {
    return rows.count();
  }

  /** The number of values in a row, after the time. */
  int varying() {
    return signals.values().stream()
        .filter(one -> !one.isConstant())
        .mapToInt(one -> one.place() + 1)
        .max()
        .orElse(0);
  }

  public double[] times() {
    return rows.column(0);
  }

  /** A variable's value in each row, or null if there is no such variable. */
  public double @Nullable [] values(String name) {
    Signal signal = signals.get(name);
    if (signal == null) {
      return null;
    }
    double[] values = signal.isConstant() ? new double[count()] : rows.column(signal.place() + 1);
    Arrays.setAll(
        values, i -> signal.signed(signal.isConstant() ? constants[signal.place()] : values[i]));
    return values;
  }
}
