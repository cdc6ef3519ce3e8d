package org.sigmo.export.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.Origin;

/** Words the failure of a C compiler, with a hint where a library is at fault. */
final class CompilerOutput {
  private static final Pattern MISSING =
      Pattern.compile("(?:cannot find|unable to find library|library not found for) -l([\\w.+-]+)");
  private static final Pattern UNREADABLE =
      Pattern.compile("(/[^:\\n]+): file format not recognized");
  private static final int LARGEST_POINTER = 1024;

  private CompilerOutput() {}

  static Diagnostic diagnostic(String output) {
    Diagnostic error =
        Diagnostic.error(
            Code.C_COMPILER,
            Origin.NONE,
            "the C compiler failed:\n"
                + output
                    .lines()
                    .filter(line -> !line.contains("tmpnam") && !line.contains("temporaryFileName"))
                    .limit(20)
                    .collect(Collectors.joining("\n")));
    if (output.contains("-llapack")) {
      return error.withHint("the model needs LAPACK (Debian, Ubuntu: apt install liblapack-dev)");
    }
    Matcher missing = MISSING.matcher(output);
    if (missing.find()) {
      return error.withHint(
          "an external function needs the library "
              + missing.group(1)
              + "; install it, or name its folder in LIBRARY_PATH and LD_LIBRARY_PATH");
    }
    Matcher unreadable = UNREADABLE.matcher(output);
    return unreadable.find() && isPointer(Path.of(unreadable.group(1)))
        ? error.withHint(
            "that file is only a pointer of Git LFS; run git lfs pull there, or use the library's release")
        : error;
  }

  private static boolean isPointer(Path file) {
    try {
      return Files.size(file) < LARGEST_POINTER
          && Files.readString(file, StandardCharsets.ISO_8859_1).contains("git-lfs");
    } catch (IOException e) {
      return false;
    }
  }
}
