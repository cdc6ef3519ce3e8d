package org.sigmo.tests.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sigmo.tests.Fixtures;

class MatrixMarketTest {
  private static final String START = "%%MatrixMarket matrix coordinate ";
  private static final String PENDULUM =
      START + "integer general\n% Größe\n3 3 6\n1 1 2\n1 3 0\n2 2 2\n2 3 0\n3 1 0\n3 2 0\n";

  private static Fixtures.Outcome analyze(byte[] bytes) throws IOException {
    return Fixtures.cli(
        "analyze", Files.write(Fixtures.folder().resolve("m.mtx"), bytes), "--json");
  }

  /** Analyses the text after {@link #START}, in which a slash ends a line. */
  private static Fixtures.Outcome analyze(String text) throws IOException {
    return analyze((START + text.replace('/', '\n')).getBytes(StandardCharsets.UTF_8));
  }

  private static JsonObject json(Fixtures.Outcome outcome) {
    assertEquals(0, outcome.exit(), outcome.err());
    return JsonParser.parseString(outcome.out()).getAsJsonObject();
  }

  @Test
  void craneHasThePapersOffsets() {
    JsonObject crane = json(Fixtures.cli("analyze", Fixtures.example("crane.mtx"), "--json"));
    assertEquals("[2,2,0,0,2,2,4,4]", crane.get("c").toString());
    assertEquals("[4,4,2,2,2,2,0,0]", crane.get("d").toString());
    assertEquals(5, crane.get("structuralIndex").getAsInt());
    assertEquals(7, crane.getAsJsonArray("blocks").size());
    assertTrue(crane.getAsJsonObject("seconds").has("structure"));
    String text = Fixtures.cli("analyze", Fixtures.example("crane.mtx")).out();
    assertTrue(text.contains("structural index    5\n") && text.contains("4x  f7\n"), text);
  }

  static Stream<byte[]> savedPendulums() {
    Stream<byte[]> spellings =
        Stream.of(
                PENDULUM,
                "\uFEFF" + PENDULUM,
                PENDULUM.replace("\n", "\r\n"),
                PENDULUM.replace('\n', '\r'),
                PENDULUM.replace(' ', '\t'),
                PENDULUM.strip(),
                PENDULUM.replace("\n", " \n\n  "),
                PENDULUM.toUpperCase(Locale.ROOT),
                PENDULUM.replace("\n", " % note\n"),
                PENDULUM
                    .replace("integer", "real")
                    .replace("1 1 2", "1 1 2.000e+00")
                    .replace("2 2 2", "2 2 +.2D1")
                    .replace("3 1 0", "3 1 -0.0"))
            .map(text -> text.getBytes(StandardCharsets.UTF_8));
    return Stream.concat(
        spellings,
        Stream.of(
            PENDULUM.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + PENDULUM).getBytes(StandardCharsets.UTF_16LE),
            PENDULUM.getBytes(Charset.forName("windows-1252"))));
  }

  @ParameterizedTest
  @MethodSource("savedPendulums")
  void readsFilesAsTheyAreSaved(byte[] bytes) throws IOException {
    JsonObject pendulum = json(analyze(bytes));
    assertEquals("[0,0,2]", pendulum.get("c").toString());
    assertEquals("[2,2,0]", pendulum.get("d").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      integer symmetric/2 2 2/1 1 1/2 1 3 | [3,3]
      pattern general/2 2 2/1 2/2 1       | [0,0]
      pattern symmetric/2 2 1/2 1         | [0,0]
      real general/1 1 1/1 1 1.0e+01      | [10]
      integer general/1 1 1/1 1 2147483647 | [2147483647]
      integer general/0 0 0               | []
      """)
  void readsEveryKind(String text, String d) throws IOException {
    assertEquals(d, json(analyze(text)).get("d").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      integer general/1 1 1/1 1 -1000         | 3:5: error[matrix-format]: the derivative order, -1000, is negative
      real general/1 1 1/1 1 1.5              | 3:5: error[matrix-format]: expected the derivative order as a whole number
      real general/1 1 1/1 1 1,0              | 3:5: error[matrix-format]: expected the derivative order as a whole number
      real general/1 1 1/1 1 1e-999999999     | 3:5: error[matrix-format]: expected the derivative order as a whole number
      real general/1 1 1/1 1 1e999999999      | 3:5: error[matrix-format]: the derivative order, 1e999999999, is outside
      integer general/1 1 1/1 1 4294967296    | 3:5: error[matrix-format]: the derivative order, 4294967296, is outside
      integer general/1 1 1/1 1               | 3:4: error[matrix-format]: expected the derivative order
      pattern general/1 1 1/1 1 2             | 3:5: error[matrix-format]: expected the end of the line
      integer general/2 2 1/0 1 0             | 3:1: error[matrix-format]: the row, 0, is outside the range from 1 to 2
      integer general/2 2 1/1 3 0             | 3:3: error[matrix-format]: the column, 3, is outside
      pattern general/2 2 4/1 1/2 2/%/1 1/1 2 | 6:1: error[matrix-format]: row 1, column 1 is given twice
      pattern symmetric/2 2 2/2 1/1 2         | 4:1: error[matrix-format]: row 1, column 2 is given twice
      pattern general/9 9 99999999999/1 1     | 2:5: error[matrix-format]: the file promises 99999999999 entries, but ends after 1
      pattern general/1 1 1/1 1/1 1           | 4:1: error[matrix-format]: the file goes on after the 1 entry
      pattern symmetric/1 2 0                 | 2:3: error[matrix-format]: a symmetric matrix must be square
      complex general/1 1 0                   | 1:34: error[matrix-format]: expected 'integer' or 'real' or 'pattern'
      pattern general/% nothing/              | 3:1: error[matrix-format]: the file ends before
      pattern general/2000000000 2000000000 1/2 1 | 2:1: error[structurally-singular]: the matrix is structurally singular: no entry in rows 1, 3, 4
      pattern general/3 3 4/1 1/2 1/3 2/3 3   | 2:1: error[structurally-singular]: the matrix is structurally singular: rows 1, 2 compete for column 1
      pattern general/2 3 3/1 1/2 2/2 3       | 2:1: error[unbalanced]: the matrix has 2 rows for 3 columns: only row 2 for columns 2, 3
      integer general/3 3 5/1 1 0/2 2 0/3 3 0/1 2 2000000000/2 3 2000000000 | 2:1: error[limit]: the orders add up
      """)
  void namesTheFaultAndItsLine(String text, String message) throws IOException {
    for (String lineEnd : List.of("/", "\r/", "\r")) {
      Fixtures.Outcome outcome = analyze(text.replace("/", lineEnd));
      assertEquals(1, outcome.exit());
      assertEquals(
          Set.of("diagnostics"), JsonParser.parseString(outcome.out()).getAsJsonObject().keySet());
      assertTrue(outcome.err().contains("m.mtx:" + message), outcome.err());
    }
  }
}
