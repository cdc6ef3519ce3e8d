package org.sigmo.ui;

import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.IEditorInput;

/** Tells plugin.xml whether an editor shows a Modelica file, inside the workspace or not. */
public final class InputTester extends PropertyTester {
  @Override
  public boolean test(Object input, String property, Object[] arguments, Object expected) {
    return ((IEditorInput) input).getName().endsWith(".mo");
  }
}
