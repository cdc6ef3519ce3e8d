package org.sigmo.export.c;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sigmo.graph.ExternalCall;

/** Declares each external routine once: by an {@code Include} annotation, or by our prototype. */
final class ExternalDeclarations {
  /** Other tools' code includes these, and libraries have come to rely on that. */
  private static final String USUAL_HEADERS =
      "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n";

  /** A comment, or a name that follows a type and is followed by parameters. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*|(?<=[\\w*)])\\s*+\\b(\\w++)\\s*+\\(");

  private record Routine(String prototype, List<String> includes, boolean needsDeclaration) {}

  private final Set<String> includes = new LinkedHashSet<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<String, Routine> routines = new LinkedHashMap<>();

  /**
   * Notes a routine of an external call.
   *
   * @param own the {@code Include} annotations that are meant to declare it
   */
  void add(ExternalCall call, String returned, String symbol, String formals, List<String> own) {
    Stream.concat(call.getIncludeDirectories().stream(), call.getSourceDirectories().stream())
        .map(Path::of)
        .forEach(folders::add);
    includes.addAll(own);
    if (!ExternalSources.isInMathLibrary(symbol)) {
      routines.merge(
          symbol,
          new Routine(
              returned + " " + symbol + "(" + formals + ");\n",
              own,
              !returned.equals("void") && !returned.equals("int")),
          (earlier, later) -> earlier.includes.isEmpty() ? later : earlier);
    }
  }

  String text() {
    var text = new StringBuilder(includes.isEmpty() ? "" : USUAL_HEADERS);
    includes.forEach(include -> text.append(include).append('\n'));
    var headers = new IncludedFiles(folders);
    Set<String> declared = declared(headers);
    routines.forEach(
        (symbol, routine) -> {
          Map<String, String> files = new HashMap<>();
          routine.includes.forEach(include -> headers.collect(include, files));
          boolean isUnknown =
              Stream.concat(routine.includes.stream(), files.values().stream())
                  .anyMatch(headers::leadsOutside);
          if (!declared.contains(symbol) && !isUnknown) {
            text.append(unlessMacro(symbol, routine.prototype));
          } else if (routine.needsDeclaration) {
            // Without a declaration, C would take the result for an int; this fails instead.
            text.append(
                unlessMacro(
                    symbol, "enum { sg_declares_%1$s = sizeof &%1$s };\n".formatted(symbol)));
          }
        });
    return text.toString();
  }

  /** A routine may be a header's macro. One that a source FMU only renames is still a function. */
  private static String unlessMacro(String symbol, String lines) {
    return "#if !defined(%1$s) || defined(SG_RENAMED_%1$s)\n%2$s#endif\n".formatted(symbol, lines);
  }

  private Set<String> declared(IncludedFiles headers) {
    Map<String, String> files = new HashMap<>();
    includes.forEach(include -> headers.collect(include, files));
    Set<String> names = new HashSet<>();
    Stream.concat(includes.stream(), files.values().stream())
        .flatMap(text -> DECLARATION.matcher(text).results())
        .filter(found -> found.group(1) != null)
        .forEach(found -> names.add(found.group(1)));
    return names;
  }
}
