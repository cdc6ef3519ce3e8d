package org.sigmo.export.c;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sigmo.graph.Function;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.runtime.RuntimeFiles;

/** A set of C files that makes one program or library. */
public final class CSources {
  /** What a file is to the compiler. */
  public enum Role {
    /** Only included by others. */
    HEADER,
    /** The same for many models, so its object file is kept. */
    FIXED,
    GENERATED
  }

  /** One file; its name is relative. */
  public record File(String name, Role role, CBuffer content) {}

  private static final String MODEL = "model.c";

  private final List<CBuffer> modelUnits;
  private final Map<String, File> files = new TreeMap<>();
  private final List<String> linkFlags;

  /** The model, the runtime's engine and the external sources; no shell yet. */
  public CSources(CModel model) {
    this(model.source(), model.externals());
    if (!model.schedule().impulses().isEmpty()) {
      RuntimeFiles.modes().forEach(this::addRuntime);
    }
  }

  CSources(GeneratedText source, List<Function> externals) {
    modelUnits = source.units();
    addGenerated(MODEL, source.whole());
    RuntimeFiles.engine().forEach(this::addRuntime);
    var external = new ExternalSources(externals);
    external
        .files()
        .forEach(
            (name, text) ->
                add(
                    name,
                    external.compiled().contains(name) ? Role.FIXED : Role.HEADER,
                    CBuffer.of(text.getBytes(StandardCharsets.ISO_8859_1))));
    linkFlags = external.linkFlags();
  }

  private CSources(CSources other) {
    modelUnits = other.modelUnits;
    files.putAll(other.files);
    linkFlags = other.linkFlags;
  }

  /** A copy with one more file of the runtime. */
  public CSources plus(String name) {
    var copy = new CSources(this);
    copy.addRuntime(name);
    return copy;
  }

  /** A copy with the model's code in files that can be compiled at the same time. */
  CSources split() {
    var copy = new CSources(this);
    copy.files.remove(MODEL);
    for (int k = 0; k < modelUnits.size(); k++) {
      copy.addGenerated(k == 0 ? MODEL : "sigmo_model_" + k + ".c", modelUnits.get(k));
    }
    return copy;
  }

  /** Adds the main program that simulates. */
  public CSources withRunner() {
    List.of("sigmo_runner.c", "sigmo_input_table.h", "sigmo_input_table.c")
        .forEach(this::addRuntime);
    return this;
  }

  public void addGenerated(String name, CBuffer content) {
    add(name, Role.GENERATED, content);
  }

  /** Adds a file of the runtime. */
  public void addRuntime(String name) {
    add(
        name,
        name.endsWith(".c") ? Role.FIXED : Role.HEADER,
        CBuffer.of(RuntimeFiles.content(name)));
  }

  private void add(String name, Role role, CBuffer content) {
    if (files.put(name, new File(name, role, content)) != null) {
      throw ModelException.unsupported(
          Origin.of(name), "an external source file with the name of one of sigmo's");
    }
  }

  /** In the order of their names. */
  public Collection<File> files() {
    return files.values();
  }

  /**
   * For the routines without sources: the linker's flags for their libraries, as built for a
   * machine.
   */
  List<String> linkFlags(Machine machine) {
    String host = java.io.File.separator + CCompiler.hostPlatform();
    return linkFlags.stream()
        .map(
            flag ->
                flag.startsWith("-L") && flag.endsWith(host)
                    ? flag.substring(0, flag.length() - host.length() + 1) + machine.folder(2)
                    : flag)
        .toList();
  }

  /** The names of those libraries. */
  public List<String> libraries() {
    return linkFlags.stream()
        .filter(flag -> flag.startsWith("-l"))
        .map(flag -> flag.substring(2))
        .distinct()
        .toList();
  }

  /**
   * The files of those that are shared libraries in the model's own folders. They must go with its
   * binary.
   */
  public List<Path> sharedLibraries(Machine machine) {
    List<Path> folders = folders(machine);
    return libraries().stream()
        .flatMap(
            name ->
                folders.stream()
                    .flatMap(
                        folder ->
                            Stream.of("lib" + name, name)
                                .map(file -> folder.resolve(file + machine.extension())))
                    .filter(Files::isRegularFile)
                    .limit(1))
        .toList();
  }

  /** The libraries that the model's own folders lack, and that the system must therefore have. */
  public List<String> systemLibraries() {
    return libraries().stream()
        .filter(name -> !name.equals("m") && !name.equals("c"))
        .filter(
            name ->
                folders(Machine.host()).stream()
                    .noneMatch(folder -> ExternalSources.holds(folder, name)))
        .toList();
  }

  private List<Path> folders(Machine machine) {
    return linkFlags(machine).stream()
        .filter(flag -> flag.startsWith("-L"))
        .map(flag -> Path.of(flag.substring(2)))
        .toList();
  }

  public void writeTo(Path folder) throws IOException {
    for (File file : files()) {
      Path path = folder.resolve(file.name);
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      try (OutputStream out = Files.newOutputStream(path)) {
        file.content.writeTo(out);
      }
    }
  }
}
