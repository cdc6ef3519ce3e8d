package org.sigmo.scoreboard;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.api.Input;
import org.sigmo.api.Simulation;

/** Runs the legal and the illegal models of the compliance suite. */
final class Compliance {
  private static final Pattern VERDICT = Pattern.compile("shouldPass\\s*=\\s*(true|false)");

  private static final Pattern NESTED_TEST =
      Pattern.compile(
          "(?s)^within[^;]*;\\s*(?:encapsulated )?package .*?model (\\w+|'(?:[^'\\\\]|\\\\.)*')\\s");

  private Compliance() {}

  static void run(Path root, Pattern only, double timeout, Tally tally) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(root.resolve("ModelicaCompliance"))) {
      files = all.filter(file -> file.toString().endsWith(".mo")).sorted().toList();
    }
    for (Path file : files) {
      String model =
          root.relativize(file)
              .toString()
              .replace(File.separatorChar, '.')
              .replaceFirst("(\\.package)?\\.mo$", "");
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      Matcher expected = VERDICT.matcher(text);
      Matcher nested = NESTED_TEST.matcher(text);
      model += nested.find() ? "." + nested.group(1) : "";
      if (expected.find() && only.matcher(model).find()) {
        boolean isLegal = expected.group(1).equals("true");
        var attempt =
            new Attempt(
                Input.of().library(root).model(model), Simulation.defaults(), timeout, false);
        String outcome =
            attempt.results() != null
                ? attempt.warning().isEmpty() ? "runs" : "warned"
                : attempt.crashed()
                    ? "crashes"
                    : attempt.isUnsupported()
                        ? "unsupported"
                        : attempt.error() != null ? "rejected" : "hangs";
        tally.count(isLegal ? "legal" : "illegal", outcome);
        System.out.println(
            model
                + "\t"
                + (isLegal ? "legal " : "illegal ")
                + outcome
                + "\t"
                + attempt.stage()
                + "\t"
                + (attempt.failure() + " " + attempt.warning()).strip());
      }
    }
  }
}
