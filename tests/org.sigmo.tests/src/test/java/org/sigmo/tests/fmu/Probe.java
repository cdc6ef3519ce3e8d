package org.sigmo.tests.fmu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.export.Parallel;
import org.sigmo.tests.Fixtures;

/**
 * An FMU's sources, built with AddressSanitizer and UBSan into the importer probe.c. A finding of
 * theirs, a leak too, fails the run.
 */
final class Probe {
  /** What a call gave: {@code text} is a String's value, or what was logged. */
  record Answer(int status, List<Double> values, String text) {
    /** The first value, of a call that must have succeeded. */
    double value() {
      assertEquals(0, status, text);
      return values.get(0);
    }

    void assertFailed(String reason) {
      assertEquals(3, status, text);
      assertTrue(text.contains(reason), text);
    }
  }

  private static final Pattern NAME = Pattern.compile("@(\\S+)");

  /** By the source's text, as most files are the same for all models. */
  private static final Map<String, Path> OBJECTS = new ConcurrentHashMap<>();

  private final List<String> compiler = Tools.sanitizingCompiler();
  private final Unpacked fmu;

  /** What the sources call their global names. */
  private final List<String> names;

  Probe(Unpacked fmu) throws IOException {
    this.fmu = fmu;
    names =
        Files.readAllLines(fmu.folder().resolve("sources/sigmo_prefix.h")).stream()
            .filter(line -> line.matches("#define (sg_new|ModelicaError) .*"))
            .toList();
    List<Path> sources = new ArrayList<>(Tools.sources(fmu.folder().resolve("sources")));
    sources.add(Tools.resource("probe.c", fmu.folder()));
    Tools.run(
        fmu.folder(),
        compiler,
        Parallel.map(sources, this::object),
        "-o",
        "probe",
        "-lm",
        "-pthread");
  }

  private Path object(Path source) throws IOException {
    String key =
        Files.readString(source, StandardCharsets.ISO_8859_1)
            + (source.endsWith("probe.c") ? fmu.fmi() : names);
    Path object = Path.of(source + ".o");
    if (OBJECTS.putIfAbsent(key, object) == null) {
      Tools.run(fmu.folder(), compiler, "-DFMI=" + fmu.fmi(), "-c", source, "-o", object);
    }
    return OBJECTS.get(key);
  }

  Unpacked fmu() {
    return fmu;
  }

  String token() {
    return fmu.token();
  }

  Path folder() {
    return fmu.folder();
  }

  /**
   * Runs calls, separated by semicolons, in a new process; {@code @x} is the value reference of x.
   * Returns the answers to those that start with a question mark. The others must succeed.
   */
  List<Answer> run(String script) {
    List<String> calls =
        Stream.of(script.split("[;\n]"))
            .map(String::strip)
            .filter(call -> !call.isEmpty())
            .toList();
    Fixtures.write(
        fmu.folder().resolve("script"),
        NAME.matcher(String.join("\n", calls).replace("?", ""))
            .replaceAll(name -> fmu.reference(name.group(1))));
    Path resources = fmu.folder().resolve("resources");
    List<String> lines =
        Tools.run(
                fmu.folder(),
                fmu.folder().resolve("probe"),
                fmu.token(),
                fmu.fmi() == 2 ? resources.toUri() : resources + "/",
                "script")
            .lines()
            .toList();
    assertEquals(calls.size(), lines.size(), lines::toString);
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      String[] parts = lines.get(i).split("\\|", 2);
      List<Double> numbers =
          Stream.of(parts[0].split(" "))
              .map(number -> number.contains("n") ? Double.NaN : Double.parseDouble(number))
              .toList();
      if (calls.get(i).startsWith("?")) {
        answers.add(
            new Answer(numbers.get(0).intValue(), numbers.subList(1, numbers.size()), parts[1]));
      } else {
        assertEquals(0, numbers.get(0), calls.get(i) + ": " + parts[1]);
      }
    }
    return answers;
  }

  /** The first values of the answers. */
  double[] values(String script) {
    return run(script).stream().mapToDouble(Answer::value).toArray();
  }
}
