package org.sigmo.modelica.evaluate;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/** What subscripts name of a stored array. Each is an index, or a vector of them. */
record StoredPart(Component array, List<Value> subscripts, EObject at) implements Value {
  @Override
  public Type type() {
    return array.type();
  }
}
