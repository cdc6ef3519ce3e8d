package org.sigmo.benchmarks.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.sigmo.benchmarks.Programs;

/** Whole runs of ./sigmo on library models: time, and peak resident memory where Linux tells it. */
final class LibraryModels {
  private static final String LINE =
      "ScalableTestSuite.Electrical.TransmissionLine.ScaledExperiments.TransmissionLineModelica_N_1280";
  private static final long LIMIT_SECONDS = 600;

  private final Path root;
  private final Path folder;
  private final List<Path> libraries;
  private final int repeats;
  private long peakKilobytes;

  LibraryModels(Path root, Path folder, List<Path> libraries, int repeats) {
    this.root = root;
    this.folder = folder;
    this.libraries = libraries;
    this.repeats = repeats;
  }

  void print() throws IOException, InterruptedException {
    Programs.run(
        List.of(root.resolve("sigmo").toString(), "--version"), folder.resolve("version.txt"));
    System.out.println("| Model | Result | Time | Memory |\n| --- | --- | --- | --- |");
    row(LINE, "c");
    row(LINE, "fmu");
    row("ScalableTestSuite.Elementary.SimpleODE.ScaledExperiments.CascadedFirstOrder_N_25600", "c");
    row("ScalableTestSuite.Mechanical.Strings.ScaledExperiments.StringModelica_N_32", "c");
    row("LargeTestSuite.Thermal.HeatConduction.OneDHeatTransferTI_Modelica_N_81920", "c");
    row("Modelica.Mechanics.MultiBody.Examples.Systems.RobotR3.FullRobot", "csv");
    row("Modelica.Mechanics.Rotational.Examples.CoupledClutches", "csv");
  }

  private void row(String model, String result) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(root.resolve("sigmo").toString()));
    command.addAll(result.equals("csv") ? List.of("simulate") : List.of("export", "--to", result));
    command.addAll(List.of("--model", model, "-o", folder.resolve("model." + result).toString()));
    libraries.forEach(library -> command.add("--lib=" + library));
    double fastest = Double.POSITIVE_INFINITY;
    peakKilobytes = 0;
    for (int round = 0; round < repeats; round++) {
      fastest = Math.min(fastest, seconds(command));
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.1f s | %.1f GB |%n",
        model.substring(model.lastIndexOf('.') + 1),
        result,
        fastest,
        peakKilobytes * 1024 / 1e9);
  }

  private double seconds(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Path log = folder.resolve("messages.txt");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)
          && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(LIMIT_SECONDS)) {
        peakKilobytes = Math.max(peakKilobytes, peakOf(process));
      }
      if (process.isAlive() || process.exitValue() != 0) {
        throw new IOException("failed or ran out of time; see " + log);
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      process.destroy();
    }
  }

  /** Zero if the process has just ended, or the system does not tell. */
  private static long peakOf(Process process) {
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
