package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Figure.Fill;
import org.sigmo.diagram.figure.Figure.Label;
import org.sigmo.diagram.figure.Figure.Shape;
import org.sigmo.diagram.figure.Figure.Stroke;
import org.sigmo.diagram.figure.Point;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.ast.Declaration;
import org.sigmo.modelica.ast.Modification;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Clauses;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;

/** Draws one sheet: the class's own graphics, its components, and their connections. */
final class SheetDrawing {
  private static final int VEIL = 0x40FFFFFF;
  private static final int WIRE = 0xFF35507A;
  private static final double MARGIN = 6;

  private final List<String> path;
  private final Instance instance;
  private final Context context;
  private final MarkIndex index;
  private final Function<ClassRef, Sheet.Type> types;
  private final Layer layer;
  private final NavigableMap<Origin, List<Mark>> unclaimed;
  private final List<Figure> figures = new ArrayList<>();
  private final List<Spot> spots = new ArrayList<>();
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Set<String> arranged = new HashSet<>();

  SheetDrawing(
      List<String> path,
      Instance instance,
      Context context,
      MarkIndex index,
      Function<ClassRef, Sheet.Type> types) {
    this.path = path;
    this.instance = instance;
    this.context = context;
    this.index = index;
    this.types = types;
    layer = new Layer("Diagram", instance.type(), instance, instance.scope(), context);
    unclaimed = index.own(path);
  }

  /** Whether an instance has components that are models or blocks, or whose classes are missing. */
  static boolean hasSheet(@Nullable Instance instance) {
    return instance != null && instance.components().stream().anyMatch(SheetDrawing::isPart);
  }

  private static boolean isPart(Component component) {
    Boolean isModel =
        Attributes.attempt(
            () -> !component.isPrimitive() && component.classRef().restriction().isModel());
    return !component.isOnlyOuter()
        && (isModel != null
            ? isModel
            : !Annotations.of(component.declaration().getComment()).all("Placement").isEmpty());
  }

  Sheet draw() {
    List<Figure> backdrop =
        layer.figures(
            Affine.TO_SCREEN,
            new Macros(
                path.isEmpty() ? instance.type().name() : path.get(path.size() - 1),
                instance.type().name(),
                instance));
    List<Component> loose = new ArrayList<>();
    for (Layer.Placed placed : layer.components()) {
      Component component = placed.component();
      if (placed.hasPlacement()) {
        Attributes transformation =
            Attributes.of(
                placed.placement().inside("transformation"), placed.part().scope(), context);
        if (Attributes.of(placed.placement(), placed.part().scope(), context)
            .flag("visible", true)) {
          component(
              component,
              system ->
                  Affine.TO_SCREEN
                      .after(placed.part().map())
                      .after(Symbol.transformed(system, transformation)));
        }
      } else if ((isPart(component) || Symbol.isConnector(component))
          && Symbol.isPresent(component)) {
        loose.add(component);
      }
    }
    Box taken = span(backdrop);
    Map<String, List<Point>> extents =
        Arrangement.of(
            loose.stream().map(Component::name).toList(),
            layer.parts.stream()
                .flatMap(part -> Clauses.connections(part.definition()).stream())
                .toList(),
            new Point(taken.low().x(), -taken.high().y() - 3 * MARGIN));
    for (Component component : loose) {
      arranged.add(component.name());
      component(
          component,
          system ->
              Affine.TO_SCREEN.after(
                  Affine.fittingEvenly(
                      system, Objects.requireNonNull(extents.get(component.name())))));
    }
    for (Layer.Part part : layer.parts) {
      Clauses.connections(part.definition()).stream()
          .filter(connect -> !part.scope().isRemoved(connect))
          .forEach(connect -> connection(connect, part));
    }
    var overlay = new Overlay(spots, symbols, span(backdrop));
    figures.addAll(0, overlay.below);
    figures.addAll(0, backdrop);
    figures.addAll(overlay.above);
    return new Sheet(
        path,
        types.apply(instance.type()),
        span(List.of()).grown(MARGIN),
        List.copyOf(figures),
        List.copyOf(spots),
        MarkIndex.sorted(unclaimed.values().stream().flatMap(List::stream)));
  }

  private Box span(List<Figure> others) {
    return Box.around(
        Stream.concat(others.stream(), figures.stream())
            .flatMap(figure -> figure.span().stream())
            .toList());
  }

  private Stream<Mark> claim(Origin place) {
    return Stream.ofNullable(unclaimed.remove(place.in(""))).flatMap(List::stream);
  }

  /** A conditional component that is switched off is pale. */
  private void component(Component component, Function<Box, Affine> place) {
    Declaration declaration = component.declaration();
    String name =
        component.name()
            + (declaration.getSubscripts() == null ? "" : Source.text(declaration.getSubscripts()));
    Symbol symbol =
        Symbol.of(
            component, Symbol.isConnector(component) ? "Diagram" : "Icon", name, place, context);
    symbols.put(component.name(), symbol);
    boolean isPresent = Symbol.isPresent(component);
    symbol.figures.forEach(figure -> figures.add(isPresent ? figure : pale(figure)));
    ClassRef type = Attributes.attempt(component::classRef);
    // An error may lie anywhere in the declaration: in the class's name, or in a modification.
    List<Mark> own = new ArrayList<>();
    for (Origin origin : nearby(declaration)) {
      if (Source.spans(declaration, origin)
          || Source.spans(((ComponentClause) declaration.eContainer()).getType(), origin)) {
        claim(origin).forEach(own::add);
      }
    }
    spots.add(
        new Spot(
            component.name(),
            Source.text(((ComponentClause) declaration.eContainer()).getType())
                + " "
                + Source.withoutAnnotations(declaration),
            component.origin(),
            type == null || type.isPredefined() ? null : types.apply(type),
            symbol.box,
            List.of(),
            isPresent && isPart(component) && hasSheet(Symbol.instance(component)),
            MarkIndex.sorted(Stream.concat(own.stream(), index.within(path, component.name())))));
  }

  /** The unclaimed places on the lines of a declaration's clause. */
  private List<Origin> nearby(Declaration declaration) {
    Origin start = Source.origin(declaration.eContainer());
    int last =
        Source.origin(declaration).line()
            + (int) Source.withoutAnnotations(declaration).lines().count();
    return List.copyOf(unclaimed.subMap(start, new Origin(start.file(), last, 0, "")).keySet());
  }

  private static Figure pale(Figure figure) {
    if (figure instanceof Label label) {
      return new Label(
          label.text(),
          label.anchor(),
          label.share(),
          label.degrees(),
          label.width(),
          label.font(),
          label.color() & VEIL);
    }
    if (figure instanceof Shape shape) {
      Fill fill = shape.fill();
      Stroke stroke = shape.stroke();
      return new Shape(
          shape.outline(),
          fill == null ? null : Fill.solid(fill.color() & VEIL),
          stroke == null
              ? null
              : new Stroke(stroke.color() & VEIL, stroke.width(), stroke.dashes()),
          shape.clip());
    }
    return figure;
  }

  private void connection(Connect connect, Layer.Part part) {
    Annotations annotations = Annotations.of(connect.getComment());
    List<String> left = Literals.names(connect.getLeft());
    List<String> right = Literals.names(connect.getRight());
    Attributes written = Attributes.of(annotations.inside("Line"), part.scope(), context);
    Affine map = Affine.TO_SCREEN.after(part.map());
    Symbol from = symbols.get(left.get(0));
    Symbol to = symbols.get(right.get(0));
    List<Point> line;
    if (written.points("points").size() >= 2
        && !arranged.contains(left.get(0))
        && !arranged.contains(right.get(0))) {
      line = new Primitives(written, map, figures).line();
    } else if (from != null && to != null) {
      line = Arrangement.route(port(from, left), from.box, port(to, right), to.box, spots.size());
      figures.add(new Shape(Outlines.open(line), null, new Stroke(WIRE, 1, List.of()), List.of()));
    } else {
      return;
    }
    for (Modification entry : annotations.all("Text")) {
      Attributes text = Attributes.of(Annotations.inside(entry), part.scope(), context);
      int place = (int) text.number("index", 1);
      Point at = line.get(Math.floorMod(place > 0 ? place - 1 : place, line.size()));
      String words =
          text.text("string")
              .replace("%first", left.get(left.size() - 1))
              .replace("%second", right.get(right.size() - 1));
      figures.addAll(
          Lettering.of(
              words,
              text,
              new Affine(map.x(), map.y(), at).after(text.placing()),
              text.word("horizontalAlignment", place < 0 ? "Right" : "Left")));
    }
    List<Mark> own = new ArrayList<>();
    Stream.of(connect, connect.getLeft(), connect.getRight())
        .flatMap(node -> claim(Source.origin(node)))
        .forEach(own::add);
    spots.add(
        new Spot(
            "",
            Source.withoutAnnotations(connect),
            Source.origin(connect),
            null,
            Box.around(line),
            line,
            false,
            MarkIndex.sorted(own.stream())));
  }

  private static Point port(Symbol symbol, List<String> names) {
    return symbol.ports.getOrDefault(names.size() > 1 ? names.get(1) : "", symbol.box.center());
  }
}
