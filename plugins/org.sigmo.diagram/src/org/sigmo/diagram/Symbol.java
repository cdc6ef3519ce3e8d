package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Figure.Fill;
import org.sigmo.diagram.figure.Figure.Shape;
import org.sigmo.diagram.figure.Figure.Stroke;
import org.sigmo.diagram.figure.Point;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;

/** A component or class as others see it: its icon, with its connectors. */
final class Symbol {
  private static final int INK = 0xFF35507A;
  private static final int MISSING = 0xFFD32F2F;

  final List<Figure> figures = new ArrayList<>();

  /** Where its connectors are on the screen, by name. */
  final Map<String, Point> ports = new HashMap<>();

  /** Around its coordinate system, on the screen. */
  final Box box;

  /** Whether its class draws nothing, so that a plain box stands in. */
  boolean isBlank = true;

  private final Context context;

  /**
   * Draws a class.
   *
   * @param type null if the class is not found
   * @param layerName Icon, or Diagram for a connector within a diagram
   * @param place gives the map to the screen for the layer's coordinate system
   */
  Symbol(
      @Nullable ClassRef type,
      String layerName,
      Macros macros,
      Scope outside,
      Function<Box, Affine> place,
      Context context) {
    this.context = context;
    if (type == null) {
      var extent = new Box(new Point(-1, -1), new Point(1, 1));
      box = Box.around(place.apply(extent).of(extent.corners()));
      standIn(macros, MISSING, false);
      return;
    }
    var layer = new Layer(layerName, type, macros.instance(), outside, context);
    List<Figure> drawn = layer.figures(place.apply(layer.extent), macros);
    if (drawn.isEmpty() && !layerName.equals("Icon")) {
      layer = new Layer("Icon", type, macros.instance(), outside, context);
      drawn = layer.figures(place.apply(layer.extent), macros);
    }
    Affine map = place.apply(layer.extent);
    box = Box.around(map.of(layer.extent.corners()));
    figures.addAll(drawn);
    isBlank = drawn.isEmpty();
    if (isBlank) {
      standIn(macros, INK, type.restriction().isConnector());
    }
    if (!type.restriction().isConnector()) {
      connectors(layer, map);
    }
  }

  /** The instance whose parameters a component's drawing shows; null if it has no members. */
  static @Nullable Instance instance(Component component) {
    Instance own =
        Attributes.attempt(
            () -> component.isPrimitive() || component.count() == 0 ? null : component.element(0));
    return own != null
        ? own
        : Attributes.attempt(
            () -> component.isPrimitive() ? null : component.classRef().asPackage());
  }

  static Symbol of(
      Component component,
      String layerName,
      String name,
      Function<Box, Affine> place,
      Context context) {
    ClassRef type = Attributes.attempt(component::classRef);
    return new Symbol(
        type,
        layerName,
        new Macros(name, type == null ? "?" : type.name(), instance(component)),
        component.scope(),
        place,
        context);
  }

  static boolean isPresent(Component component) {
    return !Boolean.FALSE.equals(Attributes.attempt(component::isPresent));
  }

  static boolean isConnector(Component component) {
    return Boolean.TRUE.equals(Attributes.attempt(component::isConnector));
  }

  /** The map that a transformation makes for a coordinate system. */
  static Affine transformed(Box system, Attributes transformation) {
    List<Point> extent = transformation.extent();
    return transformation
        .placing()
        .after(
            Affine.fitting(
                system,
                extent.isEmpty()
                    ? List.of(system.low().times(0.1), system.high().times(0.1))
                    : extent));
  }

  /** The lowest that it draws, on the screen. */
  double bottom() {
    return Box.around(figures.stream().flatMap(figure -> figure.span().stream()).toList())
        .high()
        .y();
  }

  /** A plain box, for a class that draws nothing. */
  private void standIn(Macros macros, int ink, boolean isConnector) {
    Box body =
        isConnector && !macros.name().isEmpty()
            ? box.grown(-0.3 * Math.min(box.width(), box.height()))
            : box;
    figures.add(
        new Shape(
            Outlines.rectangle(body, isConnector ? 0 : body.width() / 12),
            Fill.solid(isConnector ? ink : 0xFFF4F6FA),
            new Stroke(ink, 1, List.of()),
            List.of()));
    if (!macros.name().isEmpty()) {
      double size = Math.min(box.height() / 5, 1.7 * box.width() / Lettering.width(macros.name()));
      figures.add(
          Lettering.plain(
              macros.name(),
              new Point(box.center().x(), body.low().y() - 0.8 * size),
              size,
              false,
              0xFF0000FF));
    }
    if (!isConnector) {
      figures.add(
          Lettering.plain(
              macros.className(),
              box.center(),
              Math.min(box.height() / 5, 0.75 * box.width() / Lettering.width(macros.className())),
              false,
              ink));
    }
  }

  /** Of the connectors without a Placement, inputs go left and outputs right; others take turns. */
  private void connectors(Layer layer, Affine map) {
    List<List<Component>> sides = List.of(new ArrayList<>(), new ArrayList<>());
    for (Layer.Placed placed : layer.components()) {
      Component connector = placed.component();
      if (connector.isProtected() || !isConnector(connector) || !isPresent(connector)) {
        continue;
      }
      Attributes placement = Attributes.of(placed.placement(), placed.part().scope(), context);
      if (!placed.hasPlacement()) {
        String direction = connector.direction();
        sides
            .get(
                (direction != null
                        ? direction.equals("output")
                        : sides.get(0).size() > sides.get(1).size())
                    ? 1
                    : 0)
            .add(connector);
      } else if (placement.flag("iconVisible", placement.flag("visible", true))) {
        Annotations own = placed.placement().inside("iconTransformation");
        Attributes transformation =
            Attributes.of(
                own.names().isEmpty() ? placed.placement().inside("transformation") : own,
                placed.part().scope(),
                context);
        add(
            connector,
            system -> map.after(placed.part().map()).after(transformed(system, transformation)));
      }
    }
    for (int side = 0; side < 2; side++) {
      List<Component> connectors = sides.get(side);
      for (int i = 0; i < connectors.size(); i++) {
        Box extent = layer.extent;
        var center =
            new Point(
                (side == 0 ? extent.low() : extent.high()).x(),
                extent.high().y() - extent.height() * (i + 1) / (connectors.size() + 1));
        Box spot =
            new Box(center, center).grown(extent.height() / Math.max(16, 3.0 * connectors.size()));
        add(
            connectors.get(i),
            system -> map.after(Affine.fitting(system, List.of(spot.low(), spot.high()))));
      }
    }
  }

  private void add(Component connector, Function<Box, Affine> place) {
    Symbol symbol = of(connector, "Icon", "", place, context);
    figures.addAll(symbol.figures);
    ports.put(connector.name(), symbol.box.center());
  }
}
