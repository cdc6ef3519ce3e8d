package org.sigmo.tests.author;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.tests.Fixtures;

/**
 * Follows docs/tutorial.md: saves its model, makes its edits, runs its commands and compares their
 * output. A stand-in takes the standard library's place, unless -Dsigmo.msl names that library's
 * folder.
 */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(modelica|diff|console)\n(.*?)```");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ sigmo (.*)\n((?:[^$].*\n)*)");

  private final Path folder = Fixtures.folder();
  private final Path model = folder.resolve("Drive.mo");
  private int commands;

  @Test
  void everyCommandPrintsWhatTheTutorialSays() throws IOException {
    for (MatchResult block :
        BLOCK
            .matcher(Files.readString(Fixtures.ROOT.resolve("docs/tutorial.md")))
            .results()
            .toList()) {
      switch (block.group(1)) {
        case "modelica" -> Fixtures.write(model, block.group(2));
        case "diff" -> edit(block.group(2));
        default ->
            COMMAND
                .matcher(block.group(2))
                .results()
                .forEach(command -> run(command.group(1), command.group(2)));
      }
    }
    assertEquals(8, commands);
    assertTrue(Files.readString(folder.resolve("drive.html")).contains("data-name=\"motor\""));
    assertTrue(Files.exists(folder.resolve("plot.html")));
  }

  private void edit(String diff) throws IOException {
    String before = diff.replaceAll("(?m)^\\+.*\n", "").replaceAll("(?m)^.(.*)", "$1");
    String text = Files.readString(model);
    assertTrue(text.contains(before), diff);
    Fixtures.write(
        model,
        text.replace(before, diff.replaceAll("(?m)^-.*\n", "").replaceAll("(?m)^.(.*)", "$1")));
  }

  private void run(String command, String expected) {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(word.matches("\\w+\\.(mo|fmu|csv|html)") ? folder.resolve(word) : word);
    }
    // The download has its own test. Here the library comes from a file.
    if (command.equals("library add Modelica")) {
      words.set(
          2,
          new File(System.getProperty("sigmo.msl", "src/test/resources/author/StandIn.mo"))
              .getAbsolutePath());
    }
    words.addAll(
        List.of(command.startsWith("library") ? "--into" : "--lib", folder.resolve("libraries")));
    Fixtures.Outcome outcome = Fixtures.cli(words.toArray());
    boolean fails = expected.contains("error[");
    assertEquals(fails ? 1 : 0, outcome.exit(), outcome.err());
    assertFalse(outcome.err().contains("warning["), outcome.err());
    String printed =
        (fails ? outcome.err() : outcome.out())
            .replace(folder + File.separator, "")
            .replace("\r", "");
    String pattern =
        Stream.of(expected.split("(?m)^\\.\\.\\.\n|\\.\\.\\.\n?", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*", "(?s)", ""));
    assertTrue(printed.matches(pattern), command + "\n" + printed);
    commands++;
  }
}
