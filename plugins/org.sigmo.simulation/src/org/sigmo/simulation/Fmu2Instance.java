package org.sigmo.simulation;

import com.sun.jna.Function;
import java.io.File;
import java.io.PrintStream;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.javafmi.modeldescription.v2.ModelDescription;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.Status;
import org.javafmi.proxy.v2.Fmu;
import org.javafmi.proxy.v2.FmuProxy;
import org.jspecify.annotations.Nullable;

/** FMI 2.0, through JavaFMI. */
final class Fmu2Instance implements FmuInstance {
  private static final Pattern LOGGED = Pattern.compile("(?s)\\[([^\\]]*)\\] ?(.*)");

  static {
    FmuProxy.LOGGING_ON = true;
  }

  private static final int HAS_TERMINATED = 3;

  private final Fmu library;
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
    library = new Fmu(file);
    fmu = new FmuProxy(library, (ModelDescription) file.getModelDescription());
    fmu.instantiate(new File(file.getResourcesDirectoryPath()).toURI().getRawPath().substring(1));
  }

  @Override
  public void set(FmuPlan.Setting setting) {
    int[] reference = {setting.variable().reference()};
    String value = setting.values().get(0);
    require(
        switch (setting.variable().type()) {
          case "Real" -> fmu.setReal(reference, new double[] {Double.parseDouble(value)});
          case "Boolean" -> fmu.setBoolean(reference, new boolean[] {value.equals("true")});
          case "String" -> fmu.setString(reference, new String[] {value});
          default -> fmu.setInteger(reference, new int[] {Integer.parseInt(value)});
        },
        "setting " + setting.variable().name());
  }

  @Override
  public void setSlope(FmuVariable input, double slope) {
    require(
        fmu.setRealInputDerivatives(
            new int[] {input.reference()}, new int[] {1}, new double[] {slope}),
        "setting the derivative of " + input.name());
  }

  @Override
  public void enterInitialization(double start, double stop, double tolerance) {
    require(fmu.setUpExperiment(true, tolerance, start, true, stop), "set-up");
    require(fmu.enterInitializationMode(), "initialization");
  }

  @Override
  public void exitInitialization() {
    require(fmu.exitInitializationMode(), "initialization");
  }

  @Override
  public boolean step(double time, double size) {
    Status status = fmu.doStep(time, size);
    if (status == Status.DISCARD && hasTerminated()) {
      return false;
    }
    require(status, "the step from time " + time);
    return true;
  }

  /** JavaFMI's own call of fmi2GetBooleanStatus needs a field that JNA 5 does not have. */
  private boolean hasTerminated() {
    try {
      Field instance = Fmu.class.getDeclaredField("component");
      Field functions = Fmu.class.getDeclaredField("functions");
      AccessibleObject.setAccessible(new Field[] {instance, functions}, true);
      Object[] arguments = {instance.get(library), HAS_TERMINATED, new int[1]};
      return ((Map<?, ?>) functions.get(library))
          .values().stream()
              .anyMatch(
                  one ->
                      one instanceof Function call
                          && call.getName().endsWith("GetBooleanStatus")
                          && call.invokeInt(arguments) == 0
                          && ((int[]) arguments[2])[0] != 0);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot ask the FMU whether it has terminated", e);
    }
  }

  @Override
  public double[] get(List<FmuVariable> variables) {
    String type = variables.get(0).type();
    int[] references = variables.stream().mapToInt(FmuVariable::reference).toArray();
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
