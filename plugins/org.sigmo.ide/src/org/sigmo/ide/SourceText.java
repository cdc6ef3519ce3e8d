package org.sigmo.ide;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;

/** One version of a file's text, with its lines and tokens. Lines count from 0. Immutable. */
public final class SourceText {
  private static final Token NOTHING = new Token(Token.Kind.SYMBOL, 0, ";");
  private final Path file;
  private final String text;
  private final int[] lineStarts;
  private final List<Token> tokens;
  private final List<Token> code;

  public SourceText(Path file, String text) {
    this.file = file.toAbsolutePath().normalize();
    this.text = text;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        starts.add(i + 1);
      }
    }
    lineStarts = starts.build().toArray();
    tokens = Collections.unmodifiableList(Lexer.tokens(text));
    code = tokens.stream().filter(token -> token.kind() != Token.Kind.COMMENT).toList();
  }

  public Path file() {
    return file;
  }

  public String text() {
    return text;
  }

  /** All tokens, comments included. */
  public List<Token> tokens() {
    return tokens;
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** The offset of a position, or the nearest one that the text has. */
  public int offset(int line, int column) {
    if (line >= lineStarts.length) {
      return text.length();
    }
    Span whole = lineSpan(Math.max(0, line));
    return whole.start() + Math.max(0, Math.min(column, whole.length()));
  }

  int offset(Origin origin) {
    return offset(origin.line() - 1, origin.column() - 1);
  }

  /** The place of an offset. */
  public Origin origin(int offset) {
    int line = line(offset);
    return new Origin(file.toString(), line + 1, offset - lineStarts[line] + 1, "");
  }

  /** Whether a place is in this file. */
  public boolean holds(Origin origin) {
    return origin.file().equals(file.toString());
  }

  /** A line without its line end. */
  public Span lineSpan(int line) {
    int end = line + 1 < lineStarts.length ? lineStarts[line + 1] : text.length();
    while (end > lineStarts[line]
        && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return new Span(lineStarts[line], end);
  }

  /** The number of tokens that are no comments. */
  int size() {
    return code.size();
  }

  /** A token that is no comment; outside the text, a semicolon. */
  Token token(int index) {
    return index < 0 || index >= code.size() ? NOTHING : code.get(index);
  }

  /** The index of the last token that starts before an offset, or -1. */
  int before(int offset) {
    int found =
        Collections.binarySearch(
            code, new Token(Token.Kind.SYMBOL, offset, ""), Comparator.comparingInt(Token::start));
    return found >= 0 ? found - 1 : -found - 2;
  }

  /** The index of the identifier that a caret touches, or -1. */
  int nameIndex(int offset) {
    int last = before(offset + 1);
    for (int i = last; i >= last - 1; i--) {
      if (token(i).isName() && token(i).span().touches(offset)) {
        return i;
      }
    }
    return -1;
  }

  /** The identifier that a caret touches, or null. */
  public @Nullable Token nameAt(int offset) {
    int index = nameIndex(offset);
    return index < 0 ? null : token(index);
  }

  /** The index of the bracket that pairs with the one at an index, or -1. */
  int partner(int index) {
    int step = token(index).nesting();
    int depth = 0;
    for (int i = index; step != 0 && i >= 0 && i < code.size(); i += step) {
      depth += token(i).nesting();
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** From the bracket at an offset to its partner, both included; null if there is no such pair. */
  public @Nullable Span brackets(int offset) {
    int index = before(offset + 1);
    int other = token(index).start() == offset ? partner(index) : -1;
    return other < 0
        ? null
        : new Span(token(Math.min(index, other)).start(), token(Math.max(index, other)).end());
  }
}
