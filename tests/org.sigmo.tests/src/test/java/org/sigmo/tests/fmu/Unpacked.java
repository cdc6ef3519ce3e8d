package org.sigmo.tests.fmu;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.sigmo.api.Export;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.tests.Fixtures;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** An exported FMU, unpacked into a folder whose name has a space. */
record Unpacked(int fmi, Path file, Path folder, Document description) {
  static Unpacked of(Input input, int fmi) throws Exception {
    return of(input, Export.fmu(), fmi);
  }

  static Unpacked of(Input input, Export export, int fmi) throws Exception {
    Path file = new Sigmo(input).export(export.fmi(fmi).to(Fixtures.folder().resolve("M.fmu")));
    Path folder = file.resolveSibling("un packed");
    try (var zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Files.createDirectories(folder.resolve(entry.getName()).getParent());
        Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
      }
    }
    return new Unpacked(
        fmi,
        file,
        folder,
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("modelDescription.xml").toFile()));
  }

  String text(String path) throws XPathExpressionException {
    return XPathFactory.newInstance().newXPath().evaluate(path, description);
  }

  /** The element that gives a variable its name. */
  Element variable(String name) {
    NodeList all =
        ((Element) description.getElementsByTagName("ModelVariables").item(0))
            .getElementsByTagName("*");
    return IntStream.range(0, all.getLength())
        .mapToObj(i -> (Element) all.item(i))
        .filter(element -> element.getAttribute("name").equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no variable " + name));
  }

  /** An attribute of a variable, wherever the version of FMI has it. */
  String attribute(String name, String attribute) {
    Element element = variable(name);
    if (!element.hasAttribute(attribute)) {
      element =
          fmi == 2
              ? (Element) element.getElementsByTagName("*").item(0)
              : element.getTagName().equals("Alias") ? (Element) element.getParentNode() : element;
    }
    return element.getAttribute(attribute);
  }

  String reference(String name) {
    return attribute(name, "valueReference");
  }

  /** Whether ModelStructure lets an output, or an initial unknown, depend on a variable. */
  boolean depends(boolean isInitial, String unknown, String known) throws XPathExpressionException {
    int shift = fmi == 2 ? 1 : 0;
    String element =
        (fmi == 2
                ? (isInitial ? "//InitialUnknowns" : "//Outputs") + "/Unknown[@index="
                : (isInitial ? "//InitialUnknown" : "//Output") + "[@valueReference=")
            + (Integer.parseInt(reference(unknown)) + shift)
            + "]";
    return List.of(text(element + "/@dependencies").split(" "))
        .contains(Integer.toString(Integer.parseInt(reference(known)) + shift));
  }

  String token() {
    return description.getDocumentElement().getAttribute(fmi == 2 ? "guid" : "instantiationToken");
  }
}
