package org.sigmo.export.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sigmo.graph.io.TextFiles;

/** Follows the {@code #include} lines of C text into a library's folders. */
final class IncludedFiles {
  private static final Pattern INCLUDE =
      Pattern.compile("(?m)^\\s*#\\s*include\\s*([\"<])([\\w./-]+)[\">]");
  private static final String OURS = "ModelicaUtilities.h";

  private final Collection<Path> folders;

  IncludedFiles(Collection<Path> folders) {
    this.folders = folders;
  }

  /** Adds the text of each file that is included, also indirectly, by its relative name. */
  void collect(String text, Map<String, String> files) {
    for (String name : names(text)) {
      if (!files.containsKey(name)) {
        find(name)
            .map(IncludedFiles::read)
            .ifPresent(
                content -> {
                  files.put(name, content);
                  collect(content, files);
                });
      }
    }
  }

  /** Whether a text includes a file that the folders lack, such as one of the system's. */
  boolean leadsOutside(String text) {
    return names(text).stream().anyMatch(name -> find(name).isEmpty());
  }

  /** Whether the folders have all that a text includes, apart from the C library's headers. */
  boolean suffice(String text) {
    return INCLUDE
        .matcher(text)
        .results()
        .filter(
            include -> include.group(1).equals("\"") || include.group(2).matches("(?!sys/).*/.*"))
        .map(include -> include.group(2))
        .allMatch(name -> name.equals(OURS) || find(name).isPresent());
  }

  private static List<String> names(String text) {
    return INCLUDE.matcher(text).results().map(include -> include.group(2)).toList();
  }

  private Optional<Path> find(String name) {
    return name.contains("..") || name.startsWith("/") || name.equals(OURS)
        ? Optional.empty()
        : folders.stream()
            .map(folder -> folder.resolve(name))
            .filter(Files::isRegularFile)
            .findFirst();
  }

  static String read(Path file) {
    try {
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextFiles.failure("read", file, e);
    }
  }
}
