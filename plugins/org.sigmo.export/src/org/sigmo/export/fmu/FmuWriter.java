package org.sigmo.export.fmu;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.sigmo.export.OutputFiles;
import org.sigmo.export.Scratch;
import org.sigmo.export.c.CCompiler;
import org.sigmo.export.c.CSources;
import org.sigmo.export.c.DaeMode;
import org.sigmo.export.c.Machine;

/**
 * Packs a model as an FMU for model exchange and co-simulation. Equal input gives an equal archive.
 */
public final class FmuWriter {
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final String OLD_GLIBC = "sigmo_glibc.c";

  private final ExportedModel model;
  private final int fmi;
  private final Map<String, OutputFiles.Content> entries = new LinkedHashMap<>();

  private FmuWriter(ExportedModel model) {
    this.model = model;
    fmi = model.shell() == ExportedModel.Shell.FMI3 ? 3 : 2;
  }

  /** Writes the FMU, with a binary from each compiler. */
  public static void write(
      ExportedModel model, Path file, List<CCompiler> compilers, boolean withSources)
      throws IOException {
    var writer = new FmuWriter(model);
    writer.addText(
        "modelDescription.xml",
        new ModelDescription(model, writer.fmi).text(withSources ? model.units() : List.of()));
    DaeMode daeMode = model.daeMode();
    if (daeMode != null) {
      writer.addText(DaeManifest.PATH, DaeManifest.text(model, daeMode));
    }
    for (CCompiler compiler : compilers) {
      writer.addBinary(compiler);
    }
    if (withSources) {
      writer.addText("sources/buildDescription.xml", writer.buildDescription());
      writer.addSources();
    }
    model
        .resources()
        .files()
        .forEach(
            (name, path) -> writer.entries.put("resources/" + name, out -> Files.copy(path, out)));
    var licenses = new Licenses(model.externals());
    writer.addText(
        "documentation/licenses/license.txt",
        licenses.entryPoint(model.options().credits().license()));
    licenses
        .files()
        .forEach(
            (name, path) ->
                writer.entries.put("documentation/licenses/" + name, out -> Files.copy(path, out)));
    OutputFiles.write(file, writer::zip);
  }

  private void addText(String name, String text) {
    entries.put(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private void addSources() throws IOException {
    addText("sources/" + SourcePrefix.FILE, SourcePrefix.text(model));
    for (CSources.File source : model.sources().files()) {
      entries.put(
          "sources/" + source.name(),
          out -> {
            if (source.role() != CSources.Role.HEADER) {
              out.write(SourcePrefix.INCLUDE.getBytes(StandardCharsets.UTF_8));
            }
            source.content().writeTo(out);
          });
    }
  }

  private void addBinary(CCompiler compiler) throws IOException {
    Machine platform = compiler.platform();
    String folder = "binaries/" + platform.folder(fmi) + "/";
    String library = model.identifier() + platform.extension();
    CSources sources =
        platform.system().equals("linux") ? model.sources().plus(OLD_GLIBC) : model.sources();
    try (var scratch = new Scratch()) {
      byte[] binary = Files.readAllBytes(compiler.build(sources, scratch.path(), library, true));
      entries.put(folder + library, out -> out.write(binary));
    }
    model
        .sources()
        .sharedLibraries(platform)
        .forEach(
            needed ->
                entries.putIfAbsent(folder + needed.getFileName(), out -> Files.copy(needed, out)));
  }

  private String buildDescription() {
    var xml = new Xml();
    xml.open("fmiBuildDescription")
        .attribute("fmiVersion", "3.0")
        .open("BuildConfiguration")
        .attribute("modelIdentifier", model.identifier());
    xml.open("SourceFileSet").attribute("language", "C99");
    model.units().forEach(name -> xml.open("SourceFile").attribute("name", name).close());
    if (fmi == 3) {
      xml.open("PreprocessorDefinition")
          .attribute("name", "FMI3_FUNCTION_PREFIX")
          .attribute("value", model.identifier() + "_")
          .close();
    }
    xml.close();
    model
        .sources()
        .libraries()
        .forEach(
            name ->
                xml.open("Library").attribute("name", name).attribute("external", true).close());
    xml.close();
    xml.close();
    return xml.text();
  }

  private void zip(OutputStream out) throws IOException {
    var zip = new ZipOutputStream(out);
    for (Map.Entry<String, OutputFiles.Content> entry : entries.entrySet()) {
      var header = new ZipEntry(entry.getKey());
      header.setTimeLocal(ENTRY_TIME);
      zip.putNextEntry(header);
      entry.getValue().writeTo(zip);
    }
    zip.finish();
  }
}
