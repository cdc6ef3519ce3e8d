package org.sigmo.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.sigmo.api.Diagnostics;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line. Exit 0: done; 1: the input is at fault; 2: the call is; 3: sigmo is. */
@Command(
    name = "sigmo",
    version = "sigmo 0.1.0",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    description =
        "Turns a Modelica model of any DAE index into ordered blocks, differentiation counts and an FMU.",
    subcommands = {
      AnalyzeCommand.class,
      FlattenCommand.class,
      ExportCommand.class,
      SimulateCommand.class,
      LibraryCommand.class,
      LspCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private static final int BAD_INPUT = 1;
  private static final int INTERNAL_ERROR = 3;
  private static final int INTERRUPTED = 130;
  private static final String MORE_MEMORY = "give more, such as with SIGMO_OPTS=-Xmx16g";

  /** Shares of the time that go to collecting garbage. */
  private static final double CRAWLING = 0.65;

  private static final double STANDING_STILL = 0.93;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show the trace of an internal error, and what a simulation has cost.")
  private boolean debug;

  /** The front end loads while picocli does. */
  private static CompletableFuture<Void> warming = CompletableFuture.completedFuture(null);

  private final Restart restart;

  private Main(Restart restart) {
    this.restart = restart;
  }

  Restart restart() {
    return restart;
  }

  boolean isDebugging() {
    return debug;
  }

  private static void loadFrontEnd() {
    Path file = Path.of("M.mo");
    new Sigmo(Input.of(file).text(file, "model M Real x = time; end M;")).flatten();
  }

  /**
   * EMF's classes must not be initialized on two threads at once. A fault in loading shows again in
   * the command.
   */
  private static int execute(CommandLine.ParseResult parsed) {
    warming.exceptionally(fault -> null).join();
    return new CommandLine.RunLast().execute(parsed);
  }

  public static void main(String[] arguments) {
    if (Stream.of(arguments).anyMatch(word -> word.endsWith(".mo") || word.startsWith("--model"))) {
      warming = CompletableFuture.runAsync(Main::loadFrontEnd);
    }
    var out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
                1 << 16));
    var err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    HeapWatch.start(
        CRAWLING,
        () ->
            err.println(
                Diagnostic.warning(
                        Code.LIMIT,
                        Origin.NONE,
                        "memory is short, with " + heap() + ", so the work is slow")
                    .withHint(MORE_MEMORY)));
    HeapWatch.start(STANDING_STILL, () -> System.exit(reportOutOfMemory(err)));
    System.exit(run(Restart.of(List.of(arguments), INTERRUPTED), out, err, arguments));
  }

  private static String heap() {
    return "a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
  }

  private static int reportOutOfMemory(PrintWriter err) {
    err.println(
        Diagnostic.error(Code.LIMIT, Origin.NONE, "out of memory, with " + heap())
            .withHint(MORE_MEMORY));
    return BAD_INPUT;
  }

  /** Runs a command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(Restart.NEVER, out, err, arguments);
  }

  private static int run(Restart restart, PrintWriter out, PrintWriter err, String[] arguments) {
    var main = new Main(restart);
    var line =
        new CommandLine(main)
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setExecutionStrategy(Main::execute)
            .setExecutionExceptionHandler((failure, command, parsed) -> main.report(failure, err));
    try {
      int code = line.execute(arguments);
      if (out.checkError() && code == 0) {
        err.println(
            Diagnostic.error(Code.FILE, Origin.NONE, "cannot write to the standard output"));
        return BAD_INPUT;
      }
      return code;
    } catch (OutOfMemoryError e) {
      return reportOutOfMemory(err);
    } catch (AssertionError | LinkageError e) {
      return main.report(e, err);
    } finally {
      err.flush();
    }
  }

  private int report(Throwable failure, PrintWriter err) {
    if (failure instanceof CancellationException) {
      return INTERRUPTED;
    }
    if (failure instanceof ModelException fault) {
      fault.diagnostics().stream().map(new Diagnostics()::text).forEach(err::println);
    } else {
      err.println(
          "sigmo: internal error: "
              + failure.toString().lines().findFirst().orElse("")
              + (debug ? "" : " (--debug shows the trace)"));
    }
    if (debug) {
      failure.printStackTrace(err);
    }
    return failure instanceof ModelException ? BAD_INPUT : INTERNAL_ERROR;
  }
}
