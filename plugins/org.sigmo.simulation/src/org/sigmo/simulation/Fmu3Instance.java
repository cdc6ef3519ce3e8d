package org.sigmo.simulation;

import com.sun.jna.Callback;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.File;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /** The type fmi3IntermediateUpdateCallback. */
  public interface Update extends Callback {
    void invoke(
        Pointer environment,
        double time,
        byte maySet,
        byte mayGet,
        byte isStepFinished,
        byte mayReturnEarly,
        Pointer returnsEarly,
        Pointer returnTime);
  }

  private static final Logger LOGGER =
      (environment, status, category, message) ->
          FmuDriver.log(Math.min(status, RunLog.ERROR), String.valueOf(message));

  private final NativeLibrary library;
  private final Pointer instance;

  /** A field, since a callback ends when it is collected. */
  private final Update update;

  private double stepStart;

  Fmu3Instance(String path, String token, @Nullable FmuInputs inputs) {
    int[] asked =
        inputs == null
            ? new int[0]
            : inputs.intermediates().stream().mapToInt(one -> one.variable().reference()).toArray();
    update =
        (environment, time, maySet, mayGet, isFinished, mayReturn, returnsEarly, returnTime) -> {
          if (maySet != NO && inputs != null) {
            inputs.setWithin(this, stepStart, time);
          }
          if (returnsEarly != null) {
            returnsEarly.setByte(0, NO);
          }
        };
    boolean asks = asked.length > 0;
    library = NativeLibrary.getInstance(new File(path).getAbsolutePath());
    String resources = new File("resources").getAbsolutePath() + File.separator;
    instance =
        library
            .getFunction("fmi3InstantiateCoSimulation")
            .invokePointer(
                new Object[] {
                  "model",
                  token,
                  resources,
                  NO,
                  YES,
                  NO,
                  NO,
                  asks ? asked : null,
                  (long) asked.length,
                  null,
                  LOGGER,
                  asks ? update : null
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
    FmuVariable variable = setting.variable();
    List<String> texts = setting.values();
    boolean isStructural = variable.causality().equals("structuralParameter");
    String what = "setting " + variable.name();
    if (isStructural) {
      call(what, "EnterConfigurationMode");
    }
    String type = accessor(variable.type());
    call(
        what,
        "Set" + type,
        new int[] {variable.reference()},
        1L,
        type.equals("String") ? texts.toArray(String[]::new) : bytes(type, texts),
        (long) texts.size());
    if (isStructural) {
      call(what, "ExitConfigurationMode");
    }
  }

  private static byte[] bytes(String type, List<String> texts) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Long.BYTES * (texts.size() + 1)).order(ByteOrder.nativeOrder());
    for (String text : texts) {
      switch (type) {
        case "Float64" -> bytes.putDouble(Double.parseDouble(text));
        case "Float32" -> bytes.putFloat(Float.parseFloat(text));
        case "Boolean" -> bytes.put(text.equals("true") ? YES : NO);
        case "Int8", "UInt8" -> bytes.put(new BigInteger(text).byteValue());
        case "Int16", "UInt16" -> bytes.putShort(new BigInteger(text).shortValue());
        case "Int32", "UInt32" -> bytes.putInt(new BigInteger(text).intValue());
        default -> bytes.putLong(new BigInteger(text).longValue());
      }
    }
    return bytes.array();
  }

  @Override
  public void setSlope(FmuVariable input, double slope) {
    // FMI 3 asks for the values within a step instead.
  }

  @Override
  public void enterInitialization(double start, double stop, double tolerance) {
    call("initialization", "EnterInitializationMode", YES, tolerance, start, YES, stop);
  }

  @Override
  public void exitInitialization() {
    call("initialization", "ExitInitializationMode");
  }

  @Override
  public boolean step(double time, double size) {
    stepStart = time;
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
  public double[] get(List<FmuVariable> variables) {
    String type = variables.get(0).type();
    int[] references = variables.stream().mapToInt(FmuVariable::reference).toArray();
    long count = variables.stream().mapToLong(FmuVariable::count).sum();
    try (var values = new Memory(Long.BYTES * (count + 1))) {
      call(
          "reading the variables",
          "Get" + accessor(type),
          references,
          (long) references.length,
          values,
          count);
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
