package org.sigmo.simulation;

import com.sun.jna.Callback;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.File;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * FMI 3.0, which JavaFMI does not have, through JNA. A bool is passed as a byte, and a size_t as a
 * long.
 */
final class Fmu3Instance implements FmuInstance {
  private static final byte YES = 1;
  private static final byte NO = 0;
  private static final int WARNING = 1;

  /** The type fmi3LogMessageCallback. */
  public interface Logger extends Callback {
    void invoke(Pointer environment, int status, String category, String message);
  }

  private static final Logger LOGGER =
      (environment, status, category, message) ->
          FmuDriver.log(Math.min(status, RunLog.ERROR), String.valueOf(message));

  private final NativeLibrary library;
  private final Pointer instance;

  Fmu3Instance(String path, String token) {
    library = NativeLibrary.getInstance(new File(path).getAbsolutePath());
    String resources = new File("resources").getAbsolutePath() + File.separator;
    instance =
        library
            .getFunction("fmi3InstantiateCoSimulation")
            .invokePointer(
                new Object[] {
                  "model", token, resources, NO, YES, NO, NO, null, 0L, null, LOGGER, null
                });
    FmuDriver.require(instance != null, "instantiation");
  }

  private void call(String what, String function, Object... arguments) {
    Object[] all = Stream.concat(Stream.of(instance), Stream.of(arguments)).toArray();
    FmuDriver.require(library.getFunction("fmi3" + function).invokeInt(all) <= WARNING, what);
  }

  private static String accessor(String type) {
    return type.equals("Enumeration") ? "Int64" : type;
  }

  @Override
  public void set(FmuPlan.Setting setting) {
    String value = setting.value();
    Object values =
        switch (setting.type()) {
          case "Float64" -> new double[] {Double.parseDouble(value)};
          case "Float32" -> new float[] {Float.parseFloat(value)};
          case "Boolean" -> new byte[] {value.equals("true") ? YES : NO};
          case "String" -> new String[] {value};
          // Little-endian, so the narrower integers read its first bytes.
          default -> new long[] {Long.parseLong(value)};
        };
    call(
        "setting " + setting.name(),
        "Set" + accessor(setting.type()),
        new int[] {setting.reference()},
        1L,
        values,
        1L);
  }

  @Override
  public void initialize(double start, double stop, double tolerance) {
    call("initialization", "EnterInitializationMode", YES, tolerance, start, YES, stop);
    call("initialization", "ExitInitializationMode");
  }

  @Override
  public boolean step(double time, double size) {
    var terminate = new byte[1];
    call(
        "the step from time " + time,
        "DoStep",
        time,
        size,
        YES,
        new byte[1],
        terminate,
        new byte[1],
        new double[1]);
    return terminate[0] == NO;
  }

  @Override
  public double[] get(String type, int[] references) {
    long count = references.length;
    try (var values = new Memory(Long.BYTES * count)) {
      call("reading the variables", "Get" + accessor(type), references, count, values, count);
      return LongStream.range(0, count)
          .mapToDouble(
              i ->
                  switch (accessor(type)) {
                    case "Float64" -> values.getDouble(8 * i);
                    case "Float32" -> values.getFloat(4 * i);
                    case "Int8" -> values.getByte(i);
                    case "Boolean", "UInt8" -> Byte.toUnsignedInt(values.getByte(i));
                    case "Int16" -> values.getShort(2 * i);
                    case "UInt16" -> Short.toUnsignedInt(values.getShort(2 * i));
                    case "Int32" -> values.getInt(4 * i);
                    case "UInt32" -> (double) Integer.toUnsignedLong(values.getInt(4 * i));
                    case "UInt64" ->
                        Double.parseDouble(Long.toUnsignedString(values.getLong(8 * i)));
                    default -> (double) values.getLong(8 * i);
                  })
          .toArray();
    }
  }

  @Override
  public void terminate() {
    call("termination", "Terminate");
    library.getFunction("fmi3FreeInstance").invokeVoid(new Object[] {instance});
  }
}
