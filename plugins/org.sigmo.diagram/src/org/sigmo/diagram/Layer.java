package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Point;
import org.sigmo.modelica.ast.ArrayLiteral;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.Element;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Extends;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Clauses;

/** The icon or the diagram of a class, with what it inherits. */
final class Layer {
  private static final Box DEFAULT_EXTENT = new Box(new Point(-100, -100), new Point(100, 100));
  private static final int MAX_DEPTH = 64;

  /** The text of the class or of a base class, and the map from its coordinates to the class's. */
  record Part(ClassDefinition definition, Scope scope, Affine map, boolean showsPrimitives) {}

  /**
   * A component, with the declaration that places it.
   *
   * @param placement its entries; none if it has no Placement
   */
  record Placed(Component component, Annotations placement, Part part) {
    boolean hasPlacement() {
      return !placement.names().isEmpty();
    }
  }

  final Box extent;
  final List<Part> parts = new ArrayList<>();

  private final String name;
  private final @Nullable Instance instance;
  private final Scope outside;
  private final Context context;

  /**
   * The layer of this name: Icon or Diagram.
   *
   * @param instance gives the parameters; null for a class that has no members
   * @param outside evaluates what such a class writes
   */
  Layer(String name, ClassRef type, @Nullable Instance instance, Scope outside, Context context) {
    this.name = name;
    this.instance = instance;
    this.outside = outside;
    this.context = context;
    extent = Objects.requireNonNullElse(collect(type, true, 0, parts), DEFAULT_EXTENT);
  }

  /**
   * Lists a class's parts, those of its bases first. Returns its coordinate system, if it has one.
   */
  private @Nullable Box collect(
      ClassRef type, boolean showsPrimitives, int depth, List<Part> into) {
    if (type.isPredefined() || depth > MAX_DEPTH) {
      return null;
    }
    ClassDefinition definition = type.definition();
    Scope scope =
        instance == null
            ? outside
            : instance.scopes().stream()
                .filter(own -> own.type().definition().equals(definition))
                .findFirst()
                .orElse(instance.scope());
    List<Point> corners =
        Attributes.of(
                Annotations.of(definition).inside(name).inside("coordinateSystem"), scope, context)
            .extent();
    Box own = Box.around(corners);
    List<@Nullable Box> systems = new ArrayList<>();
    systems.add(own.width() > 0 && own.height() > 0 ? own : null);
    systems.add(
        inherit(
            Attributes.attempt(type::shortBase),
            Annotations.of(definition),
            scope,
            showsPrimitives,
            depth,
            into));
    for (Element element : Clauses.elements(definition)) {
      if (element instanceof Extends clause) {
        ClassRef base =
            Attributes.attempt(
                () ->
                    Lookup.type(
                        instance == null ? type.asPackage().scope() : scope, clause.getBase()));
        systems.add(
            inherit(
                base, Annotations.of(clause.getAnnotation()), scope, showsPrimitives, depth, into));
      }
    }
    into.add(new Part(definition, scope, Affine.IDENTITY, showsPrimitives));
    return systems.stream().filter(Objects::nonNull).findFirst().orElse(null);
  }

  private @Nullable Box inherit(
      @Nullable ClassRef base,
      Annotations clause,
      Scope scope,
      boolean showsPrimitives,
      int depth,
      List<Part> into) {
    Attributes mapping = Attributes.of(clause.inside(name + "Map"), scope, context);
    List<Part> inherited = new ArrayList<>();
    Box system =
        base == null
            ? null
            : collect(
                base,
                showsPrimitives && mapping.flag("primitivesVisible", true),
                depth + 1,
                inherited);
    boolean isMapped = mapping.extent().stream().anyMatch(corner -> corner.length() > 0);
    Affine map =
        isMapped
            ? Affine.fittingEvenly(
                Objects.requireNonNullElse(system, DEFAULT_EXTENT), mapping.extent())
            : Affine.IDENTITY;
    for (Part part : inherited) {
      if (map.scale() > 0
          && into.stream().noneMatch(other -> other.definition.equals(part.definition))) {
        into.add(new Part(part.definition, part.scope, map.after(part.map), part.showsPrimitives));
      }
    }
    return isMapped ? null : system;
  }

  /** Its graphical primitives. */
  List<Figure> figures(Affine map, Macros macros) {
    List<Figure> figures = new ArrayList<>();
    for (Part part : parts) {
      if (part.showsPrimitives
          && Annotations.of(part.definition).inside(name).value("graphics")
              instanceof ArrayLiteral graphics) {
        for (Expression item : graphics.getElements()) {
          if (item instanceof Call call) {
            new Primitives(Attributes.of(call, part.scope, context), map.after(part.map), figures)
                .draw(Attributes.lastName(call.getFunction()), macros);
          }
        }
      }
    }
    return figures;
  }

  /**
   * Its components in the order of the text. A redeclaration without a Placement keeps the earlier
   * one.
   */
  List<Placed> components() {
    Map<String, Placed> found = new LinkedHashMap<>();
    for (Part part : parts) {
      for (Element element : Clauses.elements(part.definition)) {
        if (element instanceof Definition definition && definition.getClause() != null) {
          for (Declaration declaration : definition.getClause().getDeclarations()) {
            if (instance != null
                && instance.declared(declaration.getName()) instanceof Component component) {
              var placed =
                  new Placed(
                      component,
                      Annotations.of(declaration.getComment()).inside("Placement"),
                      part);
              placed =
                  placed.hasPlacement()
                      ? placed
                      : new Placed(
                          component,
                          Annotations.of(definition.getComment()).inside("Placement"),
                          part);
              found.merge(
                  component.name(),
                  placed,
                  (earlier, later) -> later.hasPlacement() ? later : earlier);
            }
          }
        }
      }
    }
    return List.copyOf(found.values());
  }
}
