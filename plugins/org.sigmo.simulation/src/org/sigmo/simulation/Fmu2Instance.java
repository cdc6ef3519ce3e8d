package org.sigmo.simulation;

import java.io.File;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.ProxyFactory;
import org.javafmi.proxy.Status;
import org.javafmi.proxy.v2.FmuProxy;
import org.jspecify.annotations.Nullable;

/** FMI 2.0, through JavaFMI. */
final class Fmu2Instance implements FmuInstance {
  private static final Pattern LOGGED = Pattern.compile("(?s)\\[([^\\]]*)\\] ?(.*)");

  static {
    FmuProxy.LOGGING_ON = true;
  }

  private final FmuProxy fmu;

  Fmu2Instance(String path) {
    // JavaFMI's logger prints "[instance:category] message".
    System.setOut(
        new PrintStream(System.err, true, StandardCharsets.UTF_8) {
          @Override
          public void println(@Nullable String line) {
            Matcher parts = LOGGED.matcher(String.valueOf(line));
            String category = parts.matches() ? parts.group(1) : "";
            FmuDriver.log(
                category.matches(".*(Error|Fatal)")
                    ? RunLog.ERROR
                    : category.endsWith("Warning") ? 1 : 0,
                category.isEmpty() ? String.valueOf(line) : parts.group(2).replace("%%", "%"));
          }
        });

    var file = new FmuFile(path);
    fmu = (FmuProxy) ProxyFactory.createProxy(file);
    fmu.instantiate(new File(file.getResourcesDirectoryPath()).toURI().getRawPath().substring(1));
  }

  @Override
  public void set(FmuPlan.Setting setting) {
    int[] reference = {setting.reference()};
    String value = setting.value();
    require(
        switch (setting.type()) {
          case "Real" -> fmu.setReal(reference, new double[] {Double.parseDouble(value)});
          case "Boolean" -> fmu.setBoolean(reference, new boolean[] {value.equals("true")});
          case "String" -> fmu.setString(reference, new String[] {value});
          default -> fmu.setInteger(reference, new int[] {Integer.parseInt(value)});
        },
        "setting " + setting.name());
  }

  @Override
  public void initialize(double start, double stop, double tolerance) {
    require(fmu.setUpExperiment(true, tolerance, start, true, stop), "set-up");
    require(fmu.enterInitializationMode(), "initialization");
    require(fmu.exitInitializationMode(), "initialization");
  }

  @Override
  public boolean step(double time, double size) {
    Status status = fmu.doStep(time, size);
    if (status == Status.DISCARD && fmu.isTerminated()) {
      return false;
    }
    require(status, "the step from time " + time);
    return true;
  }

  @Override
  public double[] get(String type, int[] references) {
    if (type.equals("Boolean")) {
      boolean[] values = fmu.getBoolean(references);
      return IntStream.range(0, values.length).mapToDouble(i -> values[i] ? 1 : 0).toArray();
    }
    return type.equals("Real")
        ? fmu.getReal(references)
        : Arrays.stream(fmu.getInteger(references)).asDoubleStream().toArray();
  }

  @Override
  public void terminate() {
    require(fmu.terminate(), "termination");
    fmu.freeInstance();
  }

  private static void require(Status status, String what) {
    FmuDriver.require(status == Status.OK || status == Status.WARNING, what);
  }
}
