package org.sigmo.tests.explain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.sigmo.tests.Fixtures;

/** The report and the plot in a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PagesTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><b>&amp;<!--";

  private final Browser browser = new Browser();

  PagesTest() throws IOException, InterruptedException {}

  @AfterEach
  void theConsoleIsSilent() {
    assertEquals(List.of(), browser.messages());
  }

  @AfterAll
  void close() {
    browser.close();
  }

  private void open(int exit, Object... arguments) {
    Path page = Fixtures.folder().resolve("page.html");
    Fixtures.Outcome run =
        Fixtures.cli(Stream.concat(Stream.of(arguments), Stream.of(page)).toArray());
    assertEquals(exit, run.exit(), run.err());
    browser.open(page);
  }

  /** Where the middle of a cell is in the window. */
  private int[] cell(String view, int row, int column) {
    JsonArray at =
        browser
            .value(
                "((v, box) => [box.x + v.room.left + (v.columnPlace["
                    + column
                    + "] + 0.5 - v.x) * v.cell, box.y + v.room.top + (v.rowPlace["
                    + row
                    + "] + 0.5 - v.y) * v.cell])("
                    + view
                    + ", "
                    + view
                    + ".canvas.getBoundingClientRect())")
            .getAsJsonArray();
    return new int[] {at.get(0).getAsInt(), at.get(1).getAsInt()};
  }

  private String tipAt(String view, int row, int column) {
    int[] at = cell(view, row, column);
    browser.point(at[0], at[1]);
    return browser.text("#tip");
  }

  private static void assertHolds(String text, String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(text.contains(part), part + " is not in " + text));
  }

  private double number(String expression) {
    return browser.value(expression).getAsDouble();
  }

  @Test
  void theCraneHasThePapersBlocksAndOffsets() throws IOException {
    open(0, "analyze", "../../examples/Crane.mo", "--report");
    assertHolds(browser.text("#facts"), "structural index5", "7, the largest of size 2");
    assertEquals("[2,2,0,0,2,2,4,4]", browser.value("data.c").toString());
    // Upper block triangular: the only entry below the diagonal is that of the block of two.
    assertEquals(
        1,
        number(
            "data.rowOrder.flatMap((row, i) => data.column.slice(data.start[row], data.start[row + 1]).filter((j) => ordered.columnPlace[j] < i)).length"));
    assertHolds(
        tipAt("written", 0, 0),
        "Crane.mo:7:3",
        "M2*der(der(x)) + tau*sin(theta) = 0;",
        "c = 2",
        "σ = 2",
        "d = 4");
    assertHolds(tipAt("ordered", 4, 2), "r*sin(theta) + d - x = 0;", "determines d", "σ = 0");
    assertHolds(tipAt("written", 6, 0), "x = sin(time);", "c = 4");
    browser.screenshot("report");
    browser.type("#search", "Crane.mo:13");
    assertEquals("f7 x = sin(time)", browser.text("#results").replaceAll("\\s+", " "));
  }

  @Test
  void theSingularPartsAreMarked() throws IOException {
    open(1, "analyze", Fixtures.example("Unbalanced.mo"), "--model=Unbalanced.TooMany", "--report");
    assertHolds(browser.text("#errors"), "error[unbalanced]", "outflow = 0.5");
    assertHolds(tipAt("ordered", 3, 2), "outflow = 0.5;", "over-determined");
    assertFalse(tipAt("ordered", 0, 0).contains("-determined"));
    open(1, "analyze", Fixtures.example("Circuits.mo"), "--model=Circuits.NoGround", "--report");
    assertEquals(4, number("rowParts.size"));
    open(
        1,
        "analyze",
        Fixtures.example("Circuits.mo"),
        "--model=Circuits.ParallelSources",
        "--report");
    assertHolds(browser.text("#legend"), "over-determined", "under-determined");
    browser.screenshot("singular");
    Path matrix =
        Fixtures.write(
            Fixtures.folder().resolve("m.mtx"),
            "%%MatrixMarket matrix coordinate integer general\n2 3 2\n1 1 0\n2 2 1\n");
    open(1, "analyze", matrix, "--report");
    assertHolds(tipAt("written", 0, 2), "x3", "under-determined");
  }

  @Test
  void anAliasIsFound() {
    open(
        0,
        "analyze",
        Fixtures.example("Circuits.mo"),
        "--model=Circuits.ParallelCapacitors",
        "--report");
    browser.type("#search", "c2.p.v");
    browser.click("#results button");
    assertEquals("c1.v", browser.value("data.unknowns[chosen.column]").getAsString());
  }

  @Test
  void aModelWithoutEquationsHasAReport() {
    open(
        0,
        "analyze",
        Fixtures.write(Fixtures.folder().resolve("M.mo"), "model M end M;"),
        "--report");
    browser.click("#written button[value='+']");
    assertHolds(browser.text("#facts"), "equations0");
  }

  @Test
  void markupShowsAsText() {
    String name = "'" + MARKUP + "'";
    Path model =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            "model "
                + name
                + " \"a"
                + MARKUP
                + "\"\n Real "
                + name
                + " \"b"
                + MARKUP
                + "\";\nequation\n der("
                + name
                + ") = 1;\nend "
                + name
                + ";");
    open(0, "analyze", model, "--report");
    assertEquals(name, browser.text("h1"));
    assertEquals("a" + MARKUP, browser.text("#description"));
    assertHolds(tipAt("written", 0, 0), "der(" + name + ") = 1;", "b" + MARKUP);
    assertEquals(0, number("document.images.length"));
    open(0, "simulate", model, "--method=taylor", "--plot");
    assertEquals(name, browser.text("#legend"));
    assertEquals(0, number("document.images.length"));
  }

  @Test
  void aHundredThousandEquationsCanBeSearchedAndZoomed() throws IOException {
    Path model =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            """
        model M
          parameter Integer n = 50000;
          Real x[n], y[n];
        equation
          for i in 1:n loop
            der(x[i]) = y[i] - x[i];
            y[i] = sin(x[max(1, div(i, 2))] + x[i]);
          end for;
        end M;
        """);
    open(0, "analyze", model, "--report");
    assertHolds(browser.text("#facts"), "equations100000");
    browser.screenshot("large");
    browser.type("#search", "y[31416]");
    browser.click("#results button");
    assertHolds(
        tipAt("ordered", 2 * 31415, 50000 + 31415),
        "der(x[31416]) = y[31416] - x[31416]",
        "der(x[i]) = y[i] - x[i];");
    browser.screenshot("large-found");
    int[] at = cell("ordered", 2 * 31415, 50000 + 31415);
    double size = number("ordered.cell");
    browser.scroll(at[0], at[1], -120);
    assertTrue(number("ordered.cell") > size);
    browser.drag(at[0], at[1], 40, 30);
    assertArrayEquals(
        new double[] {at[0] + 40, at[1] + 30},
        IntStream.of(cell("ordered", 2 * 31415, 50000 + 31415)).asDoubleStream().toArray(),
        2);
    browser.click("#ordered button[value='0']");
    assertTrue(number("ordered.cell * 100000 <= ordered.room.width + 1 ? 1 : 0") > 0);
  }

  @Test
  void thePlotDrawsTheChosenSignals() throws IOException {
    Path model =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            "model M Real up = 2*time, wave[2] = {sin(20*time), cos(20*time)}, step = if time < 0.25 then 0 else 1, other = time; end M;");
    open(
        0,
        "simulate",
        model,
        "--signal=up",
        "--signal=wave",
        "--signal=st*",
        "--interval=0.01",
        "--plot");
    assertEquals(
        List.of("up", "wave[1]", "wave[2]", "step"),
        browser.text("#signals").lines().map(String::strip).toList());
    int middle = (int) number("canvas.getBoundingClientRect().x + MARGIN.left + plot.width() / 2");
    browser.point(middle, 300);
    assertHolds(
        browser.text("#tip"), "time = 0.5\n", "up = 1\n", "wave[1] = -0.5440211", "step = 1");
    browser.screenshot("plot");
    String blue =
        "new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer).filter((pixel) => pixel === 0xffc4621f).length";
    assertTrue(number(blue) > 100);
    browser.click("#signals input");
    assertEquals(0, number(blue));
    browser.click("button[value='+']");
    assertEquals(0.5, number("plot.span"), 1e-9);
  }

  @Test
  void thePlotHasATreeWithUnits() {
    open(
        0,
        "simulate",
        Fixtures.example("GearDrive.mo"),
        "--method=taylor",
        "--stop=0.01",
        "--signal=rotor.w",
        "--signal=shaft.twist",
        "--plot");
    assertEquals(
        List.of("rotor", "w [rad/s]", "shaft", "twist [rad]"),
        browser.text("#signals").lines().map(String::strip).toList());
    browser.click("#signals summary");
    assertEquals(
        List.of("rotor", "shaft", "twist [rad]"),
        browser.text("#signals").lines().map(String::strip).toList());
    assertHolds(browser.text("#legend"), "rotor.w [rad/s]");
  }

  @Test
  void aClickEntersAComponentOrShowsItsSourceAndTextStaysText() {
    Path model =
        Fixtures.write(
            Fixtures.folder().resolve("M.mo"),
            """
   model M
     model Leaf Real x; equation x = time "</script>"; end Leaf;
     model Group Leaf leaf; end Group;
     Group group(leaf(x(unit = 3)));
     annotation(Diagram(graphics = {Text(extent = {{-90, 0}, {90, 20}}, textString = "</text></svg><script>document.title = 'run'</script>")}));
   end M;""");
    open(1, "analyze", model, "--report");
    assertEquals("M", browser.value("document.title").getAsString());
    assertHolds(
        browser.value("pictures[0].textContent").getAsString(),
        "</text></svg><script>document.title");
    assertHolds(browser.text("#keys"), "error");
    browser.click("#sheet0 [data-name='group']");
    assertHolds(browser.text("#trail"), "M", "group");
    browser.click("#sheet1 [data-name='leaf']");
    assertHolds(browser.text("#details"), "Leaf leaf", "x = time \"</script>\"");
    browser.click("#trail button");
    assertEquals(0, number("sheetNumber"));
  }

  @Test
  void anUnknownSignalLeavesNoPlot() {
    Path page = Fixtures.folder().resolve("page.html");
    Fixtures.Outcome run =
        Fixtures.cli(
            "simulate",
            Fixtures.example("Pendulum.mo"),
            "--method=taylor",
            "--stop=0.1",
            "--signal=lamda",
            "--plot",
            page);
    assertEquals(1, run.exit());
    assertHolds(run.err(), "did you mean lambda?");
    assertEquals(0, page.getParent().toFile().list().length);
  }
}
