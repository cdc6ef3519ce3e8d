package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;

/**
 * The functions of a generated file. They need only its head and each other's prototypes, so
 * several compilers can work on them at once.
 */
final class CFunctions {
  /** Fewer bytes are not worth another start of the compiler. */
  private static final int LEAST_SHARE = 30_000;

  /** It does not follow the processors, as every machine must make the same binary. */
  private static final int MOST_SHARES = 12;

  private final CBuffer prototypes = new CBuffer();
  private final List<String> definitions = new ArrayList<>();

  /** Defines a function; the signature begins with its type. */
  void define(String signature, String body) {
    define("SG_FUNCTION", signature, body);
  }

  /** Likewise, with another macro of the runtime for its linkage and attributes. */
  void define(String macro, String signature, String body) {
    prototypes.add(macro + " " + signature + ";\n");
    definitions.add(definition(signature, body));
  }

  /** Declares a function, and returns its definition for the rest of the file. */
  String declare(String signature, String body) {
    prototypes.add("SG_FUNCTION " + signature + ";\n");
    return definition(signature, body);
  }

  private static String definition(String signature, String body) {
    return "SG_LINKAGE " + signature + " {\n" + body + "}\n\n";
  }

  /** The file with these functions between its head and its rest. */
  GeneratedText between(String head, CBuffer rest) {
    CBuffer start = new CBuffer().add(head).add(prototypes).add('\n');
    List<CBuffer> shares = shares();
    CBuffer whole = new CBuffer().add(start);
    shares.forEach(whole::add);
    whole.add(rest);
    if (shares.size() < 2) {
      return new GeneratedText(whole, List.of(whole));
    }
    shares.add(0, rest);
    return new GeneratedText(
        whole,
        shares.stream()
            .map(share -> new CBuffer().add("#define SG_LINKAGE extern\n").add(start).add(share))
            .toList());
  }

  private List<CBuffer> shares() {
    long bytes = definitions.stream().mapToLong(String::length).sum();
    long size = Math.max(LEAST_SHARE, bytes / MOST_SHARES);
    List<CBuffer> shares = new ArrayList<>(List.of(new CBuffer()));
    for (String definition : definitions) {
      if (shares.get(shares.size() - 1).length() > size) {
        shares.add(new CBuffer());
      }
      shares.get(shares.size() - 1).add(definition);
    }
    return shares;
  }
}
