package org.sigmo.benchmarks.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sigmo.benchmarks.Programs;

/**
 * Whole runs of ./sigmo, and of an earlier release's in turn with it: time, and peak resident
 * memory where Linux tells it.
 */
final class WholeRuns {
  private static final String LINE =
      "ScalableTestSuite.Electrical.TransmissionLine.ScaledExperiments.TransmissionLineModelica_N_1280";
  private static final String STEAM_PIPE =
      "ScalableTestSuite.Thermal.Advection.ScaledExperiments.SteamPipe_N_";
  private static final long LIMIT_SECONDS = 900;

  /** The CPU time is that of Java alone, without the C compiler's and the simulation's. */
  private record Cost(double seconds, double cpuSeconds, double gigabytes) {
    Cost least(Cost other) {
      return new Cost(
          Math.min(seconds, other.seconds),
          Math.min(cpuSeconds, other.cpuSeconds),
          Math.min(gigabytes, other.gigabytes));
    }

    String cells() {
      return String.format(
          Locale.ROOT, " %.1f s | %.1f s | %.2f GB |", seconds, cpuSeconds, gigabytes);
    }
  }

  /** This build's, then perhaps the release's. */
  private final List<Path> launchers;

  private final Path folder;
  private final int repeats;

  WholeRuns(List<Path> checkouts, Path folder, int repeats) {
    launchers = checkouts.stream().map(root -> root.toAbsolutePath().resolve("sigmo")).toList();
    this.folder = folder;
    this.repeats = repeats;
  }

  void families(Path models, List<String> families, List<Integer> sizes)
      throws IOException, InterruptedException {
    begin();
    for (String family : families) {
      for (int size : sizes) {
        row(
            String.format(Locale.ROOT, "%s, %,d", family, size),
            "c",
            List.of(models.toString(), "--model", "Scalable." + family, "--set", "size=" + size));
      }
    }
  }

  void libraryModels(List<Path> libraries) throws IOException, InterruptedException {
    begin();
    rows(
        libraries,
        "c",
        LINE,
        "ScalableTestSuite.Elementary.SimpleODE.ScaledExperiments.CascadedFirstOrder_N_25600",
        "ScalableTestSuite.Mechanical.Strings.ScaledExperiments.StringModelica_N_32");
    rows(libraries, "fmu", LINE);
    rows(
        libraries,
        "csv",
        "Modelica.Mechanics.MultiBody.Examples.Systems.RobotR3.FullRobot",
        "Modelica.Mechanics.Rotational.Examples.CoupledClutches");
  }

  void largeModel(List<Path> libraries) throws IOException, InterruptedException {
    begin();
    rows(
        libraries,
        "c",
        "LargeTestSuite.Thermal.HeatConduction.OneDHeatTransferTI_Modelica_N_81920");
  }

  void fluidModels(List<Path> libraries) throws IOException, InterruptedException {
    begin();
    rows(
        libraries,
        "fmu",
        "Modelica.Fluid.Examples.AST_BatchPlant.BatchPlant_StandardWater",
        "Modelica.Fluid.Examples.PumpingSystem",
        "Modelica.Fluid.Examples.HeatExchanger.HeatExchangerSimulation",
        STEAM_PIPE + 20,
        STEAM_PIPE + 640);
  }

  /** Builds each launcher off the clock, and prints a table's head. */
  private void begin() throws IOException, InterruptedException {
    for (Path launcher : launchers) {
      Programs.run(List.of(launcher.toString(), "--version"), folder.resolve("version.txt"));
    }
    boolean compares = launchers.size() > 1;
    System.out.println(
        "\n| Model | Result | Time | Java's CPU | Memory |"
            + (compares ? " Release's time | Java's CPU | Memory | Faster by |" : "")
            + "\n|"
            + " --- |".repeat(compares ? 9 : 5));
  }

  private void rows(List<Path> libraries, String result, String... models)
      throws IOException, InterruptedException {
    for (String model : models) {
      List<String> input = new ArrayList<>(List.of("--model", model));
      libraries.forEach(library -> input.add("--lib=" + library));
      row(model.substring(model.lastIndexOf('.') + 1), result, input);
    }
  }

  private void row(String name, String result, List<String> input)
      throws IOException, InterruptedException {
    var best = new Cost[launchers.size()];
    for (int round = 0; round < repeats; round++) {
      for (int i = 0; i < best.length; i++) {
        List<String> command = new ArrayList<>(List.of(launchers.get(i).toString()));
        command.addAll(
            result.equals("csv") ? List.of("simulate") : List.of("export", "--to", result));
        command.addAll(input);
        command.addAll(List.of("-o", folder.resolve("model." + result).toString()));
        Cost cost = measure(command);
        best[i] = round == 0 ? cost : best[i].least(cost);
      }
    }
    System.out.println(
        "| "
            + name
            + " | "
            + result
            + " |"
            + best[0].cells()
            + (best.length == 1
                ? ""
                : best[1].cells()
                    + String.format(Locale.ROOT, " %.2f |", best[1].seconds / best[0].seconds)));
  }

  private Cost measure(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Path log = folder.resolve("messages.txt");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Map<Long, Long> kilobytes = new HashMap<>();
    Map<Long, Long> milliseconds = new HashMap<>();
    try {
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)
          && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(LIMIT_SECONDS)) {
        for (ProcessHandle jvm : jvms(process)) {
          kilobytes.merge(jvm.pid(), peakOf(jvm), Math::max);
          jvm.info()
              .totalCpuDuration()
              .ifPresent(cpu -> milliseconds.put(jvm.pid(), cpu.toMillis()));
        }
      }
      if (process.isAlive() || process.exitValue() != 0) {
        throw new IOException("failed or ran out of time; see " + log);
      }
      return new Cost(
          (System.nanoTime() - start) / 1e9, sum(milliseconds) / 1e3, sum(kilobytes) * 1024 / 1e9);
    } finally {
      process.destroy();
    }
  }

  private static long sum(Map<Long, Long> byProcess) {
    return byProcess.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The launcher's, and the one in which a large model starts over. */
  private static List<ProcessHandle> jvms(Process launcher) {
    Stream<ProcessHandle> restarts =
        launcher
            .children()
            .filter(
                child ->
                    child.info().arguments().stream()
                        .flatMap(Stream::of)
                        .anyMatch("-Dsigmo.restarted=true"::equals));
    return Stream.concat(Stream.of(launcher.toHandle()), restarts).toList();
  }

  /** Zero if the process has just ended, or the system does not tell. */
  private static long peakOf(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
