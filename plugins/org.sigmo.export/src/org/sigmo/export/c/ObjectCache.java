package org.sigmo.export.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sigmo.export.OutputFiles;
import org.sigmo.graph.diagnostics.ModelException;

/**
 * Object files of fixed sources, in the user's cache folder under a hash of all that went into
 * them.
 */
final class ObjectCache {
  private static final Pattern INCLUDE = Pattern.compile("#\\s*include\\s*[\"<]([^\">]+)");

  private ObjectCache() {}

  static Path place(List<String> command, CSources.File unit, CSources sources) throws IOException {
    Map<String, CSources.File> byName =
        sources.files().stream().collect(Collectors.toMap(CSources.File::name, file -> file));
    Path compiler = Path.of(command.get(0));
    var key =
        new StringBuilder(
            command + " " + Files.getLastModifiedTime(compiler) + " " + Files.size(compiler));
    Set<String> seen = new HashSet<>();
    for (Deque<CSources.File> pending = new ArrayDeque<>(List.of(unit)); !pending.isEmpty(); ) {
      String text = pending.pop().content().latin1();
      key.append(text);
      INCLUDE
          .matcher(text)
          .results()
          .map(include -> include.group(1))
          .filter(name -> byName.containsKey(name) && seen.add(name))
          .map(byName::get)
          .forEach(pending::add);
    }
    String cache = System.getenv("XDG_CACHE_HOME");
    Path root =
        cache != null && !cache.isEmpty()
            ? Path.of(cache)
            : Path.of(System.getProperty("user.home"), ".cache");
    return root.toAbsolutePath()
        .resolve(
            "sigmo/objects/"
                + UUID.nameUUIDFromBytes(key.toString().getBytes(StandardCharsets.UTF_8))
                + ".o");
  }

  /** Keeps an object file if the cache can be written. Returns whether it could. */
  static boolean keep(Path object, Path place) {
    try {
      Files.createDirectories(Objects.requireNonNull(place.getParent()));
      OutputFiles.write(place, out -> Files.copy(object, out));
      return true;
    } catch (IOException | ModelException e) {
      return false;
    }
  }
}
