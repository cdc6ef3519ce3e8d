package org.sigmo.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.structure.SignatureMatrix;

/**
 * Reads a signature matrix in the Matrix Market coordinate format: integer, real with whole values
 * or pattern; general or symmetric. A stored 0 is an entry of order 0, as is a pattern's entry.
 */
public final class MatrixMarket {
  /** A matrix, and the line that gives its size. */
  public record Contents(SignatureMatrix matrix, Origin sizeLine) {}

  private static final String HEADER = "%%MatrixMarket matrix coordinate integer general";

  /** The longest array that a JVM makes. */
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private final WordScanner words;
  private boolean pattern;
  private boolean symmetric;

  private MatrixMarket(WordScanner words) {
    this.words = words;
  }

  public static Contents read(Path file, Consumer<Diagnostic> warnings) {
    try (InputStream in = Files.newInputStream(file)) {
      var reader = new MatrixMarket(new WordScanner(file.toString(), in, warnings));
      reader.header();
      return reader.body(Files.size(file));
    } catch (IOException e) {
      throw TextFiles.failure("read", file, e);
    }
  }

  private void header() throws IOException {
    if (!words.skipEmptyLines()
        || !words.nextWord()
        || !words.word().matches("(?i)%%?MatrixMarket")) {
      throw words.fault("a Matrix Market file starts with a line such as '" + HEADER + "'");
    }
    keyword("matrix");
    keyword("coordinate");
    pattern = keyword("integer", "real", "pattern").equals("pattern");
    symmetric = keyword("general", "symmetric").equals("symmetric");
    endLine();
  }

  private String keyword(String... allowed) throws IOException {
    words.nextWord();
    String word = words.word().toLowerCase(Locale.ROOT);
    if (!List.of(allowed).contains(word)) {
      String hint =
          word.equals("array")
              ? "an array cannot tell an absent entry from order 0"
              : "a full header is '" + HEADER + "'";
      throw new ModelException(
          Diagnostic.error(
                  Code.MATRIX_FORMAT,
                  words.origin(),
                  expected("'" + String.join("' or '", allowed) + "'"))
              .withHint(hint));
    }
    return word;
  }

  private Contents body(long bytes) throws IOException {
    if (!nextDataLine()) {
      words.nextWord();
      throw words.fault(
          "the file ends before the line with the numbers of rows, columns and entries");
    }
    int rows = (int) number("the number of rows", 0, MOST_ENTRIES);
    Origin sizeLine = words.origin();
    int columns = (int) number("the number of columns", 0, MOST_ENTRIES);
    if (symmetric && rows != columns) {
      throw words.fault("a symmetric matrix must be square");
    }
    int copies = symmetric ? 2 : 1;
    long promised = number("the number of entries", 0, Long.MAX_VALUE / copies);
    Origin promise = words.origin();
    endLine();
    var entries =
        new MatrixEntries(sizeLine.file(), (int) Math.min(MOST_ENTRIES, copies * promised), bytes);
    for (long read = 0; read < promised; read++) {
      if (!nextDataLine()) {
        throw new ModelException(
            Code.MATRIX_FORMAT,
            promise,
            "the file promises " + entries(promised) + ", but ends after " + read);
      }
      if (read == MOST_ENTRIES / copies) {
        throw new ModelException(
            Code.LIMIT, promise, "a matrix can have " + entries(read) + " at most");
      }
      entry(rows, columns, entries);
    }
    if (nextDataLine()) {
      words.nextWord();
      throw words.fault(
          "the file goes on after the "
              + entries(promised)
              + " that line "
              + promise.line()
              + " promises");
    }
    return new Contents(entries.toMatrix(rows, columns, sizeLine), sizeLine);
  }

  private void entry(int rows, int columns, MatrixEntries entries) throws IOException {
    int i = (int) number("the row", 1, rows) - 1;
    int j = (int) number("the column", 1, columns) - 1;
    int order = pattern ? 0 : (int) number("the derivative order", 0, Integer.MAX_VALUE);
    entries.add(i, j, order, words.line());
    if (symmetric && i != j) {
      entries.add(j, i, order, words.line());
    }
    endLine();
  }

  private long number(String what, long least, long most) throws IOException {
    words.nextWord();
    long value = words.plainNumber();
    return value >= least && value <= most ? value : unusualNumber(what, least, most);
  }

  /** Reads the word as a decimal number of any spelling, Fortran's 2.0D0 included. */
  private long unusualNumber(String what, long least, long most) {
    BigDecimal value;
    try {
      value = new BigDecimal(words.word().replace('D', 'E').replace('d', 'e'));
    } catch (NumberFormatException e) {
      throw words.fault(expected(what + " as a whole number"));
    }
    if (value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      String range =
          least == 0 && value.signum() < 0
              ? "is negative"
              : "is outside the range from " + least + " to " + most;
      boolean absent = value.signum() < 0 && what.endsWith("order");
      throw new ModelException(
          Diagnostic.error(
                  Code.MATRIX_FORMAT, words.origin(), what + ", " + words.word() + ", " + range)
              .withHint(absent ? "leave out the entry of an unknown that does not occur" : ""));
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw words.fault(expected(what + " as a whole number"));
    }
    return value.longValue();
  }

  private String expected(String what) {
    String found = words.word().replaceAll("\\p{Cc}", "?");
    return "expected "
        + what
        + ", but found "
        + (found.isEmpty() ? "the end of the line" : "'" + found + "'");
  }

  private static String entries(long count) {
    return count + (count == 1 ? " entry" : " entries");
  }

  /** Skips comments and empty lines. Returns whether the file goes on. */
  private boolean nextDataLine() throws IOException {
    while (words.skipEmptyLines()) {
      if (!words.isAt('%')) {
        return true;
      }
      words.skipLine();
    }
    return false;
  }

  private void endLine() throws IOException {
    if (!words.isAt('%') && words.nextWord()) {
      throw words.fault(expected("the end of the line"));
    }
    words.skipLine();
  }
}
