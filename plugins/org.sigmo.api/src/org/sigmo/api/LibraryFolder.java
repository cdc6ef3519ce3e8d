package org.sigmo.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.sigmo.install.Installer;
import org.sigmo.install.Library;

/** A folder into which libraries are installed. Immutable. */
public final class LibraryFolder {
  private static final String RELEASES =
      "https://github.com/modelica/ModelicaStandardLibrary/archive/refs/tags";

  /**
   * A library in its folder or file.
   *
   * @param version empty if it states none
   */
  public record Entry(String name, String version, Path path) {}

  private final Path path;
  private final String releases;

  private LibraryFolder(Path path, String releases) {
    this.path = path;
    this.releases = releases;
  }

  /** The folder that every library path includes: SIGMO_LIBRARIES, or else ~/.sigmo/libraries. */
  public static LibraryFolder standard() {
    String chosen = Objects.requireNonNullElse(System.getenv("SIGMO_LIBRARIES"), "");
    return of(
        chosen.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".sigmo", "libraries")
            : Path.of(chosen));
  }

  public static LibraryFolder of(Path path) {
    return new LibraryFolder(path, RELEASES);
  }

  /** Takes the standard library from {@code address/vVERSION.zip} instead of GitHub. */
  public LibraryFolder mirror(String address) {
    return new LibraryFolder(path, address);
  }

  public Path path() {
    return path;
  }

  /**
   * Installs all libraries of a source, or none, and returns them. Each replaces an installed one
   * of the same name and version.
   *
   * @param source {@code Modelica} or {@code Modelica@VERSION}; a folder or .mo file; a zip archive
   *     or its URL; or a git URL, with {@code #TAG} for a tag or branch
   * @throws ModelException if the source cannot be had, or holds no library
   */
  public List<Entry> add(String source, Listener listener) {
    return Run.execute(
        listener,
        run ->
            entries(
                new Installer(path, listener::phase, run::warn, run::isCancelled)
                    .add(source, releases)));
  }

  /** What is installed. A library that cannot be read gives a warning. */
  public List<Entry> list(Listener listener) {
    return Run.execute(listener, run -> entries(Library.in(path, run::warn)));
  }

  private static List<Entry> entries(List<Library> libraries) {
    return libraries.stream()
        .map(library -> new Entry(library.name(), library.version(), library.path()))
        .toList();
  }
}
