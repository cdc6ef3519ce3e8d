package org.sigmo.benchmarks.runs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.sigmo.benchmarks.Programs;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An unpacked FMI 2 FMU, which cosimulate.c runs over its default experiment. */
final class Cosimulation {
  private static final double DEFAULT_TOLERANCE = 1e-6;

  private final Path driver;
  private final Path folder;
  private final Element description;
  private final Map<String, Element> variables = new LinkedHashMap<>();

  /** Unpacks it beside itself. */
  Cosimulation(Path driver, Path fmu) throws IOException, InterruptedException {
    this.driver = driver;
    folder = Files.createDirectories(Path.of(fmu + ".d"));
    String jar = Path.of(System.getProperty("java.home"), "bin", "jar").toString();
    Programs.run(
        List.of(
            "sh", "-c", "cd \"$0\" && \"$1\" xf \"$2\"", folder.toString(), jar, fmu.toString()),
        folder.resolve("unpacking.txt"));
    try {
      description =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve("modelDescription.xml").toFile())
              .getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e);
    }
    elements(description, "ScalarVariable")
        .forEach(variable -> variables.put(variable.getAttribute("name"), variable));
  }

  private static Stream<Element> elements(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }

  private String attribute(String tag, String name, double otherwise) {
    return elements(description, tag)
        .filter(element -> element.hasAttribute(name))
        .map(element -> element.getAttribute(name))
        .findFirst()
        .orElse(Double.toString(otherwise));
  }

  double tolerance() {
    return Double.parseDouble(attribute("DefaultExperiment", "tolerance", DEFAULT_TOLERANCE));
  }

  boolean has(String variable) {
    return variables.containsKey(variable);
  }

  /** The names of the variables whose derivatives it lists. */
  List<String> states() {
    List<String> names = List.copyOf(variables.keySet());
    return elements(description, "Real")
        .filter(real -> real.hasAttribute("derivative"))
        .map(real -> names.get(Integer.parseInt(real.getAttribute("derivative")) - 1))
        .toList();
  }

  Run run(double tolerance, int steps, List<String> names)
      throws IOException, InterruptedException {
    String binary = attribute("CoSimulation", "modelIdentifier", 0) + ".so";
    List<String> command =
        new ArrayList<>(
            List.of(
                driver.toString(),
                folder.resolve("binaries/linux64").resolve(binary).toString(),
                description.getAttribute("guid"),
                folder.resolve("resources").toUri().toString(),
                attribute("DefaultExperiment", "startTime", 0),
                attribute("DefaultExperiment", "stopTime", 1),
                Double.toString(tolerance),
                Integer.toString(steps)));
    for (String name : names) {
      command.add(Objects.requireNonNull(variables.get(name)).getAttribute("valueReference"));
    }
    return Run.of(command, folder.resolve("run.txt"));
  }
}
