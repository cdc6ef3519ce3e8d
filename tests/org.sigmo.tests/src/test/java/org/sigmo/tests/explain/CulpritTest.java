package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sigmo.tests.Fixtures;

/** An equation or connect that is deleted or doubled shows in the error. Each is tried in turn. */
class CulpritTest {
  /** A line that starts with two names, a keyword or a shape is no equation. */
  private static final Pattern EQUATION =
      Pattern.compile(
          "(?m)^ ++(?!(?:for|when|if|elseif|else|end|annotation|reinit|assert|Line|Polygon|Rectangle|Ellipse|Text)\\b)(?![\\w.]+ +\\w)(?:connect\\(|[^;\"\\n]* = )[^;]*;\\n");

  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*");
  private static final Pattern LISTED =
      Pattern.compile("(?:determines?|compete for|equations? for|^connect) ([^:]*)$");

  private final Path folder = Fixtures.folder();
  private final List<String> misses = new ArrayList<>();
  private int failures;

  @Test
  void theErrorListsTheDoubledEquationOrAVariableOfTheDeletedOne() throws IOException {
    int changes = 0;
    for (Examples.Example example : Examples.all()) {
      if (!example.model().isEmpty() && errors(example, example.text()).isEmpty()) {
        for (MatchResult equation : EQUATION.matcher(example.text()).results().toList()) {
          delete(example, equation);
          repeat(example, equation);
          changes += 2;
        }
      }
    }
    System.out.println(changes + " changes made " + failures + " models fail");
    assertEquals("", String.join("\n", misses));
    assertTrue(failures > 150, "too few models fail: " + failures);
  }

  private void delete(Examples.Example example, MatchResult equation) throws IOException {
    String text = example.text();
    List<JsonObject> errors =
        errors(example, text.substring(0, equation.start()) + text.substring(equation.end()));
    List<String> written =
        NAME.matcher(withoutSubscripts(equation.group()))
            .results()
            .map(MatchResult::group)
            .toList();
    // The equation's names are those within its class, and a connect names whole connectors.
    boolean isListed =
        errors.stream()
            .flatMap(error -> LISTED.matcher(listing(error)).results())
            .flatMap(list -> NAME.matcher(withoutSubscripts(list.group(1))).results())
            .anyMatch(
                listed ->
                    written.stream()
                        .anyMatch(
                            name ->
                                equation.group().contains("connect(")
                                    ? ("." + listed.group() + ".").contains("." + name + ".")
                                    : ("." + listed.group()).endsWith("." + name)));
    record(
        isListed || namesEnclosingIf(errors, text, equation), "without", example, equation, errors);
  }

  /**
   * Branches of unequal length are an error of their if-equation, before any variable is matched.
   */
  private static boolean namesEnclosingIf(
      List<JsonObject> errors, String text, MatchResult equation) {
    String before = text.substring(0, equation.start());
    int start = before.lastIndexOf("  if ");
    if (start <= before.lastIndexOf("end if;")) {
      return false;
    }
    long line = before.substring(0, start + 1).lines().count();
    return errors.stream()
        .anyMatch(
            error ->
                error.get("message").getAsString().startsWith("the branches have")
                    && error.get("line").getAsLong() == line);
  }

  /** An input that is not connected has its full name in the hint. */
  private static String listing(JsonObject error) {
    String message = error.get("message").getAsString();
    return message.endsWith("not connected")
        ? error.get("hint").getAsString()
        : message.replaceFirst("^[^:]*: ", "");
  }

  private void repeat(Examples.Example example, MatchResult equation) throws IOException {
    String text = example.text();
    List<JsonObject> errors =
        errors(example, text.substring(0, equation.end()) + text.substring(equation.start()));
    long line = text.substring(0, equation.start()).lines().count() + 1;
    long copy = line + equation.group().lines().count();
    boolean isListed =
        errors.stream()
            .flatMap(
                error ->
                    error.getAsJsonArray("notes").asList().stream()
                        .map(JsonElement::getAsJsonObject))
            .filter(note -> !note.get("message").getAsString().endsWith(" more"))
            .mapToLong(note -> note.get("line").getAsLong())
            .anyMatch(listed -> listed == line || listed == copy);
    record(isListed, "with two of", example, equation, errors);
  }

  private void record(
      boolean isListed,
      String change,
      Examples.Example example,
      MatchResult equation,
      List<JsonObject> errors) {
    failures += errors.isEmpty() ? 0 : 1;
    if (!errors.isEmpty() && !isListed) {
      misses.add(
          example.model()
              + " "
              + change
              + " "
              + equation.group().strip()
              + " "
              + errors.stream().map(error -> error.get("message")).toList());
    }
  }

  private static String withoutSubscripts(String text) {
    return text.replaceAll("\\[[^]]*]", "");
  }

  private List<JsonObject> errors(Examples.Example example, String text) throws IOException {
    Fixtures.Outcome run =
        example.run(folder, text.getBytes(StandardCharsets.UTF_8), "analyze", "--json");
    assertTrue(run.exit() <= 1, run.err());
    return JsonParser.parseString(run.out())
        .getAsJsonObject()
        .getAsJsonArray("diagnostics")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .filter(one -> one.get("severity").getAsString().equals("error"))
        .toList();
  }
}
