package org.sigmo.benchmarks.editing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.sigmo.benchmarks.Programs;

/** An editor with one document, talking to a language server in a process of its own. */
final class EditorClient implements AutoCloseable {
  private static final long LIMIT_SECONDS = 120;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Process process;
  private final TextDocumentService documents;
  private final String uri;
  private int version;

  @SuppressWarnings("FutureReturnValueIgnored") // Listening ends with the process.
  EditorClient(Path library, Path file)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    uri = file.toUri().toString();
    process =
        new ProcessBuilder(Programs.sigmoCommand("lsp", "--lib", library.toString()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            new Client(), process.getInputStream(), process.getOutputStream());
    launcher.startListening();
    var hello = new InitializeParams();
    hello.setCapabilities(new ClientCapabilities());
    launcher.getRemoteProxy().initialize(hello).get(LIMIT_SECONDS, TimeUnit.SECONDS);
    documents = launcher.getRemoteProxy().getTextDocumentService();
  }

  /**
   * Sends a new text and waits for its diagnostics, whose errors must have the given code; the
   * empty string stands for no error.
   */
  double secondsToDiagnose(String text, String code) throws InterruptedException, TimeoutException {
    long start = System.nanoTime();
    if (++version == 1) {
      documents.didOpen(
          new DidOpenTextDocumentParams(new TextDocumentItem(uri, "modelica", version, text)));
    } else {
      documents.didChange(
          new DidChangeTextDocumentParams(
              new VersionedTextDocumentIdentifier(uri, version),
              List.of(new TextDocumentContentChangeEvent(text))));
    }
    PublishDiagnosticsParams answer = published.poll(LIMIT_SECONDS, TimeUnit.SECONDS);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (answer == null) {
      throw new TimeoutException("no diagnostics came");
    }
    String codes =
        answer.getDiagnostics().stream()
            .filter(found -> found.getSeverity() == DiagnosticSeverity.Error)
            .map(found -> found.getCode().getLeft())
            .distinct()
            .collect(Collectors.joining(","));
    if (answer.getVersion() != version || !codes.equals(code)) {
      throw new IllegalStateException("expected [" + code + "], but got " + answer);
    }
    return seconds;
  }

  /** The server ends when its input does. */
  @Override
  public void close() throws IOException {
    try {
      process.getOutputStream().close();
      process.onExit().completeOnTimeout(process, LIMIT_SECONDS, TimeUnit.SECONDS).join();
    } finally {
      process.toHandle().destroyForcibly();
    }
  }

  private final class Client implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params);
    }

    @Override
    public void showMessage(MessageParams message) {
      System.err.println(message.getMessage());
    }

    @Override
    public void logMessage(MessageParams message) {
      showMessage(message);
    }

    @Override
    public void telemetryEvent(Object event) {
      // The server sends none.
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams params) {
      return CompletableFuture.completedFuture(null);
    }
  }
}
