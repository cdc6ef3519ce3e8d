package org.sigmo.modelica.evaluate;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.sigmo.modelica.ast.Part;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;

/**
 * What a reference names of a stored array.
 *
 * @param subscripts each an index, or a vector of them
 * @param parts those of the reference, from the array's on
 */
record StoredPart(Component array, List<Value> subscripts, List<Part> parts) implements Value {
  EObject at() {
    return parts.get(0);
  }

  @Override
  public Type type() {
    return array.type();
  }
}
