package org.sigmo.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A stream of this process that may lead to a terminal. */
enum StandardStream {
  OUTPUT("/proc/self/fd/1"),
  ERROR("/proc/self/fd/2");

  private final String link;

  StandardStream(String link) {
    this.link = link;
  }

  /** Linux tells this of each stream; elsewhere Java tells it of input and output together. */
  boolean isTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of(link)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return Optional.ofNullable(System.console()).filter(StandardStream::isReal).isPresent();
    }
  }

  /** Some Javas after 21 have a console without a terminal. */
  private static boolean isReal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
