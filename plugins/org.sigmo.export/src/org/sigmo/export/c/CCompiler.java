package org.sigmo.export.c;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Parallel;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/**
 * A C compiler with the options of GCC. The object files of fixed sources are kept between runs.
 */
public final class CCompiler {
  private static final List<String> FLAGS =
      List.of(
          "-std=gnu99",
          "-fPIC",
          "-fvisibility=hidden",
          "-fno-math-errno",
          "-ffp-contract=off",
          "-w",
          "-I.");

  /** A library's source beyond this size takes longer to optimize than is usually gained. */
  private static final int LARGEST_OPTIMIZED = 150_000;

  private final List<String> command;
  private final BooleanSupplier cancelled;

  private CCompiler(List<String> command, BooleanSupplier cancelled) {
    this.command = command;
    this.cancelled = cancelled;
  }

  /**
   * The given compiler, else that of the variable CC, else the first of cc, gcc and clang on the
   * PATH; null if it is not there.
   */
  public static @Nullable CCompiler find(@Nullable String given, BooleanSupplier cancelled) {
    String chosen = given != null ? given : System.getenv("CC");
    for (String name :
        chosen == null || chosen.isBlank()
            ? List.of("cc", "gcc", "clang")
            : List.of(chosen.strip())) {
      // CC may carry options, but a path may also hold spaces.
      List<String> words = locate(name) != null ? List.of(name) : List.of(name.split("\\s+", -1));
      Path program = locate(words.get(0));
      if (program != null) {
        return new CCompiler(
            Stream.concat(Stream.of(program.toString()), words.stream().skip(1)).toList(),
            cancelled);
      }
    }
    return null;
  }

  private static @Nullable Path locate(String name) {
    Stream<String> folders =
        name.contains("/") || name.contains(File.separator)
            ? Stream.of("")
            : Stream.of(
                Objects.requireNonNullElse(System.getenv("PATH"), "")
                    .split(File.pathSeparator, -1));
    return folders
        .flatMap(
            folder -> Stream.of(name, name + ".exe").map(file -> Path.of(folder).resolve(file)))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(Path::toAbsolutePath)
        .orElse(null);
  }

  /** What to do without a compiler. */
  public static String advice() {
    return "install GCC or Clang (Debian, Ubuntu: apt install gcc; macOS: xcode-select --install; Windows: MinGW-w64), or name one in CC";
  }

  /** This machine's FMI 2 platform. */
  public static String hostPlatform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    return system.startsWith("win") ? "win64" : system.startsWith("mac") ? "darwin64" : "linux64";
  }

  /** Builds a program or shared library in an empty folder, and returns its path. */
  public Path build(CSources sources, Path folder, String output, boolean shared)
      throws IOException {
    sources.writeTo(folder);
    List<CSources.File> units =
        sources.files().stream()
            .filter(file -> file.role() != CSources.Role.HEADER)
            .sorted(Comparator.comparingInt(file -> -file.bytes().length))
            .toList();
    List<String> link = new ArrayList<>(command);
    link.addAll(shared ? List.of("-shared", "-o", output) : List.of("-o", output));
    link.addAll(Parallel.map(units, unit -> object(unit, sources, folder)));
    link.addAll(sources.linkFlags());
    link.add("-lm");
    if (shared && hostPlatform().equals("linux64")) {
      link.add("-Wl,--no-undefined");
    }
    run(link, folder);
    return folder.resolve(output);
  }

  private String object(CSources.File unit, CSources sources, Path folder) throws IOException {
    boolean isFixed = unit.role() == CSources.Role.FIXED;
    String object = unit.name() + ".o";
    List<String> compile = new ArrayList<>(command);
    compile.addAll(FLAGS);
    compile.addAll(
        List.of(
            unit.bytes().length > LARGEST_OPTIMIZED && isFixed ? "-O0" : isFixed ? "-O2" : "-O1",
            "-c",
            "./" + unit.name(),
            "-o",
            object));
    Path kept = isFixed ? ObjectCache.place(compile, unit, sources) : null;
    if (kept != null && Files.isRegularFile(kept)) {
      return kept.toString();
    }
    run(compile, folder);
    if (kept != null) {
      ObjectCache.keep(folder.resolve(object), kept);
    }
    return object;
  }

  private void run(List<String> arguments, Path folder) throws IOException {
    ChildProcess.Outcome outcome = ChildProcess.run(arguments, folder, folder, cancelled);
    if (outcome.exitCode() != 0) {
      throw new ModelException(
          Code.C_COMPILER,
          Origin.NONE,
          "the C compiler failed:\n"
              + outcome.output().lines().limit(20).collect(Collectors.joining("\n")));
    }
  }
}
