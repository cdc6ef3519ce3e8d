package org.sigmo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Diagnostics;
import org.sigmo.api.Input;
import org.sigmo.api.LibraryFolder;
import org.sigmo.api.Listener;
import org.sigmo.graph.diagnostics.Diagnostic;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** sigmo library. */
@Command(
    name = "library",
    description = "Installs libraries where every command finds them, and lists them.")
final class LibraryCommand {
  @Spec private @Nullable CommandSpec spec;

  @Command(
      name = "add",
      description =
          "Installs the standard library, or those of a folder, a zip archive or a git repository.")
  void add(
      @Parameters(
              paramLabel = "SOURCE",
              description =
                  "Modelica or Modelica@VERSION, which is downloaded from GitHub; a folder; a zip archive or its URL; or a git URL, with #TAG for a tag or branch.")
          String source,
      @Option(
              names = "--into",
              paramLabel = "DIR",
              description =
                  "Another folder than SIGMO_LIBRARIES or ~/.sigmo/libraries; name it with --lib when you use it.")
          @Nullable Path into,
      @Option(
              names = "--mirror",
              paramLabel = "URL",
              description = "Take the standard library from URL/vVERSION.zip instead.")
          @Nullable String mirror) {
    LibraryFolder folder = into == null ? LibraryFolder.standard() : LibraryFolder.of(into);
    print(listener -> (mirror == null ? folder : folder.mirror(mirror)).add(source, listener));
  }

  @Command(
      name = "list",
      description = "Lists the libraries that are found, in the order of the search.")
  void list(
      @Option(
              names = "--lib",
              paramLabel = "DIR",
              description = "A further folder that holds libraries.")
          @Nullable List<Path> libraries) {
    Input input = Input.of();
    for (Path library : Objects.requireNonNullElse(libraries, List.<Path>of())) {
      input = input.library(library);
    }
    List<Path> folders = input.libraryPath();
    if (print(
            listener ->
                folders.stream()
                    .distinct()
                    .flatMap(folder -> LibraryFolder.of(folder).list(listener).stream())
                    .toList())
        == 0) {
      line()
          .getErr()
          .println(
              "No library is installed; 'sigmo library add Modelica' installs the standard library.");
    }
  }

  /** Prints the libraries that some work gives, and returns their number. */
  private int print(Function<Listener, List<LibraryFolder.Entry>> work) {
    List<LibraryFolder.Entry> entries;
    try (var progress = new Progress(line().getErr(), StandardStream.ERROR.isTerminal())) {
      entries =
          work.apply(
              new Listener() {
                @Override
                public void message(Diagnostic diagnostic) {
                  progress.println(new Diagnostics().text(diagnostic));
                }

                @Override
                public void phase(String name) {
                  progress.phase(name);
                }
              });
    }
    for (LibraryFolder.Entry entry : entries) {
      line().getOut().printf("%-32s %s%n", entry.name() + " " + entry.version(), entry.path());
    }
    return entries.size();
  }

  private CommandLine line() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
