package org.sigmo.ide.lsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.Catalog;
import org.sigmo.ide.Checker;
import org.sigmo.ide.Completion;
import org.sigmo.ide.Description;
import org.sigmo.ide.Documentation;
import org.sigmo.ide.Outline;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Usage;
import org.sigmo.ide.Workspace;

/**
 * The open documents: it checks them in the background as they change, and answers questions on
 * them.
 */
final class Documents implements TextDocumentService {
  private static final long STACK_BYTES = 1L << 28;
  private static final int MAX_CLASSES = 200;

  /** One version of a document, and the offset of the edit that made it. */
  private record Version(String uri, int number, SourceText source, int edited) {}

  private final Workspace workspace;
  private final Supplier<LanguageClient> client;
  private final Runnable checked;
  private final Map<String, Version> open = new ConcurrentHashMap<>();
  private final Map<String, Report> reports = new ConcurrentHashMap<>();
  private final AtomicInteger generation = new AtomicInteger();
  private final ScheduledExecutorService checks =
      Executors.newSingleThreadScheduledExecutor(Documents::thread);
  private final ExecutorService questions = Executors.newSingleThreadExecutor(Documents::thread);

  Documents(Workspace workspace, Supplier<LanguageClient> client, Runnable checked) {
    this.workspace = workspace;
    this.client = client;
    this.checked = checked;
  }

  private static Thread thread(Runnable work) {
    var thread = new Thread(null, work, "sigmo lsp", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    update(
        new Version(
            item.getUri(),
            item.getVersion(),
            new SourceText(Protocol.path(item.getUri()), item.getText()),
            0));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Version old = open.get(params.getTextDocument().getUri());
    if (old == null) {
      return;
    }
    SourceText source = old.source;
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      Range range = change.getRange();
      source =
          new SourceText(
              source.file(),
              range == null
                  ? change.getText()
                  : source.text().substring(0, Protocol.offset(source, range.getStart()))
                      + change.getText()
                      + source.text().substring(Protocol.offset(source, range.getEnd())));
    }
    update(
        new Version(
            old.uri,
            params.getTextDocument().getVersion(),
            source,
            Arrays.mismatch(old.source.text().toCharArray(), source.text().toCharArray())));
  }

  private void update(Version version) {
    open.put(version.uri, version);
    workspace.put(version.source);
    checkAll(version.uri);
  }

  @Override
  public synchronized void didClose(DidCloseTextDocumentParams params) {
    Version old = open.remove(params.getTextDocument().getUri());
    if (old != null) {
      workspace.close(old.source.file());
      reports.remove(old.uri);
      client.get().publishDiagnostics(new PublishDiagnosticsParams(old.uri, List.of()));
      checkAll("");
    }
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    checkAll(params.getTextDocument().getUri());
  }

  /**
   * Cancels the running check and starts anew. Any document may depend on the one that changed,
   * which goes first.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // check reports its own failures.
  void checkAll(String first) {
    int mine = generation.incrementAndGet();
    BooleanSupplier stale = () -> generation.get() != mine;
    checks.schedule(
        () ->
            open.values().stream()
                .sorted(Comparator.comparing(version -> !version.uri.equals(first)))
                .takeWhile(version -> !stale.getAsBoolean())
                .forEach(version -> check(version, stale)),
        Checker.DELAY_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  private void check(Version version, BooleanSupplier stale) {
    try {
      publish(
          version,
          Checker.check(
              workspace,
              version.source,
              version.edited,
              stale,
              report -> publish(version, report)));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!stale.getAsBoolean()) {
        client
            .get()
            .showMessage(
                new MessageParams(
                    MessageType.Error, "sigmo: internal error in " + version.uri + ": " + e));
      }
    }
  }

  private synchronized void publish(Version version, Report report) {
    if (version.equals(open.get(version.uri))) {
      reports.put(version.uri, report);
      client
          .get()
          .publishDiagnostics(
              new PublishDiagnosticsParams(
                  version.uri,
                  report.problems().stream()
                      .map(problem -> Protocol.diagnostic(problem, version.uri, version.source))
                      .toList(),
                  version.number));
      checked.run();
    }
  }

  /** Answers from the version that is current now, or with null if the document is not open. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, Function<SourceText, @Nullable T> question) {
    Version version = open.get(document.getUri());
    return CompletableFuture.supplyAsync(
        () -> version == null ? null : question.apply(version.source), questions);
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        source -> {
          Completion completion =
              Completion.at(workspace, source, Protocol.offset(source, params.getPosition()));
          List<CompletionItem> items = Protocol.items(completion, source);
          return completion.isPartial()
              ? Either.forRight(new CompletionList(true, items))
              : Either.forLeft(items);
        });
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
        params.getTextDocument(),
        source -> {
          Description found =
              Description.at(workspace, source, Protocol.offset(source, params.getPosition()));
          Origin origin = found == null ? null : found.origin();
          return found == null
              ? null
              : Protocol.hover(found, origin == null ? "" : Documentation.at(workspace, origin));
        });
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        source -> {
          Description found =
              Description.at(workspace, source, Protocol.offset(source, params.getPosition()));
          Origin origin = found == null ? null : found.origin();
          return Either.forLeft(
              origin == null
                  ? List.of()
                  : List.of(Protocol.location(origin, params.getTextDocument().getUri(), source)));
        });
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        source -> {
          Outline outline = Outline.of(source);
          return outline == null
              ? null
              : outline.symbols().stream()
                  .map(
                      symbol ->
                          Either.<SymbolInformation, DocumentSymbol>forRight(
                              Protocol.symbol(symbol, source)))
                  .toList();
        });
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return answer(
        params.getTextDocument(),
        source ->
            Usage.of(workspace, source, Protocol.offset(source, params.getPosition()), () -> false)
                .stream()
                .filter(
                    usage -> !usage.isDeclaration() || params.getContext().isIncludeDeclaration())
                .map(usage -> Protocol.location(usage, params.getTextDocument().getUri(), source))
                .toList());
  }

  /** The classes of the workspace and its libraries that match a query. */
  CompletableFuture<List<WorkspaceSymbol>> classes(String query) {
    return CompletableFuture.supplyAsync(
        () ->
            Catalog.of(workspace).search(query).stream()
                .limit(MAX_CLASSES)
                .map(Protocol::symbol)
                .toList(),
        questions);
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return answer(
        params.getTextDocument(),
        source -> {
          Outline outline = Outline.of(source);
          return outline == null
              ? null
              : outline.folds().stream()
                  .map(span -> new FoldingRange(source.line(span.start()), source.line(span.end())))
                  .toList();
        });
  }

  /**
   * Queued behind the check that an edit has scheduled, so that the counts are those of the current
   * text.
   */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The answer is the future.
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return CompletableFuture.supplyAsync(
        () -> hints(params),
        work -> checks.schedule(work, Checker.DELAY_MILLIS, TimeUnit.MILLISECONDS));
  }

  private List<InlayHint> hints(InlayHintParams params) {
    Report report = reports.get(params.getTextDocument().getUri());
    List<InlayHint> hints = new ArrayList<>();
    if (report == null) {
      return hints;
    }
    for (Report.Count count : report.counts()) {
      if (count.line() >= params.getRange().getStart().getLine()
          && count.line() <= params.getRange().getEnd().getLine()) {
        var hint =
            new InlayHint(
                Protocol.position(report.source(), report.source().lineSpan(count.line()).end()),
                Either.forLeft(count.label()));
        hint.setPaddingLeft(true);
        hints.add(hint);
      }
    }
    return hints;
  }
}
