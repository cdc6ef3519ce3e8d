package org.sigmo.modelica;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;

/** The language's bindings. */
public class ModelicaRuntimeModule extends AbstractModelicaRuntimeModule {
  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return Verbatim.class;
  }

  /** Keeps tokens as they are written: Modelica's escapes are not Java's. */
  public static class Verbatim extends AbstractDeclarativeValueConverterService {}
}
