package org.sigmo.tests.author;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.diagram.Diagram;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Point;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.modelica.FrontEnd;
import org.sigmo.tests.Fixtures;

/** Where things are drawn, by section 18.6 of the specification, and what is marked on them. */
class DiagramTest {
  private static final String PARTS =
      """
      connector Pin Real v; flow Real i; annotation(Icon(graphics = {Rectangle(extent = {{-100, -100}, {100, 100}})})); end Pin;
      partial model Base
        Pin p annotation(Placement(transformation(extent = {{90, -10}, {110, 10}})));
        annotation(Icon(graphics = {Text(extent = {{-100, 60}, {100, 100}}, textString = "%name")}));
      end Base;
      model Part
        extends Base;
        parameter Real t(unit = "s", displayUnit = "ms") = 0.1;
        parameter Boolean flag = false;
        Pin extra if flag annotation(Placement(transformation(extent = {{-10, -10}, {10, 10}})));
      equation
        p.v = 0;
        annotation(Icon(graphics = {
          Line(points = {{0, 0}, {100, 50}}, color = DynamicSelect({255, 0, 0}, {0, 0, p.v})),
          Text(visible = flag, extent = {{0, 0}, {90, 20}}, textString = "flagged"),
          Text(extent = {{-100, -100}, {100, -60}}, textString = "%class %t %% %{flag}")}));
      end Part;
      """;

  private static Diagram diagram(Path file, String model) {
    var diagram =
        new Diagram(
            new FrontEnd(List.of(file), Map.of(), List.of(), warning -> {}, () -> false),
            model,
            Map.of());
    diagram.mark(new Sigmo(Input.of(file).model(model)).marks());
    return diagram;
  }

  private static Sheet sheet(String body) {
    return diagram(
            Fixtures.write(
                Fixtures.folder().resolve("M.mo"), PARTS + "model M " + body + " end M;"),
            "M")
        .sheet(List.of());
  }

  private static List<Figure.Label> labels(Sheet sheet) {
    return sheet.figures().stream()
        .filter(Figure.Label.class::isInstance)
        .map(Figure.Label.class::cast)
        .toList();
  }

  /** The red line of Part, in Modelica's coordinates. */
  private static List<Long> redLine(Sheet sheet) {
    return sheet.figures().stream()
        .filter(
            figure ->
                figure instanceof Figure.Shape shape
                    && shape.stroke() != null
                    && shape.stroke().color() == 0xFFFF0000)
        .flatMap(figure -> figure.span().stream())
        .flatMap(point -> Stream.of(Math.round(point.x()), Math.round(-point.y())))
        .toList();
  }

  /** For each spot that has some, the highest count among its marks of a kind, or their number. */
  private static Map<String, Integer> marked(Sheet sheet, Mark.Kind kind) {
    Map<String, Integer> found = new TreeMap<>();
    for (Spot spot : sheet.spots()) {
      spot.marks().stream()
          .filter(mark -> mark.kind() == kind)
          .forEach(
              mark ->
                  found.merge(
                      spot.name().isEmpty() ? spot.written() : spot.name(),
                      Math.max(1, mark.count()),
                      mark.count() > 0 ? Math::max : Integer::sum));
    }
    return found;
  }

  @Test
  void anIconIsScaledThenTurnedThenShifted() {
    assertEquals(
        List.of(30L, 40L, 25L, 60L),
        redLine(
            sheet(
                "Part a annotation(Placement(transformation(extent = {{-20, -10}, {20, 10}}, rotation = 90, origin = {30, 40})));")));
    Sheet mirrored =
        sheet("Part a annotation(Placement(transformation(extent = {{10, 10}, {-10, -10}})));");
    assertEquals(List.of(0L, 0L, -10L, -5L), redLine(mirrored));
    labels(mirrored).forEach(label -> assertEquals(0, label.degrees(), 1e-9));
  }

  @Test
  void aBaseClassIsMappedIntoItsExtent() {
    String base =
        "model B Part a annotation(Placement(transformation(extent = {{-100, -100}, {100, 100}}))); end B;";
    assertEquals(
        List.of(10L, 10L, 20L, 15L),
        redLine(sheet(base + "extends B annotation(DiagramMap(extent = {{0, 0}, {20, 20}}));")));
  }

  @Test
  void textShowsNamesAndParameters() {
    String placed = " annotation(Placement(transformation(extent = {{-10, -10}, {10, 10}})));";
    assertEquals(
        List.of("a", "Part 100 ms % false"),
        labels(sheet("Part a" + placed)).stream().map(Figure.Label::text).toList());
    assertEquals(
        List.of("b[2]", "flagged", "Part 2*k % true"),
        labels(sheet("parameter Real k = 1; Part b[2](each t = 2*k, each flag = true)" + placed))
            .stream()
            .map(Figure.Label::text)
            .limit(3)
            .toList());
  }

  @Test
  void componentsWithoutPlacementLieApartAndAreJoined() {
    Sheet sheet =
        sheet(
            "Part a annotation(Placement(transformation(extent = {{-10, -10}, {10, 10}}))); Part b, c, d, e, f, g, h, i, j, k; equation connect(a.p, b.p); connect(b.p, c.p);");
    assertEquals(13, sheet.spots().size());
    for (Spot spot : sheet.spots().subList(0, 11)) {
      assertEquals(
          1,
          sheet.spots().stream()
              .filter(
                  other ->
                      other.line().isEmpty()
                          && spot.box().corners().stream().anyMatch(other.box()::holds))
              .count(),
          spot.name());
    }
    assertEquals(new Point(10, 0), sheet.spots().get(11).line().get(0).plus(Point.ZERO));
  }

  @Test
  void oddAnnotationsDoNotStopTheDrawing() {
    Sheet sheet =
        sheet(
            """
        Part a annotation(Placement(transformation(extent = {{0, 0}, {0, 0}})));
        Part b annotation(Placement(visible = absent, transformation(extent = "wide", rotation = 1/0)));
        Absent c annotation(Placement(transformation(extent = [20, 0; 40, 20])));
        equation connect(a.p, b.p) annotation(Line(points = {{0, 0}}), Text(string = "%first", index = 99, extent = {{0, 0}, {0, 0}}));
        annotation(Diagram(coordinateSystem(extent = {{0, 0}, {0, 0}}), graphics = {Ellipse(), Polygon(points = {{1e300, 0}, {0, 0}}), Vendor(x = 1), 3,
          Text(extent = {{0, 0}, {9, 9}}, textString = ""), Bitmap(extent = {{0, 0}, {9, 9}}, fileName = "modelica://M/M.mo")}));""");
    assertEquals(4, sheet.spots().size());
    assertTrue(sheet.figures().stream().noneMatch(Figure.Bitmap.class::isInstance));
    assertTrue(
        sheet.figures().stream()
            .flatMap(figure -> figure.span().stream())
            .allMatch(point -> point.length() < 1000));
    assertEquals(Set.of("c"), marked(sheet, Mark.Kind.FAULT).keySet());
  }

  /**
   * The gear ties the angles of two inertias, so their accelerations need its second derivative,
   * and that of the connections between. One position and one speed of these two are free, and so
   * are the load's and the integral: five states.
   */
  @Test
  void theGearOfTheExampleIsDifferentiatedTwice() {
    Sheet sheet = diagram(Fixtures.example("GearDrive.mo"), "GearDrive").sheet(List.of());
    Map<String, Integer> counts = marked(sheet, Mark.Kind.DIFFERENTIATED);
    for (String name : List.of("gear", "connect(rotor.b, gear.a)", "connect(gear.b, wheel.a)")) {
      assertEquals(2, counts.get(name), name);
    }
    assertFalse(
        counts.containsKey("control") || counts.containsKey("connect(control.tau, motor.tau)"),
        counts.toString());
    assertEquals(
        5, marked(sheet, Mark.Kind.STATE).values().stream().mapToInt(count -> count).sum());
    assertEquals(1, marked(sheet, Mark.Kind.STATE).get("control"));
  }

  @Test
  void aSingularPartIsMarkedInsideToo() {
    Diagram diagram =
        diagram(
            Fixtures.write(
                Fixtures.folder().resolve("M.mo"),
                PARTS
                    + "model Sound Real x = time; end Sound; model Pair Part a, b; Sound sound; equation connect(a.p, b.p); end Pair; model M Pair pair[2]; Sound other; end M;"),
            "M");
    assertEquals(Set.of("pair"), marked(diagram.sheet(List.of()), Mark.Kind.SINGULAR).keySet());
    assertTrue(diagram.sheet(List.of()).spots().get(0).hasSheet());
    assertEquals(
        Set.of("a", "b", "connect(a.p, b.p)"),
        marked(diagram.sheet(List.of("pair")), Mark.Kind.SINGULAR).keySet());
  }
}
