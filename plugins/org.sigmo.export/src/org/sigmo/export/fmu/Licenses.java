package org.sigmo.export.fmu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.graph.ExternalCall;
import org.sigmo.graph.Function;

/** The licence files of the libraries whose external code an FMU holds. */
final class Licenses {
  private static final Pattern NAME = Pattern.compile("(?i)(licen[cs]e|copying|notice).*");

  private static final String OURS =
      """
      This FMU was made by sigmo. It holds sigmo's C runtime (the files sigmo_*), which is under the
      Eclipse Public License 2.0 (https://www.eclipse.org/legal/epl-2.0/); "sigmo export --to c" writes its sources.
      The code of the model, and external sources and files that its libraries bring, stay under their owners' terms.
      """;

  private final Map<String, Path> files = new TreeMap<>();

  /** Looks in the folders of the code, beside them, in Resources/Licenses and in the library's. */
  Licenses(List<Function> externals) throws IOException {
    Set<Path> folders = new LinkedHashSet<>();
    for (Function function : externals) {
      ExternalCall call = function.getExternal();
      Stream.of(
              call.getSourceDirectories(),
              call.getIncludeDirectories(),
              call.getLibraryDirectories())
          .flatMap(List::stream)
          .map(Path::of)
          .filter(Files::isDirectory)
          .forEach(
              folder ->
                  Stream.of(".", "../Licenses", "..", "../..")
                      .forEach(path -> folders.add(folder.resolve(path).normalize())));
    }
    for (Path folder : folders) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> entries = Files.list(folder)) {
          entries
              .filter(Files::isRegularFile)
              .filter(file -> folder.endsWith("Licenses") || NAME.matcher(name(file)).matches())
              .sorted()
              .forEach(this::add);
        }
      }
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private void add(Path file) {
    String name = name(file).replaceAll("[^A-Za-z0-9._-]", "_");
    String place = "libraries/" + name;
    for (int n = 2; files.containsKey(place); n++) {
      place = "libraries/" + n + "/" + name;
    }
    files.put(place, file);
  }

  /** By their paths in the FMU's folder of licences. */
  Map<String, Path> files() {
    return files;
  }

  /** The text of license.txt, given the model's licence or nothing. */
  String entryPoint(String ofModel) {
    return (ofModel.isEmpty() ? "" : "The model's licence: " + ofModel + "\n\n")
        + OURS
        + (files.isEmpty()
            ? ""
            : "\nThe libraries' licences:\n" + String.join("\n", files.keySet()) + "\n");
  }
}
