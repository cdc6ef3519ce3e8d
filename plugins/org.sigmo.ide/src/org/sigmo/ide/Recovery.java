package org.sigmo.ide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.syntax.EditedSources;
import org.sigmo.modelica.syntax.SourceParser;

/**
 * Gets a syntax tree from half-written text, by blanking out statements. Offsets stay as they are.
 */
final class Recovery {
  private static final int MAX_ATTEMPTS = 6;
  private static final Set<String> BOUNDARIES =
      Set.of(";", "equation", "algorithm", "public", "protected");
  private static final Set<String> CLASSES =
      Set.of("model", "block", "class", "record", "connector", "function", "package");

  private Recovery() {}

  /** The tree, or null if the text is beyond repair. */
  static @Nullable StoredDefinition parse(SourceText source) {
    try {
      return EditedSources.parse(source.file(), source.text());
    } catch (ModelException e) {
      return repaired(source);
    } catch (StackOverflowError e) {
      return null;
    }
  }

  /** The tree without the statement that is being typed at an offset, or null. */
  static @Nullable StoredDefinition parseAround(SourceText source, int offset) {
    int index = source.before(offset);
    boolean begun =
        source.line(source.token(index).start()) == source.line(offset)
            && !BOUNDARIES.contains(source.token(index).text());
    StoredDefinition tree = begun ? repaired(without(source, index)) : null;
    return tree != null ? tree : parse(source);
  }

  private static @Nullable StoredDefinition repaired(SourceText broken) {
    SourceText source = broken;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      try {
        return SourceParser.parse(
            source.file().toString(), source.text().replaceAll("\r(?!\n)", "\n"));
      } catch (ModelException e) {
        source = mended(source, source.offset(e.diagnostics().get(0).origin()));
      } catch (StackOverflowError e) {
        return null;
      }
    }
    return null;
  }

  private static SourceText mended(SourceText source, int error) {
    int index = source.before(error + 1);
    String open =
        index >= source.size() - 1 && source.token(index).is(";") ? openClass(source) : null;
    if (open != null) {
      return new SourceText(source.file(), source.text() + "\nend " + open + ";");
    }
    // What lacks its semicolon shows only at the next line's first token.
    Token previous = source.token(index - 1);
    boolean unfinished =
        !BOUNDARIES.contains(previous.text())
            && !endsHeader(source, index - 1)
            && source.line(previous.start()) < source.line(error);
    return without(source, unfinished ? index - 1 : index);
  }

  /** The innermost class that has no end, or null. */
  private static @Nullable String openClass(SourceText source) {
    Deque<String> open = new ArrayDeque<>();
    for (int i = 0; i < source.size(); i++) {
      Token next = source.token(i + 1);
      if (CLASSES.contains(source.token(i).text())
          && next.isName()
          && !source.token(i + 2).is("=")) {
        open.push(next.text());
      } else if (source.token(i).is("end") && next.text().equals(open.peek())) {
        open.pop();
      }
    }
    return open.peek();
  }

  private static boolean endsHeader(SourceText source, int index) {
    int name = source.token(index).kind() == Token.Kind.STRING ? index - 1 : index;
    return source.token(name).isName()
        && CLASSES.contains(source.token(name - 1).text())
        && !source.token(index + 1).is("=")
        && source.token(index + 1).kind() != Token.Kind.STRING;
  }

  /**
   * Blanks the statement of a token. Without a semicolon, it ends with the line, unless a bracket
   * is open and closed later.
   */
  private static SourceText without(SourceText source, int index) {
    int first = index;
    while (!BOUNDARIES.contains(source.token(first - 1).text())
        && !endsHeader(source, first - 1)
        && !source.token(first - 1).is("then")
        && !source.token(first - 1).is("loop")) {
      first--;
    }
    int last = index;
    for (int i = first; i <= last; i++) {
      if (source.token(i).nesting() > 0) {
        last = Math.max(last, source.partner(i));
      }
    }
    int line = source.line(source.token(last).start());
    while (!source.token(last).is(";")
        && last + 1 < source.size()
        && source.line(source.token(last + 1).start()) == line) {
      last++;
    }
    char[] chars = source.text().toCharArray();
    for (int i = source.token(first).start();
        i < Math.min(chars.length, source.token(last).end());
        i++) {
      chars[i] = chars[i] == '\n' || chars[i] == '\r' ? chars[i] : ' ';
    }
    return new SourceText(source.file(), new String(chars));
  }
}
