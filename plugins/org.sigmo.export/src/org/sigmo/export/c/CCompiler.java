package org.sigmo.export.c;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Parallel;
import org.sigmo.graph.diagnostics.ModelException;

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

  private static final String EXPORTS = "exports.map";

  private final List<String> command;
  private final Machine platform;
  private final BooleanSupplier cancelled;

  private CCompiler(List<String> command, Machine platform, BooleanSupplier cancelled) {
    this.command = command;
    this.platform = platform;
    this.cancelled = cancelled;
  }

  /**
   * The given compiler, else that of the variable CC, else the first of cc, gcc and clang on the
   * PATH; null if it is not there.
   */
  public static @Nullable CCompiler find(@Nullable String given, BooleanSupplier cancelled) {
    return first(
        given != null ? given : System.getenv("CC"),
        List.of("cc", "gcc", "clang"),
        Machine.host(),
        cancelled);
  }

  /**
   * A compiler for another platform: that of a variable such as CC_WIN64, else the usual one on the
   * PATH; null if it is not there.
   */
  public static @Nullable CCompiler findCross(Machine platform, BooleanSupplier cancelled) {
    List<String> usual =
        platform.isWindows()
            ? List.of("x86_64-w64-mingw32-gcc", "x86_64-w64-mingw32-clang")
            : platform.isDarwin()
                ? List.of(Machine.host().isDarwin() ? "clang -arch x86_64" : "o64-clang")
                : List.of(platform.processor() + "-linux-gnu-gcc");
    return first(System.getenv(variable(platform)), usual, platform, cancelled);
  }

  private static String variable(Machine platform) {
    return "CC_" + platform.label().toUpperCase(Locale.ROOT).replace('-', '_');
  }

  private static @Nullable CCompiler first(
      @Nullable String chosen, List<String> usual, Machine platform, BooleanSupplier cancelled) {
    for (String name : chosen == null || chosen.isBlank() ? usual : List.of(chosen.strip())) {
      // CC may carry options, but a path may also hold spaces.
      List<String> words = locate(name) != null ? List.of(name) : List.of(name.split("\\s+", -1));
      Path program = locate(words.get(0));
      if (program != null) {
        return new CCompiler(
            Stream.concat(Stream.of(program.toString()), words.stream().skip(1)).toList(),
            platform,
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
                    .replace("\"", "")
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

  /** What to do without a compiler for a platform. */
  public static String advice(Machine platform) {
    return platform.equals(Machine.host())
        ? advice()
        : "install a cross compiler"
            + (platform.isWindows() ? " (Debian, Ubuntu: apt install gcc-mingw-w64-x86-64)" : "")
            + (platform.label().equals("linux-aarch64")
                ? " (Debian, Ubuntu: apt install gcc-aarch64-linux-gnu)"
                : "")
            + ", or name one in "
            + variable(platform);
  }

  /** This machine's FMI 2 platform. */
  public static String hostPlatform() {
    return Machine.host().folder(2);
  }

  public Machine platform() {
    return platform;
  }

  /**
   * Builds a program, or a shared library that exports the FMI functions alone, in an empty folder.
   * Returns its path.
   */
  public Path build(CSources given, Path folder, String output, boolean shared) throws IOException {
    CSources sources = given.split();
    sources.writeTo(folder);
    List<CSources.File> units =
        sources.files().stream()
            .filter(file -> file.role() != CSources.Role.HEADER)
            .sorted(Comparator.comparingLong(file -> -file.content().length()))
            .toList();
    List<String> link = new ArrayList<>(command);
    link.addAll(List.of("-o", output));
    var cache = new ObjectCache(sources);
    link.addAll(Parallel.map(units, unit -> object(unit, cache, folder)));
    link.addAll(sources.linkFlags(platform));
    link.add("-lm");
    List<Path> neighbours = sources.sharedLibraries(platform);
    if (shared) {
      link.addAll(libraryFlags(!neighbours.isEmpty()));
      // Shared libraries call back ModelicaError and the like.
      Files.writeString(
          folder.resolve(EXPORTS),
          "{ global: fmi2*; fmi3*; "
              + (neighbours.isEmpty() ? "" : "Modelica*; ")
              + "local: *; };\n");
    } else {
      for (Path library : neighbours) {
        Files.copy(
            library, folder.resolve(library.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
      link.addAll(besideFlags(!neighbours.isEmpty()));
    }
    run(link, folder);
    return folder.resolve(output);
  }

  private List<String> libraryFlags(boolean hasNeighbours) {
    if (platform.isWindows()) {
      // Without a time stamp, equal input gives equal bytes.
      return List.of(
          "-shared", "-s", "-static-libgcc", "-Wl,--no-insert-timestamp", "-Wl,-Bstatic");
    }
    List<String> flags =
        new ArrayList<>(
            platform.isDarwin()
                ? List.of("-shared", "-Wl,-x", "-Wl,-exported_symbol,_fmi*")
                : List.of(
                    "-shared", "-s", "-Wl,--no-undefined", "-Wl,--version-script=" + EXPORTS));
    flags.addAll(besideFlags(hasNeighbours));
    return flags;
  }

  /**
   * Makes a binary, and the libraries beside it, look for libraries there. Windows does so anyway.
   */
  private List<String> besideFlags(boolean hasNeighbours) {
    if (!hasNeighbours || platform.isWindows()) {
      return List.of();
    }
    return List.of(
        platform.isDarwin() ? "-Wl,-rpath,@loader_path" : "-Wl,--disable-new-dtags,-rpath,$ORIGIN");
  }

  private String object(CSources.File unit, ObjectCache cache, Path folder) throws IOException {
    boolean isFixed = unit.role() == CSources.Role.FIXED;
    String object = "./" + unit.name() + ".o";
    List<String> compile = new ArrayList<>(command);
    compile.addAll(FLAGS);
    if (platform.isWindows()) {
      compile.add("-D__USE_MINGW_ANSI_STDIO=1");
    }
    compile.addAll(optimization(unit));
    compile.addAll(List.of("-c", "./" + unit.name(), "-o", object));
    Path kept = isFixed ? cache.place(compile, unit) : null;
    if (kept != null && Files.isRegularFile(kept)) {
      return kept.toString();
    }
    run(compile, folder);
    if (kept != null) {
      ObjectCache.keep(folder.resolve(object), kept);
    }
    return object;
  }

  private static List<String> optimization(CSources.File unit) {
    if (unit.role() != CSources.Role.FIXED) {
      return List.of("-O1");
    }
    return unit.content().length() > LARGEST_OPTIMIZED
        ? List.of("-O0")
        : List.of("-O2", "-ftree-vectorize");
  }

  private void run(List<String> arguments, Path folder) throws IOException {
    ChildProcess.Outcome outcome = ChildProcess.run(arguments, folder, folder, cancelled);
    if (outcome.exitCode() != 0) {
      throw new ModelException(CompilerOutput.diagnostic(outcome.output()));
    }
  }
}
