package org.sigmo.simulation;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import org.javafmi.modeldescription.ScalarVariable;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.ProxyFactory;
import org.javafmi.proxy.Status;
import org.javafmi.proxy.v2.FmuProxy;

/**
 * The child JVM of {@link FmuRun}. It works on the files in its folder; the arguments are start,
 * stop, interval and tolerance.
 */
public final class FmuDriver {
  static final String FMU = "model.fmu";
  static final String SETTINGS = "settings.properties";
  static final String NAMES = "names.txt";
  static final String RESULTS = "results.bin";

  private final FmuProxy fmu;
  private final Map<String, int[]> recorded = new LinkedHashMap<>();

  private FmuDriver() {
    var file = new FmuFile(FMU);
    fmu = (FmuProxy) ProxyFactory.createProxy(file);
    fmu.instantiate(new File(file.getResourcesDirectoryPath()).toURI().toString());
  }

  public static void main(String[] arguments) throws IOException {
    double[] numbers = Arrays.stream(arguments).mapToDouble(Double::parseDouble).toArray();
    try {
      new FmuDriver().simulate(numbers[0], numbers[1], numbers[2], numbers[3]);
    } catch (RuntimeException | UnsatisfiedLinkError e) {
      System.err.print(
          ""
              + RunLog.BOUNDARY
              + RunLog.ERROR
              + RunLog.SEPARATOR
              + RunLog.SEPARATOR
              + e.getMessage()
              + RunLog.BOUNDARY);
      System.exit(1);
    }
  }

  private void simulate(double start, double stop, double interval, double tolerance)
      throws IOException {
    var settings = new Properties();
    try (InputStream in = Files.newInputStream(Path.of(SETTINGS))) {
      settings.load(in);
    }
    new TreeSet<>(settings.stringPropertyNames())
        .forEach(name -> set(name, settings.getProperty(name)));
    chooseVariables();
    require(fmu.setUpExperiment(true, tolerance, start, true, stop), "set-up");
    require(fmu.enterInitializationMode(), "initialization");
    require(fmu.exitInitializationMode(), "initialization");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(RESULTS)))) {
      double time = start;
      record(time, out);
      for (long k = 1; time < stop; k++) {
        double next = start + (k + 1e-9) * interval >= stop ? stop : start + k * interval;
        Status status = fmu.doStep(time, next - time);
        if (status == Status.DISCARD && fmu.isTerminated()) {
          break;
        }
        require(status, "the step from time " + time);
        time = next;
        record(time, out);
      }
    }
    fmu.terminate();
  }

  private void set(String name, String value) {
    ScalarVariable variable =
        Arrays.stream(fmu.getModelDescription().getModelVariables())
            .filter(one -> one.getName().equals(name))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("the FMU has no variable " + name));
    int[] reference = {variable.getValueReference()};
    String type = variable.getTypeName();
    if (!type.equals("String")
        && !value.matches(
            type.equals("Boolean")
                ? "true|false"
                : type.equals("Real")
                    ? "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"
                    : "[-+]?\\d{1,9}")) {
      throw new IllegalArgumentException(name + " is " + type + ", so it cannot be " + value);
    }
    require(
        switch (type) {
          case "Real" -> fmu.setReal(reference, new double[] {Double.parseDouble(value)});
          case "Boolean" -> fmu.setBoolean(reference, new boolean[] {value.equals("true")});
          case "String" ->
              fmu.setString(reference, new String[] {value.replaceFirst("^\"(.*)\"$", "$1")});
          default -> fmu.setInteger(reference, new int[] {Integer.parseInt(value)});
        },
        "setting " + name);
  }

  private void chooseVariables() throws IOException {
    List<String> names = new ArrayList<>();
    for (String type : List.of("Real", "Integer", "Boolean")) {
      List<ScalarVariable> chosen =
          Arrays.<ScalarVariable>stream(fmu.getModelDescription().getModelVariables())
              .filter(
                  one ->
                      one.getTypeName().replace("Enumeration", "Integer").equals(type)
                          && !one.getName().equals("time"))
              .filter(
                  one ->
                      one.getVariability() == null
                          || one.getVariability().equals("continuous")
                          || one.getVariability().equals("discrete"))
              .toList();
      chosen.forEach(one -> names.add(one.getName()));
      recorded.put(type, chosen.stream().mapToInt(ScalarVariable::getValueReference).toArray());
    }
    Files.write(Path.of(NAMES), names);
  }

  private void record(double time, OutputStream out) throws IOException {
    ByteBuffer row =
        ByteBuffer.allocate(
            Double.BYTES
                * (1 + recorded.values().stream().mapToInt(references -> references.length).sum()));
    row.order(ByteOrder.nativeOrder()).putDouble(time);
    recorded.forEach(
        (type, references) -> {
          if (references.length > 0 && type.equals("Real")) {
            Arrays.stream(fmu.getReal(references)).forEach(row::putDouble);
          } else if (references.length > 0 && type.equals("Integer")) {
            Arrays.stream(fmu.getInteger(references)).forEach(row::putDouble);
          } else if (references.length > 0) {
            for (boolean value : fmu.getBoolean(references)) {
              row.putDouble(value ? 1 : 0);
            }
          }
        });
    out.write(row.array());
  }

  private static void require(Status status, String what) {
    if (status != Status.OK && status != Status.WARNING) {
      throw new IllegalStateException(what + " failed in the FMU");
    }
  }
}
