package org.sigmo.tests.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;
import org.sigmo.tests.Fixtures;

/** Talks to {@code sigmo lsp} in a process of its own, through LSP4J's client. */
class LanguageServerTest {
  private static final String MODEL =
      """
    model Fall
      Lib.Body body(m = 2);
      Real f;
    equation
      body.s = sin(time);
      f = body.f;
    end Fall;
    """;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();

  private final class Client implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {
      System.err.println(message);
    }

    @Override
    public void logMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams params) {
      return new CompletableFuture<>();
    }
  }

  private static <T> T get(Future<T> answer) throws Exception {
    return answer.get(60, TimeUnit.SECONDS);
  }

  private List<Diagnostic> diagnostics(int version) throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams params = published.poll(60, TimeUnit.SECONDS);
      assertNotNull(params, "no diagnostics came");
      if (params.getVersion() == version) {
        return params.getDiagnostics();
      }
    }
  }

  private static void replace(
      TextDocumentService service,
      String uri,
      int version,
      int line,
      int from,
      int to,
      String text) {
    service.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(uri, version),
            List.of(
                new TextDocumentContentChangeEvent(
                    new Range(new Position(line, from), new Position(line, to)), text))));
  }

  @Test
  void aClientGetsDiagnosticsHoverDefinitionCompletionOutlineAndCounts() throws Exception {
    Path libraries = Fixtures.folder();
    Fixtures.write(
        libraries.resolve("Lib/package.mo"),
        "package Lib type Mass = Real(unit = \"kg\"); end Lib;");
    Path body =
        Fixtures.write(
            libraries.resolve("Lib/Body.mo"),
            """
    within Lib;
    model Body "A sliding mass"
      parameter Mass m = 1 "Its mass";
      Real s, f;
    equation
      m*der(der(s)) = f;
    end Body;
    """);
    // The file is never saved.
    String uri = Fixtures.folder().resolve("my models/Fall.mo").toUri().toString();
    var document = new TextDocumentIdentifier(uri);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "org.sigmo.cli.Main",
                "lsp",
                "--lib",
                libraries.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      var launcher =
          LSPLauncher.createClientLauncher(
              new Client(), process.getInputStream(), process.getOutputStream());
      launcher.startListening();
      LanguageServer server = launcher.getRemoteProxy();
      var hello = new InitializeParams();
      hello.setCapabilities(new ClientCapabilities());
      assertTrue(get(server.initialize(hello)).getCapabilities().getHoverProvider().getLeft());
      server.initialized(new InitializedParams());
      TextDocumentService service = server.getTextDocumentService();
      service.didOpen(
          new DidOpenTextDocumentParams(new TextDocumentItem(uri, "modelica", 1, MODEL)));
      assertEquals(List.of(), diagnostics(1));

      replace(service, uri, 2, 5, 6, 10, "boddy");
      List<Diagnostic> errors = diagnostics(2);
      assertEquals(1, errors.size());
      assertEquals("unknown-name", errors.get(0).getCode().getLeft());
      assertEquals(new Range(new Position(5, 6), new Position(5, 13)), errors.get(0).getRange());
      replace(service, uri, 3, 5, 6, 11, "body");
      assertEquals(List.of(), diagnostics(3));

      assertEquals(
          "```modelica\nparameter Mass m = 1\n```\n\nIts mass\n\nUnit: `kg`",
          get(service.hover(new HoverParams(document, new Position(1, 16))))
              .getContents()
              .getRight()
              .getValue());
      Location target =
          get(service.definition(new DefinitionParams(document, new Position(1, 8))))
              .getLeft()
              .get(0);
      assertEquals(body.toUri().toString(), target.getUri());
      assertEquals(1, target.getRange().getStart().getLine());
      assertEquals(
          List.of("m", "s", "f"),
          get(service.completion(new CompletionParams(document, new Position(5, 11))))
              .getLeft()
              .stream()
              .map(CompletionItem::getLabel)
              .toList());
      assertEquals(
          List.of("body", "f", "equation"),
          get(service.documentSymbol(new DocumentSymbolParams(document)))
              .get(0)
              .getRight()
              .getChildren()
              .stream()
              .map(DocumentSymbol::getName)
              .toList());
      browse(server, document);
      List<InlayHint> hints =
          get(
              service.inlayHint(
                  new InlayHintParams(
                      document, new Range(new Position(0, 0), new Position(7, 0)))));
      assertEquals(
          List.of("4: differentiated 2×"),
          hints.stream()
              .map(hint -> hint.getPosition().getLine() + ": " + hint.getLabel().getLeft())
              .toList());

      get(server.shutdown());
      server.exit();
      assertEquals(0, get(process.onExit()).exitValue());
    } finally {
      process.destroyForcibly();
    }
  }

  /** References, the search for classes, and documentation. */
  private static void browse(LanguageServer server, TextDocumentIdentifier document)
      throws Exception {
    TextDocumentService service = server.getTextDocumentService();
    assertEquals(
        List.of(4, 5),
        get(
                service.references(
                    new ReferenceParams(
                        document, new Position(1, 12), new ReferenceContext(false))))
            .stream()
            .map(place -> place.getRange().getStart().getLine())
            .toList());
    assertEquals(
        "Lib",
        get(server.getWorkspaceService().symbol(new WorkspaceSymbolParams("lib sliding mass")))
            .map(all -> all.get(0).getContainerName(), all -> all.get(0).getContainerName()));
    assertTrue(
        get(service.hover(new HoverParams(document, new Position(1, 8))))
            .getContents()
            .getRight()
            .getValue()
            .contains("Parameters"));
  }
}
