package org.sigmo.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.instance.GlobalScope;

/**
 * A place where a class or component is named.
 *
 * @param line the text of its line
 */
public record Usage(Origin origin, int length, String line, boolean isDeclaration) {
  /**
   * Those of what the identifier at an offset stands for: in the workspace's projects, in the open
   * texts, and in the file's own package or else beside it.
   *
   * @throws CancellationException once it is cancelled
   */
  public static List<Usage> of(
      Workspace workspace, SourceText source, int offset, BooleanSupplier cancelled) {
    Token name = source.nameAt(offset);
    Description meant = Description.at(workspace, source, offset);
    Origin definition = meant == null ? null : meant.origin();
    List<Usage> found = new ArrayList<>();
    if (name == null || definition == null) {
      return found;
    }
    for (Path file : workspace.filesAround(source.file())) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      SourceText text =
          file.equals(source.file()) ? source : Resolver.attempt(() -> workspace.text(file));
      if (text != null && text.text().contains(name.text())) {
        collect(workspace, text, name.text(), definition, found);
      }
    }
    return found;
  }

  private static void collect(
      Workspace workspace, SourceText source, String name, Origin definition, List<Usage> found) {
    StoredDefinition tree = Recovery.parse(source);
    GlobalScope globals =
        tree == null ? null : Resolver.attempt(() -> workspace.globals(source, tree));
    boolean awaitsDeclaration = source.holds(definition);
    for (int i = 0; globals != null && i < source.size(); i++) {
      Token token = source.token(i);
      if (!token.is(name) || source.token(i - 1).is("end")) {
        continue;
      }
      boolean isDeclaration = awaitsDeclaration && token.start() >= source.offset(definition);
      awaitsDeclaration &= !isDeclaration;
      int index = i;
      Description meant =
          Resolver.attempt(
              () -> Description.of(new Resolver(source, globals, token.start()).at(index)));
      if (isDeclaration
          || (meant != null
              && meant.origin() != null
              && meant.origin().in("").equals(definition.in("")))) {
        Span line = source.lineSpan(source.line(token.start()));
        found.add(
            new Usage(
                source.origin(token.start()),
                name.length(),
                source.text().substring(line.start(), line.end()).strip(),
                isDeclaration));
      }
    }
  }
}
