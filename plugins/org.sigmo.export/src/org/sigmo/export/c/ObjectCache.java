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
import java.util.concurrent.ConcurrentHashMap;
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

  private record Source(UUID hash, List<String> includes) {}

  /** Most units include the same headers, so each file is read once. */
  private final Map<String, Source> read = new ConcurrentHashMap<>();

  private final Map<String, CSources.File> files;

  ObjectCache(CSources sources) {
    files = sources.files().stream().collect(Collectors.toMap(CSources.File::name, file -> file));
  }

  Path place(List<String> command, CSources.File unit) throws IOException {
    Path compiler = Path.of(command.get(0));
    var key =
        new StringBuilder(
            command + " " + Files.getLastModifiedTime(compiler) + " " + Files.size(compiler));
    Set<String> seen = new HashSet<>();
    for (Deque<String> pending = new ArrayDeque<>(List.of(unit.name())); !pending.isEmpty(); ) {
      Source source = read.computeIfAbsent(pending.pop(), this::source);
      key.append(source.hash);
      source.includes.stream().filter(seen::add).forEach(pending::add);
    }
    String cache = System.getenv("XDG_CACHE_HOME");
    Path root =
        cache != null && !cache.isEmpty()
            ? Path.of(cache)
            : Path.of(System.getProperty("user.home"), ".cache");
    return root.toAbsolutePath().resolve("sigmo/objects/" + hash(key.toString()) + ".o");
  }

  private Source source(String name) {
    String text = Objects.requireNonNull(files.get(name)).content().latin1();
    return new Source(
        hash(text),
        INCLUDE
            .matcher(text)
            .results()
            .map(include -> include.group(1))
            .filter(files::containsKey)
            .toList());
  }

  private static UUID hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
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
