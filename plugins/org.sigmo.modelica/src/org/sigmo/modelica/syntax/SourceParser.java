package org.sigmo.modelica.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParseResult;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.StoredDefinition;

/** Text to syntax tree. Safe for several threads. */
public final class SourceParser {
  private static final int MAX_ERRORS = 10;

  private SourceParser() {}

  /** Parses a file's text, or throws its syntax errors. */
  public static StoredDefinition parse(String file, String text) {
    var source = new Source(file, text);
    Brackets.check(source, text);
    IParseResult result = GeneratedParser.parse(text);
    if (result.hasSyntaxErrors()) {
      throw new ModelException(syntaxErrors(source, text, result));
    }
    List<Diagnostic> errors = new ArrayList<>();
    var root = (StoredDefinition) result.getRootASTElement();
    root.eAdapters().add(source);
    SyntaxRules.check(root, errors::add);
    if (!errors.isEmpty()) {
      throw new ModelException(errors.subList(0, Math.min(errors.size(), MAX_ERRORS)));
    }
    return root;
  }

  /** Parses a text that is no file's, so that its places have a label but no line. */
  public static StoredDefinition parseUnplaced(String label, String text) {
    try {
      StoredDefinition root = parse(label, text);
      root.eAdapters().removeIf(Source.class::isInstance);
      root.eAdapters().add(new Source(label));
      return root;
    } catch (ModelException e) {
      String stray = e.diagnostics().get(0).hint();
      throw new ModelException(
          Diagnostic.error(
                  Code.SYNTAX, Origin.of(label), "this is not a name and one Modelica expression")
              .withHint(
                  stray.isEmpty()
                      ? "a String needs its double quotes, and an array its braces, as in 'k={1, 2}'"
                      : stray));
    }
  }

  /**
   * Only a parse's first error can be trusted, so each further one takes a parse of the mended
   * text.
   */
  private static List<Diagnostic> syntaxErrors(
      Source source, String original, IParseResult failed) {
    List<Diagnostic> errors = new ArrayList<>();
    String text = original;
    int line = 0;
    for (IParseResult result = failed;
        result.hasSyntaxErrors();
        result = GeneratedParser.parse(text)) {
      INode first = result.getSyntaxErrors().iterator().next();
      Origin origin = source.at(first.getOffset());
      if (origin.line() <= line) {
        break;
      }
      line = origin.line();
      errors.add(
          Diagnostic.error(Code.SYNTAX, origin, reword(first.getSyntaxErrorMessage().getMessage()))
              .withHint(strayCharacter(text, first.getOffset())));
      Optional<String> mended = Mending.of(text, first.getOffset());
      if (mended.isEmpty() || errors.size() == MAX_ERRORS) {
        break;
      }
      text = mended.get();
    }
    return errors;
  }

  /**
   * Names a character that Modelica does not allow, since it may well be invisible. Empty for any
   * other.
   */
  private static String strayCharacter(String text, int offset) {
    int c = offset < text.length() ? text.codePointAt(offset) : ' ';
    if (Character.isSpaceChar(c) && c != ' ') {
      return String.format(
          Locale.ROOT,
          "this is a %s (U+%04X), as copied text often has; replace it with a plain space",
          Character.getName(c).toLowerCase(Locale.ROOT),
          c);
    }
    return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'
        ? ""
        : String.format(
            Locale.ROOT,
            "the character U+%04X (%s) may stand only in strings, comments and 'quoted names'",
            c,
            Objects.toString(Character.getName(c), "unassigned").toLowerCase(Locale.ROOT));
  }

  /** ANTLR's message in the author's terms. */
  private static String reword(String message) {
    String text =
        message
            .replaceAll("(?s)^(?:mismatched|extraneous) input (.*) expecting EOF$", "unexpected $1")
            .replaceAll(
                "(?s)^(?:mismatched|extraneous) input (.*) expecting (.*)$",
                "expected $2, but found $1")
            .replaceAll("(?s)^missing EOF at (.*)$", "unexpected $1")
            .replaceAll("(?s)^missing (.*?) at (.*)$", "missing $1 before $2")
            .replaceAll(
                "(?s)^(?:no viable alternative|required .* did not match anything) at (?:input|character) ",
                "unexpected ")
            .replace("'<EOF>'", "the end of the file")
            .replace("unexpected the end", "unexpected end")
            .replace("RULE_IDENT", "a name")
            .replace("RULE_STRING", "a string")
            .replace('\n', ' ');
    return text.length() > 200 ? text.substring(0, 200) + "..." : text;
  }
}
