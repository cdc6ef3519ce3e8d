package org.sigmo.ide.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Workspace;

/** The language server. */
public final class Server implements LanguageServer, WorkspaceService {
  private final Workspace workspace = new Workspace();
  private final Documents documents = new Documents(workspace, this::client, this::refreshHints);
  private final List<Path> libraries;
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private volatile @Nullable LanguageClient client;
  private volatile boolean refreshesHints;
  private volatile boolean isShutDown;

  private Server(List<Path> libraries) {
    this.libraries = libraries;
    workspace.setLibraries(libraries);
  }

  /**
   * Serves one client until it says exit or hangs up. Returns 0 if it asked for a shutdown first,
   * otherwise 1.
   */
  public static int serve(InputStream in, OutputStream out, List<Path> libraries) {
    var server = new Server(libraries);
    Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(server, in, out);
    server.client = launcher.getRemoteProxy();
    Future<Void> listening = launcher.startListening();
    return server
        .exit
        .applyToEither(
            CompletableFuture.supplyAsync(() -> server.codeAfter(listening)), code -> code)
        .join();
  }

  private int codeAfter(Future<Void> listening) {
    try {
      listening.get();
      return isShutDown ? 0 : 1;
    } catch (InterruptedException | ExecutionException e) {
      return 1;
    }
  }

  private LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The client's answer is empty.
  private void refreshHints() {
    if (refreshesHints) {
      client().refreshInlayHints();
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    configure(params.getInitializationOptions());
    workspace.setProjects(
        Stream.ofNullable(params.getWorkspaceFolders())
            .flatMap(List::stream)
            .map(folder -> Protocol.path(folder.getUri()))
            .toList());
    refreshesHints =
        Optional.ofNullable(params.getCapabilities())
            .map(ClientCapabilities::getWorkspace)
            .map(WorkspaceClientCapabilities::getInlayHint)
            .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
            .orElse(false);
    var can = new ServerCapabilities();
    can.setTextDocumentSync(TextDocumentSyncKind.Incremental);
    can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    can.setHoverProvider(true);
    can.setReferencesProvider(true);
    can.setWorkspaceSymbolProvider(true);
    can.setDefinitionProvider(true);
    can.setDocumentSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setInlayHintProvider(true);
    return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("sigmo")));
  }

  /** Takes more library folders from {"libraries": [...]}. */
  private void configure(@Nullable Object settings) {
    if (settings instanceof JsonObject object
        && object.get("libraries") instanceof JsonArray folders) {
      List<Path> all = new ArrayList<>(libraries);
      folders.asList().stream()
          .filter(JsonPrimitive.class::isInstance)
          .forEach(folder -> all.add(Path.of(folder.getAsString())));
      workspace.setLibraries(all);
    }
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    configure(params.getSettings() instanceof JsonObject all ? all.get("sigmo") : null);
    documents.checkAll("");
  }

  @Override
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return documents.classes(params.getQuery()).thenApply(Either::forRight);
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.checkAll("");
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // Clients send this unasked; the server keeps no trace.
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    exit.complete(isShutDown ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }
}
