package org.sigmo.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.sigmo.api.Input;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.diagram.Diagram;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.FrontEnd;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.ExternalCode;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.GlobalScope;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.syntax.Literals;

/** Diagrams and icons, of the texts as they are in the editors. */
public final class Drawings {
  private Drawings() {}

  /**
   * A model's diagram, with its analysis.
   *
   * @throws ModelException if there is nothing to draw from
   */
  public static Diagram diagram(
      Workspace workspace, SourceText source, String model, BooleanSupplier cancelled) {
    Input input = workspace.input(source).model(model);
    var diagram =
        new Diagram(
            new FrontEnd(
                List.of(source.file()),
                workspace.texts(source),
                input.libraryPath(),
                warning -> {},
                cancelled),
            model,
            Map.of());
    if (diagram.hasComponents()) {
      diagram.mark(
          new Sigmo(
                  input,
                  new Listener() {
                    @Override
                    public boolean isCancelled() {
                      return cancelled.getAsBoolean();
                    }
                  })
              .marks());
    }
    return diagram;
  }

  /** A class's icon, about 20 units wide around the origin; no figures if it has none. */
  public static List<Figure> icon(Workspace workspace, ClassEntry entry) {
    var context = new Context(() -> false, ExternalCode.NONE);
    ClassRef type =
        Resolver.attempt(
            () -> {
              Path file = Path.of(entry.origin().file());
              var libraries =
                  new Libraries(List.of(file), workspace.libraryPath(file), workspace::parseWhole);
              return Lookup.global(
                  new GlobalScope(libraries, context, warning -> {}),
                  Literals.split(entry.name()),
                  Origin.NONE);
            });
    return type == null ? List.of() : Diagram.icon(type, context);
  }
}
