package org.sigmo.modelica;

/** Sets the language up without the Equinox extension registry. */
public class ModelicaStandaloneSetup extends ModelicaStandaloneSetupGenerated {}
