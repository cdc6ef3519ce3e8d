package org.sigmo.modelica.evaluate;

import java.util.Map;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/** A function as an argument, with the inputs that are already bound. */
record FunctionValue(ClassRef function, Map<String, Value> bound) implements Value {
  @Override
  public Type type() {
    return Type.FUNCTION;
  }
}
