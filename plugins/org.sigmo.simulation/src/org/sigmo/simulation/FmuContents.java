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
  /** A scalar variable; its type is the name of its element. */
  record Entry(String name, int reference, String type, String causality, String variability) {}

  private static final Pattern TYPE =
      Pattern.compile("Real|Integer|Boolean|String|Enumeration|Float(32|64)|U?Int(8|16|32|64)");

  private final Path file;
  private final Map<String, Double> experiment = new HashMap<>();
  private final List<Entry> variables = new ArrayList<>();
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
      token = attributes.getOrDefault("instantiationToken", "");
    } else if (parent.equals("fmiModelDescription") && name.equals("CoSimulation")) {
      identifier = attributes.get("modelIdentifier");
    } else if (parent.equals("fmiModelDescription") && name.equals("DefaultExperiment")) {
      attributes.forEach((key, value) -> experiment.put(key, Double.valueOf(value)));
    } else if ((parent.equals("ScalarVariable") || parent.equals("ModelVariables"))
        && TYPE.matcher(name).matches()) {
      add(variable, name, variable);
    } else if (name.equals("Alias") && TYPE.matcher(parent).matches()) {
      add(attributes, parent, variable);
    } else if (name.equals("Dimension")) {
      throw fault("it has array variables");
    }
  }

  private void add(Map<String, String> named, String type, Map<String, String> variable) {
    String causality = variable.getOrDefault("causality", "local");
    variables.add(
        new Entry(
            named.getOrDefault("name", ""),
            Integer.parseUnsignedInt(variable.getOrDefault("valueReference", "").strip()),
            type,
            causality,
            variable.getOrDefault(
                "variability",
                causality.toLowerCase(Locale.ROOT).endsWith("parameter")
                    ? "fixed"
                    : "continuous")));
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

  List<Entry> variables() {
    return variables;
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
