package org.sigmo.export.fmu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sigmo.export.OutputFiles;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/**
 * Writes a model's sources into a folder. It replaces what an earlier export put there, and nothing
 * else.
 */
public final class SourceFolder {
  private static final String LIST = "sigmo-files.txt";

  private SourceFolder() {}

  public static void write(ExportedModel model, Path folder) throws IOException {
    Map<String, OutputFiles.Content> files = new TreeMap<>();
    model.sources().files().forEach(source -> files.put(source.name(), source.content()::writeTo));
    model
        .resources()
        .files()
        .forEach((name, path) -> files.put("resources/" + name, out -> Files.copy(path, out)));
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new ModelException(
          Code.FILE, Origin.of(folder.toString()), "this is a file, but C sources need a folder");
    }
    Path list = folder.resolve(LIST);
    Set<String> earlier = new TreeSet<>(Files.exists(list) ? Files.readAllLines(list) : List.of());
    for (String name : files.keySet()) {
      if (!earlier.contains(name) && Files.exists(folder.resolve(name))) {
        throw new ModelException(
            Diagnostic.error(
                    Code.FILE,
                    Origin.of(folder.resolve(name).toString()),
                    "the export would replace this file, which is not from an earlier one")
                .withHint("move it, or choose another folder"));
      }
    }
    Files.createDirectories(folder);
    // Listed before they are written, so that an export that is cut short can be repeated.
    earlier.addAll(files.keySet());
    writeList(list, earlier);
    for (Map.Entry<String, OutputFiles.Content> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      OutputFiles.write(path, file.getValue());
    }
    Path root = folder.toRealPath();
    for (String name : earlier) {
      Path stale = root.resolve(name);
      if (!files.containsKey(name)
          && Files.isRegularFile(stale)
          && stale.toRealPath().startsWith(root)) {
        Files.delete(stale);
      }
    }
    writeList(list, files.keySet());
  }

  private static void writeList(Path list, Set<String> names) {
    OutputFiles.writeText(list, out -> out.write(String.join("\n", names) + "\n"));
  }
}
