package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.sigmo.tests.Fixtures;

/**
 * Damaged copies of the examples give a result or a diagnostic: never an internal error, and no
 * hang. The properties sigmo.mutations and sigmo.seed choose how many, and which.
 */
class MutationTest {
  private static final int COUNT = Integer.getInteger("sigmo.mutations", 300);
  private static final int FIRST_SEED = Integer.getInteger("sigmo.seed", 0);
  private static final Duration HANG = Duration.ofSeconds(60);
  private static final Pattern TOKEN =
      Pattern.compile("[A-Za-z_]\\w*|\\d[\\d.]*(?:e-?\\d+)?|\"[^\"]*\"|\\S");
  private static final Pattern OPERAND =
      Pattern.compile(
          "(?<=[=+*/^(\\[-]|[=+-] |\\d )(?:[A-Za-z]\\w*+(?![(\\[.]| =)|\\d[\\d.]*+(?:e-?\\d+)?)");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "(-1)",
          "-1",
          "0.5",
          "1e308",
          "1e-320",
          "1e999",
          "2147483647",
          "2147483648",
          "99999999999999999999");
  private static final List<String> OPERANDS =
      List.of(
          "time",
          "true",
          "\"s\"",
          "{1, 2}",
          "[1, 2; 3, 4]",
          "(1:0)",
          "end",
          "initial()",
          "sample(0, 0.1)",
          "zeros(0)",
          "(0/0)",
          "()",
          "Real",
          "StateSelect.always");
  private static final List<String> WRAPPERS =
      List.of(
          "der(#)",
          "pre(#)",
          "abs(#)",
          "sqrt(#)",
          "log(#)",
          "floor(#)",
          "integer(#)",
          "sign(#)",
          "noEvent(#)",
          "sum(#)",
          "size(#, 1)",
          "delay(#, 1)",
          "edge(#)",
          "change(#)",
          "max(#, 0)",
          "mod(#, 0)",
          "fill(#, 2)",
          "String(#)",
          "smooth(0, #)",
          "homotopy(#, 0)",
          "{#}",
          "#[1]",
          "#[:]",
          "#.v",
          "(0*#)",
          "(# - #)",
          "(#^#)",
          "(# > 0)",
          "(if time > 1 then # else 0)",
          "(if # > 0 then 1 else 0)");
  private static final List<String> WORDS =
      List.of(
          "parameter",
          "constant",
          "discrete",
          "input",
          "output",
          "flow",
          "stream",
          "inner",
          "outer",
          "final",
          "each",
          "replaceable",
          "redeclare",
          "partial",
          "initial",
          "protected",
          "equation",
          "algorithm",
          "Real",
          "Integer",
          "Boolean",
          "String",
          "model",
          "record",
          "connector",
          "function",
          "package",
          "block",
          "type",
          "extends",
          "import",
          "when",
          "if",
          "not",
          "break",
          "start",
          "fixed",
          "nominal",
          "stateSelect");
  private static final List<String> OPERATORS =
      List.of("+", "-", "*", "/", "^", ".*", "<", "==", " and ", ":", ",", "=");

  @Test
  void noInputIsAnInternalError() throws IOException {
    Map<String, List<Examples.Example>> byFile =
        Examples.all().stream()
            .collect(
                Collectors.groupingBy(Examples.Example::file, TreeMap::new, Collectors.toList()));
    List<List<Examples.Example>> files = List.copyOf(byFile.values());
    Path folder = Fixtures.folder();
    List<String> faults = new ArrayList<>();
    int[] exits = new int[4];
    for (int seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      var random = new SplittableRandom(seed);
      Examples.Example example = pick(pick(files, random), random);
      // A short chain has the same faults, and is translated in a fraction of the time.
      byte[] input = mutated(example.text().replace("N = 23", "N = 4"), random);
      // An export takes every pass, but for the C compiler.
      String[] command =
          example.model().isEmpty() || random.nextBoolean()
              ? new String[] {"analyze", "--report=" + folder.resolve("report.html")}
              : new String[] {"export", "--to=c", "-o=" + folder.resolve("c")};
      String label = "seed " + seed + ", " + command[0] + " " + example.model();
      Fixtures.Outcome run =
          Assertions.assertTimeoutPreemptively(
              HANG, () -> example.run(folder, input, command), label);
      exits[run.exit()]++;
      // A limit without a place is a full stack or heap, which a small input has no reason to
      // cause.
      if (run.exit() > 1
          || (run.exit() == 1 && !run.err().contains(": error["))
          || run.err().contains("sigmo: error[limit]")) {
        faults.add(
            label
                + " "
                + Files.write(Fixtures.folder().resolve(example.file()), input)
                + ": "
                + run.err().lines().reduce("", (first, last) -> last));
      }
    }
    System.out.println("Mutations by exit code: " + Arrays.toString(exits));
    assertEquals("", String.join("\n", faults));
    assertTrue(exits[0] >= COUNT / 10 && exits[1] >= COUNT / 10, "the mutations are one-sided");
  }

  private static byte[] mutated(String original, SplittableRandom random) {
    String text = original;
    do {
      text = random.nextInt(6) == 0 ? withOtherLines(text, random) : withOtherToken(text, random);
    } while (random.nextInt(3) == 0);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (random.nextInt(12) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return random.nextInt(30) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  private static String withOtherLines(String text, SplittableRandom random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int at = random.nextInt(lines.size());
    switch (random.nextInt(3)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, pick(lines, random));
      default -> Collections.swap(lines, at, random.nextInt(lines.size()));
    }
    return String.join("\n", lines);
  }

  /** Most changes keep the syntax, so that they reach the later passes. */
  private static String withOtherToken(String text, SplittableRandom random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    List<MatchResult> operands = OPERAND.matcher(text).results().toList();
    int kind = random.nextInt(12);
    MatchResult token = pick(kind < 8 ? operands : tokens, random);
    String other =
        switch (kind) {
          case 0, 1 -> pick(operands, random).group();
          case 2, 3 -> pick(NUMBERS, random);
          case 4 -> pick(OPERANDS, random);
          case 5, 6, 7 -> pick(WRAPPERS, random).replace("#", token.group());
          case 8 -> random.nextBoolean() ? "" : pick(tokens, random).group();
          case 9 ->
              OPERATORS.contains(token.group())
                  ? pick(OPERATORS, random)
                  : token.group() + " " + token.group();
          case 10 ->
              pick(WORDS, random) + (WORDS.contains(token.group()) ? "" : " " + token.group());
          default -> token.group() + " " + pick(WORDS, random);
        };
    return text.substring(0, token.start()) + other + text.substring(token.end());
  }

  private static <T> T pick(List<T> items, SplittableRandom random) {
    return items.get(random.nextInt(items.size()));
  }
}
