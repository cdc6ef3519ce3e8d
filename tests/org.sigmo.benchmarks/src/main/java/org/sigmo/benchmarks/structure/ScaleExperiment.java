package org.sigmo.benchmarks.structure;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.benchmarks.Programs;
import org.sigmo.structure.SignatureMatrix;

/**
 * Shuffled matrices up to a million rows. Each time of sigmo's is {@code seconds.structure} of a
 * new {@code sigmo analyze}, so it includes the JVM's warming up. Every result is certified, and
 * compared with the peers' number of blocks and transversal value.
 */
final class ScaleExperiment {
  private static final String BTF = "btf_order";
  private static final String SCIPY = "SciPy";

  private final Python python;
  private final int repeats;
  private final int peerLimit;
  private final @Nullable Path release;
  private final Timings timings = new Timings();

  /** The peers that have run out of time on the present family. */
  private final Set<String> outrun = new HashSet<>();

  /** What {@code sigmo analyze} reports. */
  private record Report(Solution solution, int blocks, JsonObject seconds) {}

  ScaleExperiment(Python python, int repeats, int peerLimit, @Nullable Path release) {
    this.release = release;
    this.python = python;
    this.repeats = repeats;
    this.peerLimit = peerLimit;
  }

  Timings run(List<Family> families, List<Integer> sizes, long seed)
      throws IOException, InterruptedException {
    for (Family family : families) {
      outrun.clear();
      for (int n : sizes) {
        var random = new Random(seed);
        measure(
            family.name().toLowerCase(Locale.ROOT),
            Family.shuffled(family.generate(n, random), random));
      }
    }
    return timings;
  }

  private void measure(String family, SignatureMatrix matrix)
      throws IOException, InterruptedException {
    int n = matrix.rows();
    System.err.printf(Locale.ROOT, "%s: %,d rows, %,d entries%n", family, n, matrix.entries());
    Path file = python.folder().resolve("matrix.mtx");
    try {
      write(matrix, file);
      for (int round = 0; round < repeats; round++) {
        Report report = analyze(Programs.sigmoCommand(), file);
        if (!report.solution.isCertifiedFor(matrix)) {
          throw new IllegalStateException("sigmo's result is wrong");
        }
        timings.add(family, "sigmo", n, report.seconds.get("structure").getAsDouble());
        timings.add(family, "reading", n, report.seconds.get("read").getAsDouble());
        if (release != null) {
          Report earlier =
              analyze(List.of(release.toAbsolutePath().resolve("sigmo").toString()), file);
          timings.add(family, "release", n, earlier.seconds.get("structure").getAsDouble());
        }
        peer(BTF, file, report.blocks).ifPresent(time -> timings.add(family, BTF, n, time));
        if (round == 0) {
          peer(SCIPY, file, report.solution.value())
              .ifPresent(time -> timings.add(family, SCIPY, n, time));
        }
      }
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private OptionalDouble peer(String name, Path file, long expected)
      throws IOException, InterruptedException {
    if (peerLimit == 0 || outrun.contains(name)) {
      return OptionalDouble.empty();
    }
    String answer = python.run("peers.py", name, file, peerLimit);
    if (answer.equals("timeout")) {
      System.err.println("  " + name + " takes more than " + peerLimit + " s");
      outrun.add(name);
      return OptionalDouble.empty();
    }
    String[] words = answer.split(" ", -1);
    if (Long.parseLong(words[1]) != expected) {
      throw new IllegalStateException(name + " finds " + words[1] + ", but sigmo " + expected);
    }
    return OptionalDouble.of(Double.parseDouble(words[0]));
  }

  private Report analyze(List<String> sigmo, Path file) throws IOException, InterruptedException {
    Path output = python.folder().resolve("analysis.json");
    Programs.run(
        Stream.concat(sigmo.stream(), Stream.of("analyze", file.toString(), "--json")).toList(),
        output);
    var gson = new Gson();
    Map<String, int[]> arrays = new HashMap<>();
    var seconds = new JsonObject();
    int blocks = 0;
    try (var json = new JsonReader(Files.newBufferedReader(output))) {
      for (json.beginObject(); json.hasNext(); ) {
        String key = json.nextName();
        switch (key) {
          case "transversal", "c", "d" -> arrays.put(key, gson.fromJson(json, int[].class));
          case "seconds" -> seconds = gson.fromJson(json, JsonObject.class);
          case "blocks" -> blocks = length(json);
          default -> json.skipValue();
        }
      }
    }
    Files.delete(output);
    Function<String, int[]> array = key -> Objects.requireNonNull(arrays.get(key));
    return new Report(
        new Solution(array.apply("transversal"), array.apply("c"), array.apply("d")),
        blocks,
        seconds);
  }

  private static int length(JsonReader json) throws IOException {
    int length = 0;
    for (json.beginArray(); json.hasNext(); json.skipValue()) {
      length++;
    }
    json.endArray();
    return length;
  }

  private static void write(SignatureMatrix matrix, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("%%MatrixMarket matrix coordinate integer general\n");
      out.write(matrix.rows() + " " + matrix.columns() + " " + matrix.entries() + "\n");
      for (int i = 0; i < matrix.rows(); i++) {
        for (int e = matrix.start(i); e < matrix.start(i + 1); e++) {
          out.write((i + 1) + " " + (matrix.column(e) + 1) + " " + matrix.order(e) + "\n");
        }
      }
    }
  }
}
