package org.sigmo.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Point;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.modelica.FrontEnd;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.ExternalCode;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.syntax.Source;

/**
 * Draws a model from its annotations (section 18.6 of the specification), with marks on it. Sheets
 * are drawn when they are asked for.
 */
public final class Diagram {
  private static final int MAX_WRITTEN = 8000;

  private final Context context = new Context(() -> false, ExternalCode.NONE);
  private final Instance root;
  private final Map<ClassDefinition, Sheet.Type> types = new HashMap<>();
  private MarkIndex index = new MarkIndex(List.of());

  /**
   * Takes a front end that has done nothing yet.
   *
   * @param model null if the files hold one model
   * @throws ModelException if the model is not found, or one of its base classes
   */
  public Diagram(FrontEnd frontEnd, @Nullable String model, Map<String, String> settings) {
    root = frontEnd.instantiate(model, settings, context);
  }

  /** The figures of a class's icon; none if it has no icon. The context is that of its scope. */
  public static List<Figure> icon(ClassRef type, Context context) {
    List<Figure> figures =
        Attributes.attempt(
            () -> {
              Instance members = type.primitive() == null ? type.asPackage() : null;
              var symbol =
                  new Symbol(
                      type,
                      "Icon",
                      new Macros("", type.name(), members),
                      members != null ? members.scope() : type.outside(),
                      system ->
                          Affine.TO_SCREEN.after(
                              Affine.fittingEvenly(
                                  system, List.of(new Point(-10, -10), new Point(10, 10)))),
                      context);
              return symbol.isBlank ? null : symbol.figures;
            });
    return figures == null ? List.of() : figures;
  }

  /** Whether the model has components to draw. */
  public synchronized boolean hasComponents() {
    return SheetDrawing.hasSheet(root);
  }

  /** Later sheets show these marks. */
  public synchronized void mark(List<Mark> marks) {
    index = new MarkIndex(marks);
  }

  /** The sheet of a component, given the names that lead to it; or of the last one that exists. */
  public synchronized Sheet sheet(List<String> path) {
    Instance instance = root;
    int depth = 0;
    for (String name : path) {
      Instance inner =
          instance.declared(name) instanceof Component component
              ? Symbol.instance(component)
              : null;
      if (inner == null) {
        break;
      }
      instance = inner;
      depth++;
    }
    return new SheetDrawing(
            List.copyOf(path.subList(0, depth)), instance, context, index, this::type)
        .draw();
  }

  private Sheet.Type type(ClassRef type) {
    return types.computeIfAbsent(
        type.definition(),
        definition -> {
          String text = Source.withoutAnnotations(definition);
          return new Sheet.Type(
              type.qualifiedName(),
              Source.origin(definition),
              text.length() > MAX_WRITTEN ? text.substring(0, MAX_WRITTEN) + "…" : text);
        });
  }
}
