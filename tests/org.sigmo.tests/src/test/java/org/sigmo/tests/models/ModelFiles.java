package org.sigmo.tests.models;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.sigmo.tests.Fixtures;
import org.sigmo.tests.Fixtures.Outcome;

/** Tests of models that state their own right result in comments; see docs/testing.md. */
final class ModelFiles {
  private static final Duration LIMIT = Duration.ofSeconds(60);
  private static final Pattern ARGUMENT = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");

  private ModelFiles() {}

  /**
   * One test for each GROUP/NAME.mo in a folder of the resources, in whose GROUP/NAME the regular
   * expression of the property sigmo.FOLDER is found.
   */
  static List<DynamicTest> tests(String folder) throws IOException {
    Path root = Path.of("src/test/resources", folder).toAbsolutePath();
    Pattern chosen = Pattern.compile(System.getProperty("sigmo." + folder, ""));
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root, 2)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".mo")).sorted().toList()) {
        String name = file.getParent().getFileName() + "/" + model(file);
        if (chosen.matcher(name).find()) {
          tests.add(
              DynamicTest.dynamicTest(
                  name, () -> assertTimeoutPreemptively(LIMIT, () -> check(name, file), name)));
        }
      }
    }
    assertFalse(tests.isEmpty(), "nothing in " + folder + " matches " + chosen);
    return tests;
  }

  private static void check(String name, Path file) throws IOException {
    check(name, file, file);
  }

  /** Holds the same model in another form to what a file states. */
  static void check(String name, Path statement, Path file) throws IOException {
    String text = Files.readString(statement);
    Path csv = Fixtures.folder().resolve("result.csv");
    List<Object> arguments = new ArrayList<>(List.of("simulate", file, "--model", model(file)));
    ARGUMENT
        .matcher(String.join(" ", comments("run", text)))
        .results()
        .forEach(word -> arguments.add(word.group().replaceAll("^([\"'])(.*)\\1$", "$2")));
    arguments.addAll(List.of("-o", csv));
    Outcome outcome = Fixtures.cli(arguments.toArray());
    var verdict = new Verdict(outcome, outcome.exit() == 0 ? Signals.read(csv) : Signals.NONE);
    List<List<String>> faults = comments("want", text).stream().map(verdict::faults).toList();
    assertTrue(faults.contains(List.of()), () -> name + ": " + faults + "\n" + outcome.err());
  }

  private static String model(Path file) {
    return file.getFileName().toString().replaceFirst("\\.mo$", "");
  }

  /** The comments with a key. One that ends in a semicolon goes on in the next line. */
  private static List<String> comments(String key, String text) {
    return Pattern.compile("(?m)^// " + key + ": (.*)")
        .matcher(text.replaceAll(";\\R//   +", "; "))
        .results()
        .map(comment -> comment.group(1))
        .toList();
  }
}
