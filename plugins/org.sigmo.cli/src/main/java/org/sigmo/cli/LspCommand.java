package org.sigmo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.sigmo.ide.lsp.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** sigmo lsp. */
@Command(
    name = "lsp",
    description = "Serves an editor by the Language Server Protocol, on stdin and stdout.")
final class LspCommand implements Callable<Integer> {
  @Option(
      names = "--lib",
      paramLabel = "DIR",
      description = "A folder that holds libraries, or is one. Searched before MODELICAPATH.")
  private List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--stdio",
      hidden = true,
      description = "Some clients add this; it is the only transport.")
  boolean stdio;

  @Override
  public Integer call() {
    return Server.serve(System.in, System.out, libraries);
  }
}
