package org.sigmo.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.c.CCompiler;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** What an FMU's archive says about it, checked before anything is unpacked or loaded. */
final class FmuContents {
  private final Path file;
  private final Map<String, Double> experiment = new HashMap<>();
  private String version = "";
  private @Nullable String identifier;

  private FmuContents(Path file) {
    this.file = file;
  }

  static FmuContents read(Path file) throws IOException {
    var contents = new FmuContents(file);
    try (var zip = new ZipFile(file.toFile())) {
      List<String> names = zip.stream().map(entry -> entry.getName().replace('\\', '/')).toList();
      if (names.stream()
          .anyMatch(
              name ->
                  name.startsWith("/")
                      || name.contains(":")
                      || List.of(name.split("/", -1)).contains(".."))) {
        throw contents.fault("it has an entry whose path leads out of it");
      }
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

  private void parse(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader reader = factory.createXMLStreamReader(in);
    while (reader.hasNext()) {
      if (reader.next() == XMLStreamConstants.DTD) {
        throw fault("its modelDescription.xml declares a document type");
      }
      switch (reader.isStartElement() ? reader.getLocalName() : "") {
        case "fmiModelDescription" ->
            version = String.valueOf(reader.getAttributeValue(null, "fmiVersion"));
        case "CoSimulation" -> identifier = reader.getAttributeValue(null, "modelIdentifier");
        case "DefaultExperiment" ->
            IntStream.range(0, reader.getAttributeCount())
                .forEach(
                    i ->
                        experiment.put(
                            reader.getAttributeLocalName(i),
                            Double.valueOf(reader.getAttributeValue(i))));
        default -> {}
      }
    }
  }

  private void check(List<String> names) {
    if (!version.equals("2.0") || identifier == null) {
      throw fault("it is not an FMI 2.0 FMU for co-simulation");
    }
    String library = "binaries/" + CCompiler.hostPlatform() + "/" + identifier + ".";
    if (names.stream().noneMatch(name -> name.startsWith(library))) {
      throw fault("it has no binary for " + CCompiler.hostPlatform());
    }
  }

  /** An attribute of DefaultExperiment, or null. */
  @Nullable Double experiment(String attribute) {
    return experiment.get(attribute);
  }

  private ModelException fault(String why) {
    return new ModelException(Code.FMU, Origin.of(file.toString()), "cannot run this FMU: " + why);
  }
}
