package org.sigmo.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;

/**
 * Streams a text file as lines of words, without holding more than a buffer of it. The file is
 * UTF-16 with a byte-order mark, or else any encoding that extends ASCII.
 */
final class WordScanner {
  private static final int END = -1;
  private static final int UNDECODED = 0xFFFD;
  private static final int LONGEST_WORD = 200;

  /** As many digits as always fit a long. */
  private static final int SAFE_DIGITS = 18;

  private final String file;
  private final Reader reader;
  private final Consumer<Diagnostic> warnings;
  private boolean hasWarned;
  private final char[] buffer = new char[1 << 15];
  private int position;
  private int limit;
  private int current;
  private int line = 1;
  private int column;

  private final char[] word = new char[LONGEST_WORD];
  private int length;
  private int wordColumn;

  WordScanner(String file, InputStream bytes, Consumer<Diagnostic> warnings) throws IOException {
    this.warnings = warnings;
    this.file = file;
    var in = new PushbackInputStream(bytes, 2);
    byte[] head = in.readNBytes(2);
    in.unread(head);
    reader = new InputStreamReader(in, charset(file, Arrays.copyOf(head, 2)));
    advance();
    while (current == '\uFEFF') {
      column = 0;
      advance();
    }
  }

  private static Charset charset(String file, byte[] head) {
    int mark = ((head[0] & 0xFF) << 8) | (head[1] & 0xFF);
    if (mark == 0x1F8B) {
      throw new ModelException(
          Code.ENCODING, Origin.of(file), "the file is compressed; unpack it with gunzip");
    }
    if ((head[0] == 0) != (head[1] == 0)) {
      throw new ModelException(
          Code.ENCODING,
          Origin.of(file),
          "the file is binary, or UTF-16 without a byte-order mark; save it as UTF-8");
    }
    return mark == 0xFFFE || mark == 0xFEFF ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }

  /** Skips blanks and empty lines. Returns whether the file goes on. */
  boolean skipEmptyLines() throws IOException {
    for (skipBlanks(); current == '\n' || current == '\r'; skipBlanks()) {
      skipLine();
    }
    return current != END;
  }

  /** Skips blanks. Returns whether this character comes next. */
  boolean isAt(char character) throws IOException {
    skipBlanks();
    return current == character;
  }

  /** Goes to the start of the next line. */
  void skipLine() throws IOException {
    while (!isAtLineEnd()) {
      if (current == UNDECODED && !hasWarned) {
        hasWarned = true;
        warnings.accept(TextFiles.notUtf8(new Origin(file, line, column, "")));
      }
      advance();
    }
    int lineEnd = current;
    if (lineEnd != END) {
      advance();
      if (lineEnd == '\r' && current == '\n') {
        advance();
      }
      line++;
      column = 1;
    }
  }

  /** Reads this line's next word. Returns whether there is one. */
  boolean nextWord() throws IOException {
    skipBlanks();
    wordColumn = column;
    for (length = 0; !isAtLineEnd() && !isAtBlank(); advance()) {
      if (length == LONGEST_WORD) {
        throw fault("a word is longer than " + LONGEST_WORD + " characters");
      }
      word[length++] = (char) current;
    }
    return length > 0;
  }

  String word() {
    return new String(word, 0, length);
  }

  /** The word's value if it is digits, at most followed by zeros as in 2.00e+00; otherwise -1. */
  long plainNumber() {
    long value = 0;
    int at = 0;
    for (; at < length && at < SAFE_DIGITS && word[at] >= '0' && word[at] <= '9'; at++) {
      value = 10 * value + word[at] - '0';
    }
    if (at == 0) {
      return -1;
    }
    if (at < length && word[at] == '.') {
      at = afterZeros(at + 1);
    }
    if (at + 2 < length && (word[at] == 'e' || word[at] == 'E') && word[at + 1] == '+') {
      at = afterZeros(at + 2);
    }
    return at == length ? value : -1;
  }

  int line() {
    return line;
  }

  /** Where the last word starts, or would have. */
  Origin origin() {
    return new Origin(file, line, Math.max(1, wordColumn), "");
  }

  /** An error at the last word. */
  ModelException fault(String message) {
    return new ModelException(Code.MATRIX_FORMAT, origin(), message);
  }

  private int afterZeros(int from) {
    int at = from;
    while (at < length && word[at] == '0') {
      at++;
    }
    return at;
  }

  private boolean isAtLineEnd() {
    return current == '\n' || current == '\r' || current == END;
  }

  private boolean isAtBlank() {
    return current == ' ' || current == '\t' || current == '\f' || current == '\u00A0';
  }

  private void skipBlanks() throws IOException {
    while (isAtBlank()) {
      advance();
    }
  }

  private void advance() throws IOException {
    if (position == limit) {
      limit = Math.max(0, reader.read(buffer));
      position = 0;
    }
    current = position < limit ? buffer[position++] : END;
    column++;
  }
}
