package org.sigmo.install;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.export.Cleanup;
import org.sigmo.export.Scratch;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/**
 * Installs libraries into a folder, all or none. They are put together in a hidden folder there,
 * and only then get their names.
 */
public final class Installer {
  private static final String STANDARD_VERSION = "4.0.0";
  private static final Pattern STANDARD = Pattern.compile("Modelica(?:@v?([\\w.+-]+))?");
  private static final Pattern WORK = Pattern.compile("\\.adding-(\\d{1,18})-\\d+");

  private final Path folder;
  private final Consumer<String> phases;
  private final Consumer<Diagnostic> warnings;
  private final BooleanSupplier cancelled;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private boolean isEnding;

  public Installer(
      Path folder,
      Consumer<String> phases,
      Consumer<Diagnostic> warnings,
      BooleanSupplier cancelled) {
    this.folder = folder.toAbsolutePath().normalize();
    this.phases = phases;
    this.warnings = warnings;
    this.cancelled = cancelled;
  }

  /**
   * Installs what a source offers, and returns it.
   *
   * @param releases the address under which the standard library's archives lie, as vVERSION.zip
   */
  public List<Library> add(String source, String releases) {
    if (Fetcher.isAddress(source) || (!source.isBlank() && new File(source).exists())) {
      return install(source);
    }
    Matcher standard = STANDARD.matcher(source);
    if (!standard.matches()) {
      throw new ModelException(
          Diagnostic.error(
                  Code.MISSING_LIBRARY, Origin.NONE, "there is no folder or file '" + source + "'")
              .withHint(
                  "only Modelica[@VERSION] is known by name; give any other library as a folder, a zip archive or a git URL"));
    }
    String version = Objects.requireNonNullElse(standard.group(1), STANDARD_VERSION);
    Path installed = folder.resolve("Modelica " + version);
    if (Files.isRegularFile(installed.resolve("package.mo"))) {
      return List.of(Library.at(installed));
    }
    return install(releases.replaceFirst("/*$", "/v") + version + ".zip");
  }

  private List<Library> install(String source) {
    try (Scratch work = workFolder();
        var unused = new Cleanup(this::end)) {
      try {
        return install(source, work.path());
      } finally {
        stopped.countDown();
      }
    } catch (IOException e) {
      throw TextFiles.failure("install", Path.of(source), e);
    }
  }

  private List<Library> install(String source, Path work) throws IOException {
    var fetcher = new Fetcher(work, phases, () -> cancelled.getAsBoolean() || isEnding());
    List<Library> offered = Library.offeredBy(fetcher.fetch(source), warnings);
    if (offered.isEmpty()) {
      throw new ModelException(
          Code.MISSING_LIBRARY,
          Origin.of(source),
          "it holds no library: no folder with a package.mo, and no .mo file of one class");
    }
    phases.accept("install");
    Path ready = Files.createDirectory(work.resolve("ready"));
    Map<String, Library> byName = new LinkedHashMap<>();
    offered.forEach(library -> byName.putIfAbsent(library.fileName(), library));
    for (Library library : byName.values()) {
      copy(library.path(), ready.resolve(library.fileName()), fetcher);
    }
    commit(byName.keySet(), ready, Files.createDirectory(work.resolve("replaced")));
    return byName.keySet().stream().map(name -> Library.at(folder.resolve(name))).toList();
  }

  /** A new hidden folder. Those of processes that were killed go. */
  private Scratch workFolder() {
    try {
      Files.createDirectories(folder);
      try (Stream<Path> entries = Files.list(folder)) {
        for (Path entry : entries.toList()) {
          Matcher name = WORK.matcher(String.valueOf(entry.getFileName()));
          if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
            new Scratch(entry).close();
          }
        }
      }
      return new Scratch(
          Files.createTempDirectory(folder, ".adding-" + ProcessHandle.current().pid() + "-"));
    } catch (IOException e) {
      throw TextFiles.failure("write", folder, e);
    }
  }

  /** A link counts as what it leads to, if that is a file of the same library. */
  private void copy(Path library, Path target, Fetcher fetcher) throws IOException {
    Path root = library.toRealPath();
    Path own = folder.toRealPath();
    List<Path> entries;
    try (Stream<Path> all = Files.walk(root)) {
      entries =
          all.filter(
                  entry ->
                      !entry.startsWith(root.resolve(".git"))
                          && (root.startsWith(own) || !entry.startsWith(own)))
              .toList();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    for (Path entry : entries) {
      Path copy = target.resolve(root.relativize(entry));
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        Files.createDirectory(copy);
      } else if (Files.isRegularFile(entry) && entry.toRealPath().startsWith(root)) {
        try (InputStream in = Files.newInputStream(entry)) {
          fetcher.copy(in, copy);
        }
      } else {
        warnings.accept(
            Diagnostic.warning(
                Code.FILE,
                Origin.NONE,
                root.relativize(entry)
                    + " is left out: it is no file of the library, but a link or a device"));
      }
    }
  }

  /** Gives the libraries their names. If one fails, all is as it was. */
  private synchronized void commit(Set<String> names, Path ready, Path replaced)
      throws IOException {
    if (isEnding || cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    Deque<Move> done = new ArrayDeque<>();
    try {
      for (String name : names) {
        Path target = folder.resolve(name);
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          done.push(new Move(target, replaced.resolve(name)).perform());
        }
        done.push(new Move(ready.resolve(name), target).perform());
      }
    } catch (IOException e) {
      for (Move move : done) {
        new Move(move.to, move.from).perform();
      }
      throw e;
    }
  }

  private record Move(Path from, Path to) {
    Move perform() throws IOException {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return this;
    }
  }

  /**
   * Waits for a commit that has begun and lets none begin. Only a stalled download is not awaited.
   */
  private void end() {
    synchronized (this) {
      isEnding = true;
    }
    try {
      stopped.await(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean isEnding() {
    return isEnding;
  }
}
