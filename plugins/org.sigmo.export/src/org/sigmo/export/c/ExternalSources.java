package org.sigmo.export.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.graph.ExternalCall;
import org.sigmo.graph.Function;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.runtime.RuntimeFiles;

/**
 * The C files that a model's external functions need, found in their libraries' source folders: the
 * files that define the routines, those that define what these call, and the headers they include.
 */
public final class ExternalSources {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?m)^(?!static\\b|typedef\\b)(?:[A-Za-z_][\\w \\t*]*?[ \\t*])?(\\w+)\\s*\\([^;{}]*\\)\\s*\\{");
  private static final Pattern CALL = Pattern.compile("\\b([A-Za-z_]\\w*+)\\s*\\(");
  private static final Pattern UTILITY =
      Pattern.compile("Modelica(V?Format)?(Message|Warning|Error)");

  private static final Set<String> LAPACK = Set.of("dgesv", "dgetrf", "dgetrs", "dgetri", "dgelsy");
  private static final Set<String> MATH =
      Set.of(
          "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "asinh",
          "acosh", "atanh", "exp", "expm1", "log", "log1p", "log2", "log10", "pow", "sqrt", "cbrt",
          "hypot", "fabs", "floor", "ceil", "round", "trunc", "fmod", "fmin", "fmax", "erf", "erfc",
          "tgamma", "lgamma");

  private final Set<Path> folders = new LinkedHashSet<>();
  private final IncludedFiles headers = new IncludedFiles(folders);
  private final Map<String, Path> definitions = new HashMap<>();
  private final Map<String, String> files = new TreeMap<>();
  private final Set<String> compiled = new TreeSet<>();

  /** Each routine's flags keep their order, since a static library must precede those it uses. */
  private final Set<List<String>> linkFlags = new LinkedHashSet<>();

  public ExternalSources(List<Function> functions) {
    for (Function function : functions) {
      ExternalCall external = function.getExternal();
      Stream.concat(
              external.getIncludeDirectories().stream(), external.getSourceDirectories().stream())
          .map(Path::of)
          .forEach(this::index);
    }
    functions.forEach(this::add);
    if (files.containsKey(StandardSources.MAT_FILE)) {
      addZlib();
    }
    files.replaceAll(StandardSources::configured);
    if (compiled.stream().map(files::get).anyMatch(text -> text.contains("extern int usertab("))
        && !definitions.containsKey("usertab")) {
      files.put("usertab.c", StandardSources.NO_USER_TABLES);
      compiled.add("usertab.c");
    }
  }

  static boolean isInMathLibrary(String symbol) {
    return MATH.contains(symbol);
  }

  /** The text of each source and header, as ISO 8859-1, by its relative name. */
  public Map<String, String> files() {
    return files;
  }

  /** The names of those that are compiled by themselves. */
  public Set<String> compiled() {
    return compiled;
  }

  /** For the routines that have no source: the linker's flags for their libraries. */
  public List<String> linkFlags() {
    return linkFlags.stream().flatMap(List::stream).toList();
  }

  /**
   * The standard library reads and writes compressed MAT files with the zlib beside its sources.
   */
  private void addZlib() {
    Path zlib =
        folders.stream()
            .map(folder -> folder.resolve("zlib"))
            .filter(Files::isDirectory)
            .findFirst()
            .orElse(null);
    if (zlib != null) {
      folders.add(zlib);
      files.merge(StandardSources.MAT_FILE, "#define HAVE_ZLIB 1\n", (text, flag) -> flag + text);
      StandardSources.ZLIB.forEach(name -> compile(zlib.resolve(name + ".c")));
    }
  }

  private void index(Path folder) {
    if (!Files.isDirectory(folder) || !folders.add(folder)) {
      return;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(file -> file.toString().endsWith(".c"))
          .sorted()
          .forEach(
              file ->
                  DEFINITION
                      .matcher(IncludedFiles.read(file))
                      .results()
                      .forEach(found -> definitions.putIfAbsent(found.group(1), file)));
    } catch (IOException e) {
      throw TextFiles.failure("read", folder, e);
    }
  }

  private void add(Function function) {
    ExternalCall external = function.getExternal();
    Stream.concat(external.getIncludes().stream(), external.getDestructorIncludes().stream())
        .forEach(include -> headers.collect(include, files));
    for (String symbol :
        Stream.of(external.getSymbol(), external.getDestructor())
            .filter(Objects::nonNull)
            .toList()) {
      boolean isFortran = !external.getLanguage().startsWith("C");
      Path source = definitions.get(isFortran ? symbol + "_" : symbol);
      if (source != null) {
        boolean shipsBinary =
            external.getLibraries().stream()
                .anyMatch(
                    library ->
                        isPrebuilt(library, external) && !StandardSources.isStandard(library));
        // A source that needs a build of its own gives way to the binary that came of it.
        if (!shipsBinary || headers.suffice(IncludedFiles.read(source))) {
          compile(source);
        }
        // The source may also wrap a library that has none.
        link(external, library -> shipsBinary && isPrebuilt(library, external));
      } else if (isFortran && LAPACK.contains(symbol)) {
        addRuntimeFile("sigmo_lapack.c");
      } else if (symbol.startsWith("sigmo_transport_")) {
        addRuntimeFile("sigmo_transport.c");
      } else if (!UTILITY.matcher(symbol).matches()) {
        link(
            external,
            library -> !StandardSources.isStandard(library) || isPrebuilt(library, external));
        if (isFortran && (external.getLibraries().isEmpty() || linkFlags().contains("-llapack"))) {
          linkFlags.add(List.of("-llapack", "-lblas"));
        }
      }
    }
  }

  private void link(ExternalCall external, Predicate<String> isNeeded) {
    List<String> libraries =
        external.getLibraries().stream()
            .filter(isNeeded)
            // The standard library writes both Lapack and lapack.
            .map(library -> "-l" + (library.equalsIgnoreCase("lapack") ? "lapack" : library))
            .toList();
    if (!libraries.isEmpty()) {
      binaryFolders(external).forEach(folder -> linkFlags.add(List.of("-L" + folder)));
      linkFlags.add(libraries);
    }
  }

  private static Stream<Path> binaryFolders(ExternalCall external) {
    return external.getLibraryDirectories().stream()
        .flatMap(folder -> Stream.of(Path.of(folder, CCompiler.hostPlatform()), Path.of(folder)));
  }

  private static boolean isPrebuilt(String library, ExternalCall external) {
    return binaryFolders(external).anyMatch(folder -> holds(folder, library));
  }

  /** Whether a folder has a library for this machine. */
  static boolean holds(Path folder, String library) {
    String shared = library + Machine.host().extension();
    return Stream.of("lib" + library + ".a", "lib" + shared, shared)
        .map(folder::resolve)
        .anyMatch(Files::exists);
  }

  private void compile(Path file) {
    String name = String.valueOf(file.getFileName());
    // A file that an Include annotation has taken in is already part of the model.
    if (!files.containsKey(name)) {
      String text = IncludedFiles.read(file);
      files.put(name, text);
      compiled.add(name);
      headers.collect(text, files);
      CALL.matcher(text)
          .results()
          .map(call -> definitions.get(call.group(1)))
          .filter(Objects::nonNull)
          .distinct()
          .toList()
          .forEach(this::compile);
    }
  }

  private void addRuntimeFile(String name) {
    if (compiled.add(name)) {
      files.put(name, new String(RuntimeFiles.content(name), StandardCharsets.ISO_8859_1));
    }
  }
}
