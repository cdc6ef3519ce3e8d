package org.sigmo.export.c;

import java.util.List;
import java.util.regex.Pattern;

/** What the C sources of the standard library expect of the tool that builds them. */
final class StandardSources {
  static final String MAT_FILE = "ModelicaMatIO.c";

  /** The files of its zlib that compressed MAT files need. */
  static final List<String> ZLIB =
      List.of(
          "adler32",
          "compress",
          "crc32",
          "deflate",
          "inffast",
          "inflate",
          "inftrees",
          "trees",
          "uncompr",
          "zutil");

  /** Its tables call a function that the user may supply. */
  static final String NO_USER_TABLES =
      """
      #include "ModelicaUtilities.h"
      #if defined(__GNUC__) && !defined(_WIN32)
      __attribute__((weak))
      #endif
      int usertab(char *name, int kind, int size[], int *by_columns, double **table) {
        (void)kind, (void)size, (void)by_columns, (void)table;
        ModelicaFormatError("the table %s has no file, and there is no function usertab", name);
        return 1;
      }
      """;

  /** Before 4.1.0, createDirectory asks realpath for a folder that does not exist yet. */
  private static final String LENIENT_REALPATH =
      """
      #ifndef _WIN32
      #include <stdio.h>
      #include <stdlib.h>
      #include <unistd.h>
      static char *lenient_realpath(const char *name, char *full) {
        char here[1024] = "";
        if (realpath(name, full)) return full;
        if (name[0] != '/' && !getcwd(here, sizeof here)) return NULL;
        return snprintf(full, sizeof here, "%s%s%s", here, *here ? "/" : "", name) < (int)sizeof here ? full : NULL;
      }
      #define realpath lenient_realpath
      #endif
      """;

  private static final Pattern LIBRARY =
      Pattern.compile("Modelica(ExternalC|IO|MatIO|StandardTables)|zlib");

  private StandardSources() {}

  /** Whether a library is one that these sources make. */
  static boolean isStandard(String library) {
    return LIBRARY.matcher(library).matches();
  }

  /** A file's text as it is compiled. */
  static String configured(String name, String text) {
    return switch (name) {
      // Without this, 4.1.0 asks for an snprintf of its own.
      case MAT_FILE -> "#define STDC99\n" + text;
      case "ModelicaInternal.c" ->
          text.contains("tempName = realpath(name, localbuf);\n#else")
              ? LENIENT_REALPATH + text
              : text;
      default -> text;
    };
  }
}
