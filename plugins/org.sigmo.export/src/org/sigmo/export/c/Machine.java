package org.sigmo.export.c;

import java.util.Locale;

/** A system and a processor, as in FMI 3's platform tuples. */
public record Machine(String processor, String system) {

  /** This machine's. */
  public static Machine host() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return new Machine(
        processor.equals("amd64") ? "x86_64" : processor,
        system.startsWith("win") ? "windows" : system.startsWith("mac") ? "darwin" : "linux");
  }

  public boolean isWindows() {
    return system.equals("windows");
  }

  boolean isDarwin() {
    return system.equals("darwin");
  }

  /** The name of its folder under binaries/ in an FMU of this version. */
  public String folder(int fmi) {
    return fmi == 2 && processor.equals("x86_64")
        ? (isWindows() ? "win" : system) + "64"
        : processor + "-" + system;
  }

  /** What the command line calls it. */
  public String label() {
    return processor.equals("x86_64") ? folder(2) : system + "-" + processor;
  }

  /** Of a shared library, with the dot. */
  public String extension() {
    return isWindows() ? ".dll" : isDarwin() ? ".dylib" : ".so";
  }
}
