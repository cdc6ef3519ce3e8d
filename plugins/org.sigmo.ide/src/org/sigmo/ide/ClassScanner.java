package org.sigmo.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.syntax.Literals;

/** Lists a file's classes from its tokens alone, which is many times faster than parsing it. */
public final class ClassScanner {
  private static final Map<String, Symbol.Kind> KINDS =
      Map.of(
          "package",
          Symbol.Kind.PACKAGE,
          "operator",
          Symbol.Kind.PACKAGE,
          "model",
          Symbol.Kind.MODEL,
          "block",
          Symbol.Kind.MODEL,
          "class",
          Symbol.Kind.MODEL,
          "connector",
          Symbol.Kind.CONNECTOR,
          "record",
          Symbol.Kind.RECORD,
          "type",
          Symbol.Kind.TYPE,
          "function",
          Symbol.Kind.FUNCTION);
  private static final Set<String> PREFIXES =
      Set.of("encapsulated", "partial", "expandable", "operator", "pure", "impure");

  /** A class whose end is still to come. */
  private record Open(String name, String prefix, boolean isListed) {}

  private ClassScanner() {}

  /** Those at its top level and in its packages, in the order of the text. */
  public static List<ClassEntry> classes(SourceText source) {
    List<ClassEntry> found = new ArrayList<>();
    Deque<Open> open = new ArrayDeque<>(List.of(new Open("", within(source), true)));
    for (int i = 0, depth = 0; i < source.size(); i++) {
      Token token = source.token(i);
      depth = Math.max(0, depth + token.nesting());
      if (depth > 0 || token.kind() != Token.Kind.KEYWORD) {
        continue;
      }
      Symbol.Kind kind = KINDS.get(token.text());
      int name = source.token(i + 1).is("extends") ? i + 2 : i + 1;
      Open owner = open.element();
      if (token.is("end") && source.token(i + 1).is(owner.name)) {
        open.pop();
      } else if (kind != null && source.token(name).isName()) {
        String full = owner.prefix + source.token(name).text();
        if (owner.isListed) {
          found.add(new ClassEntry(full, kind, description(source, name + 1), origin(source, i)));
        }
        if (!source.token(name + 1).is("=")) {
          open.push(
              new Open(
                  source.token(name).text(),
                  full + ".",
                  owner.isListed && kind == Symbol.Kind.PACKAGE));
        }
      }
    }
    return found;
  }

  private static String within(SourceText source) {
    var prefix = new StringBuilder();
    for (int i = 1;
        source.token(0).is("within") && source.token(i).isName();
        i += source.token(i + 1).is(".") ? 2 : 1) {
      prefix.append(source.token(i).text()).append('.');
    }
    return prefix.toString();
  }

  /** That of a short definition follows what it stands for. */
  private static String description(SourceText source, int afterName) {
    int at = afterName;
    while (source.token(afterName).is("=")
        && !source.token(at).is(";")
        && source.token(at).kind() != Token.Kind.STRING) {
      at = Math.max(at, source.token(at).nesting() > 0 ? source.partner(at) : at) + 1;
    }
    String text = source.token(at).text();
    return text.matches("(?s)\".*[^\\\\]\"") ? Literals.string(text) : "";
  }

  private static Origin origin(SourceText source, int keyword) {
    int first = keyword;
    while (PREFIXES.contains(source.token(first - 1).text())) {
      first--;
    }
    return source.origin(source.token(first).start());
  }
}
