package org.sigmo.ide.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.sigmo.graph.diagnostics.Diagnostic.Severity;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.ClassEntry;
import org.sigmo.ide.Completion;
import org.sigmo.ide.Description;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Span;
import org.sigmo.ide.Symbol;
import org.sigmo.ide.Usage;

/** The language services' results in the protocol's terms. */
final class Protocol {
  private Protocol() {}

  /**
   * The file of a URI. A buffer without one, such as an untitled one, gets a name that no file has.
   */
  static Path path(String uri) {
    if (!uri.startsWith("file:")) {
      return Path.of("/unsaved", uri.replaceAll("\\W", "_") + ".mo").toAbsolutePath();
    }
    URI parsed = URI.create(uri.replace(" ", "%20"));
    return Path.of(URI.create(parsed.toASCIIString())).normalize();
  }

  static int offset(SourceText source, Position position) {
    return source.offset(position.getLine(), position.getCharacter());
  }

  static Position position(SourceText source, int offset) {
    int line = source.line(offset);
    return new Position(line, offset - source.offset(line, 0));
  }

  static Range range(SourceText source, Span span) {
    return new Range(position(source, span.start()), position(source, span.end()));
  }

  /** A place; one in the document itself is named by the client's own URI. */
  static Location location(Origin origin, String uri, SourceText source) {
    var at = new Position(Math.max(0, origin.line() - 1), Math.max(0, origin.column() - 1));
    return new Location(
        source.holds(origin) ? uri : Path.of(origin.file()).toUri().toString(), new Range(at, at));
  }

  static Diagnostic diagnostic(Report.Problem problem, String uri, SourceText source) {
    var diagnostic =
        new Diagnostic(
            range(source, problem.span()),
            problem.message(),
            problem.severity() == Severity.ERROR
                ? DiagnosticSeverity.Error
                : problem.severity() == Severity.WARNING
                    ? DiagnosticSeverity.Warning
                    : DiagnosticSeverity.Information,
            "sigmo",
            problem.code().id());
    diagnostic.setRelatedInformation(
        problem.related().stream()
            .map(
                note ->
                    new DiagnosticRelatedInformation(
                        location(note.origin(), uri, source), note.text()))
            .toList());
    return diagnostic;
  }

  static Hover hover(Description found, String documentation) {
    return new Hover(
        new MarkupContent(
            MarkupKind.MARKDOWN,
            "```modelica\n"
                + found.signature()
                + "\n```"
                + (found.text().isEmpty() ? "" : "\n\n" + escaped(found.text()))
                + (found.unit().isEmpty() ? "" : "\n\nUnit: `" + found.unit() + "`")
                + (documentation.isEmpty()
                    ? ""
                    : "\n\n" + escaped(documentation).replace("\n", "  \n"))));
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\`*_<\\[]", "\\\\$0");
  }

  static Location location(Usage usage, String uri, SourceText source) {
    Location location = location(usage.origin(), uri, source);
    Position start = location.getRange().getStart();
    location
        .getRange()
        .setEnd(new Position(start.getLine(), start.getCharacter() + usage.length()));
    return location;
  }

  static WorkspaceSymbol symbol(ClassEntry entry) {
    var at = new Position(entry.origin().line() - 1, entry.origin().column() - 1);
    return new WorkspaceSymbol(
        entry.simpleName(),
        kind(entry.kind()),
        Either.forLeft(
            new Location(Path.of(entry.origin().file()).toUri().toString(), new Range(at, at))),
        entry.owner());
  }

  static List<CompletionItem> items(Completion completion, SourceText source) {
    List<CompletionItem> items = new ArrayList<>();
    for (Completion.Proposal proposal : completion.proposals()) {
      var item = new CompletionItem(proposal.inserted());
      item.setFilterText(proposal.name());
      item.setKind(
          switch (proposal.kind()) {
            case PACKAGE -> CompletionItemKind.Module;
            case MODEL -> CompletionItemKind.Class;
            case CONNECTOR -> CompletionItemKind.Interface;
            case RECORD -> CompletionItemKind.Struct;
            case TYPE -> CompletionItemKind.TypeParameter;
            case FUNCTION -> CompletionItemKind.Function;
            case PARAMETER -> CompletionItemKind.Constant;
            case VARIABLE -> CompletionItemKind.Variable;
            case SECTION, KEYWORD -> CompletionItemKind.Keyword;
          });
      item.setDetail(proposal.signature());
      item.setDocumentation(proposal.text());
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      item.setTextEdit(
          Either.forLeft(new TextEdit(range(source, completion.replaced()), proposal.inserted())));
      items.add(item);
    }
    return items;
  }

  private static SymbolKind kind(Symbol.Kind kind) {
    return switch (kind) {
      case PACKAGE -> SymbolKind.Package;
      case MODEL -> SymbolKind.Class;
      case CONNECTOR -> SymbolKind.Interface;
      case RECORD -> SymbolKind.Struct;
      case TYPE -> SymbolKind.TypeParameter;
      case FUNCTION -> SymbolKind.Function;
      case PARAMETER -> SymbolKind.Constant;
      case VARIABLE -> SymbolKind.Variable;
      case SECTION, KEYWORD -> SymbolKind.Namespace;
    };
  }

  static DocumentSymbol symbol(Symbol symbol, SourceText source) {
    return new DocumentSymbol(
        symbol.name(),
        kind(symbol.kind()),
        range(source, symbol.span()),
        range(source, symbol.nameSpan()),
        symbol.detail(),
        symbol.children().stream().map(child -> symbol(child, source)).toList());
  }
}
