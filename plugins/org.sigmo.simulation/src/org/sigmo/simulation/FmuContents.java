package org.sigmo.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.c.Machine;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** What an FMU's archive says about it, checked before anything is unpacked or loaded. */
final class FmuContents {
  /** A variable's or alias's element; each dimension is given by its attributes. */
  private record Declared(
      String name,
      String type,
      Map<String, String> attributes,
      List<Map<String, String>> dimensions) {}

  private static final int MOST_ELEMENTS = 10_000_000;

  private static final Pattern TYPE =
      Pattern.compile("Real|Integer|Boolean|String|Enumeration|Float(32|64)|U?Int(8|16|32|64)");

  private final Path file;
  private final Map<String, Double> experiment = new HashMap<>();
  private final List<Declared> declared = new ArrayList<>();
  private List<Map<String, String>> dimensions = new ArrayList<>();
  private Map<String, String> capabilities = Map.of();
  private String tool = "";
  private String version = "";
  private String token = "";
  private @Nullable String identifier;

  private FmuContents(Path file) {
    this.file = file;
  }

  static FmuContents read(Path file) throws IOException {
    var contents = new FmuContents(file);
    try (var zip = new ZipFile(file.toFile())) {
      Set<String> names = contents.names(zip);
      ZipEntry description = zip.getEntry("modelDescription.xml");
      if (description == null) {
        throw contents.fault("it has no modelDescription.xml");
      }
      contents.parse(zip.getInputStream(description));
      contents.check(names);
    } catch (ZipException e) {
      throw contents.fault("it is not a zip archive");
    } catch (XMLStreamException | NumberFormatException e) {
      throw contents.fault(
          "its modelDescription.xml is malformed: "
              + String.valueOf(e.getMessage()).replace('\n', ' '));
    }
    return contents;
  }

  private static String pathOf(ZipEntry entry) {
    return Stream.of(entry.getName().split("[/\\\\]", -1))
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .collect(Collectors.joining("/"));
  }

  private Set<String> names(ZipFile zip) {
    Set<String> names = new HashSet<>();
    int descriptions = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = pathOf(entry);
      if (entry.getName().matches("(?s)[/\\\\].*|.*[:\\x00].*")
          || List.of(name.split("/", -1)).contains("..")) {
        throw fault("it has an entry whose path leads out of it");
      }
      // Otherwise the description that is loaded might not be the one that was checked.
      if (name.equalsIgnoreCase("modelDescription.xml") && ++descriptions > 1) {
        throw fault("it has more than one modelDescription.xml");
      }
      names.add(name);
    }
    return names;
  }

  private void parse(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader reader = factory.createXMLStreamReader(in);
    Deque<String> open = new ArrayDeque<>(List.of(""));
    Map<String, String> variable = Map.of();
    while (reader.hasNext()) {
      if (reader.next() == XMLStreamConstants.DTD) {
        throw fault("its modelDescription.xml declares a document type");
      }
      if (reader.isStartElement()) {
        Map<String, String> attributes = new HashMap<>();
        IntStream.range(0, reader.getAttributeCount())
            .forEach(
                i -> attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i)));
        variable = open.element().equals("ModelVariables") ? attributes : variable;
        element(reader.getLocalName(), open.element(), attributes, variable);
        open.push(reader.getLocalName());
      } else if (reader.isEndElement()) {
        open.pop();
      }
    }
  }

  private void element(
      String name, String parent, Map<String, String> attributes, Map<String, String> variable) {
    if (parent.isEmpty()) {
      version = attributes.getOrDefault("fmiVersion", "");
      tool = attributes.getOrDefault("generationTool", "");
      token = attributes.getOrDefault("instantiationToken", "");
    } else if (parent.equals("fmiModelDescription") && name.equals("CoSimulation")) {
      identifier = attributes.get("modelIdentifier");
      capabilities = attributes;
    } else if (parent.equals("fmiModelDescription") && name.equals("DefaultExperiment")) {
      attributes.forEach((key, value) -> experiment.put(key, Double.valueOf(value)));
    } else if ((parent.equals("ScalarVariable") || parent.equals("ModelVariables"))
        && TYPE.matcher(name).matches()) {
      dimensions = new ArrayList<>();
      variable.putIfAbsent("unit", attributes.getOrDefault("unit", ""));
      add(variable, name, variable);
    } else if (name.equals("Alias") && TYPE.matcher(parent).matches()) {
      add(attributes, parent, variable);
    } else if (name.equals("Dimension") && TYPE.matcher(parent).matches()) {
      dimensions.add(attributes);
    }
  }

  private void add(Map<String, String> named, String type, Map<String, String> variable) {
    reference(variable);
    declared.add(new Declared(named.getOrDefault("name", ""), type, variable, dimensions));
  }

  private static int reference(Map<String, String> attributes) {
    return Integer.parseUnsignedInt(attributes.getOrDefault("valueReference", "").strip());
  }

  private void check(Set<String> names) {
    if (!version.matches("2\\.0|3\\.\\d.*") || identifier == null) {
      throw fault("it is not an FMI 2.0 or 3.0 FMU for co-simulation");
    }
    if (!identifier.matches("\\w+")) {
      throw fault("its modelIdentifier is not a C identifier");
    }
    if (!names.contains(library())) {
      throw fault("it has no binary for " + Machine.host().folder(fmi()));
    }
  }

  int fmi() {
    return version.charAt(0) - '0';
  }

  /** That of FMI 3. */
  String token() {
    return token;
  }

  /** The path in the archive of this machine's binary. */
  String library() {
    return "binaries/"
        + Machine.host().folder(fmi())
        + "/"
        + identifier
        + Machine.host().extension();
  }

  /** The settings may give the structural parameters that are the arrays' sizes. */
  List<FmuVariable> variables(Map<String, String> settings) {
    Map<String, String> values = new HashMap<>();
    for (Declared one : declared) {
      values.putIfAbsent(
          one.attributes.getOrDefault("valueReference", "").strip(),
          settings.getOrDefault(one.name, one.attributes.getOrDefault("start", "")));
    }
    return declared.stream().map(one -> variable(one, values)).toList();
  }

  private FmuVariable variable(Declared one, Map<String, String> values) {
    List<Integer> sizes = new ArrayList<>();
    long count = 1;
    for (Map<String, String> dimension : one.dimensions) {
      String by = dimension.getOrDefault("valueReference", "").strip();
      String size = dimension.getOrDefault("start", values.getOrDefault(by, "")).strip();
      count *= size.matches("\\d{1,8}") ? Integer.parseInt(size) : -1;
      if (count < 0 || count > MOST_ELEMENTS) {
        throw fault("the size of " + one.name + " is unknown, or too large");
      }
      sizes.add(Integer.valueOf(size));
    }
    String causality = one.attributes.getOrDefault("causality", "local");
    return new FmuVariable(
        one.name,
        one.attributes.getOrDefault("description", ""),
        one.attributes.getOrDefault("unit", ""),
        reference(one.attributes),
        one.type,
        causality,
        one.attributes.getOrDefault(
            "variability",
            causality.toLowerCase(Locale.ROOT).endsWith("parameter") ? "fixed" : "continuous"),
        sizes,
        isTrue(one.attributes.get("intermediateUpdate")));
  }

  private static boolean isTrue(@Nullable String attribute) {
    return "true".equals(attribute) || "1".equals(attribute);
  }

  /** Whether inputs may move within a step. */
  boolean interpolates() {
    return isTrue(
        capabilities.get(fmi() == 2 ? "canInterpolateInputs" : "providesIntermediateUpdate"));
  }

  /** Whether sigmo made it, so that outputs follow an input at once. */
  boolean isOurs() {
    return tool.equals("sigmo");
  }

  /** An attribute of DefaultExperiment, or null. */
  @Nullable Double experiment(String attribute) {
    return experiment.get(attribute);
  }

  /** Unpacks what a run needs into an empty folder. */
  void unpack(Path folder) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = pathOf(entry);
        if (!entry.isDirectory()
            && (name.startsWith("binaries/") || name.startsWith("resources/"))) {
          Files.createDirectories(Objects.requireNonNull(folder.resolve(name).getParent()));
          Files.copy(zip.getInputStream(entry), folder.resolve(name));
        }
      }
    }
  }

  ModelException fault(String why) {
    return new ModelException(Code.FMU, Origin.of(file.toString()), "cannot run this FMU: " + why);
  }
}
