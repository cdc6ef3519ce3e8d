package org.sigmo.export.fmu;

import org.sigmo.export.c.DaeMode;

/** The manifest of the layered standard fmi-ls-dae, which is a draft. */
final class DaeManifest {
  private static final String NAME = "org.fmi-standard.fmi-ls-dae";
  private static final String VERSION = "1.0.0-alpha.1";

  /** Its place in the FMU. */
  static final String PATH = "extra/" + NAME + "/fmi-ls-manifest.xml";

  private DaeManifest() {}

  static String text(ExportedModel model, DaeMode mode) {
    PublicVariables variables = model.variables();
    var xml = new Xml();
    xml.open("fmiDAEManifest")
        .attribute("xmlns:fmi-ls", "http://fmi-standard.org/fmi-ls-manifest")
        .attribute("fmi-ls:fmi-ls-name", NAME)
        .attribute("fmi-ls:fmi-ls-version", VERSION)
        .attribute("fmi-ls:fmi-ls-description", "Layered standard for DAE support in FMI.");
    variables.all().stream()
        .filter(variable -> variable.kind() == FmiVariable.Kind.DAE_SWITCH)
        .forEach(variable -> reference(xml, "EnableDAEParameter", variable));
    xml.open("AlgebraicVariables");
    variables.algebraics().forEach(variable -> reference(xml, "AlgebraicVariable", variable));
    xml.close();
    new DeclaredDependencies(model.schedule(), variables, 3, xml).write(mode);
    xml.close();
    return xml.text();
  }

  private static void reference(Xml xml, String element, FmiVariable variable) {
    xml.open(element).attribute("valueReference", variable.reference()).close();
  }
}
