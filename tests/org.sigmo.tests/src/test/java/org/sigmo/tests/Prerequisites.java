package org.sigmo.tests;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Skips a test whose tool is not installed, and says so: Surefire alone only counts the skips. */
public final class Prerequisites {
  private Prerequisites() {}

  public static void require(boolean isPresent, String tool) {
    if (!isPresent) {
      String reason = "A test is skipped for lack of " + tool;
      System.err.println(reason);
      Assumptions.abort(reason);
    }
  }

  /** The first of some programs that is on the PATH. */
  public static String program(String... names) {
    String[] folders =
        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1);
    Optional<Path> found =
        Stream.of(names)
            .flatMap(name -> Stream.of(folders).map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), String.join(" or ", names) + " on the PATH");
    return found.orElseThrow().toString();
  }
}
