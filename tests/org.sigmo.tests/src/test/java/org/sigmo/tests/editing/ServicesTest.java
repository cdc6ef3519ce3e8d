package org.sigmo.tests.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.sigmo.ide.Checker;
import org.sigmo.ide.Completion;
import org.sigmo.ide.Description;
import org.sigmo.ide.Outline;
import org.sigmo.ide.Report;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Span;
import org.sigmo.ide.Symbol;
import org.sigmo.ide.Workspace;
import org.sigmo.tests.Fixtures;

/** The language services, on texts in which | marks the caret. */
class ServicesTest {
  private static final String PARTS =
      """
    package P
      type Voltage = Real(unit = "V");
      type Mode = enumeration(on, off);
      connector Pin Voltage v "Potential"; flow Real i; end Pin;
      partial model OnePort Pin p, n; Real v; equation v = p.v - n.v; p.i + n.i = 0; end OnePort;
      model Resistor "Ohm's law" extends OnePort; parameter Real R; protected Real loss = v*p.i; equation v = R*p.i; end Resistor;
    """;
  private final Workspace workspace = new Workspace();
  private final Path folder = Fixtures.folder();

  private SourceText source(String text) {
    return new SourceText(folder.resolve("P.mo"), text.replace("|", ""));
  }

  private Report check(String text) {
    return Checker.check(workspace, source(text), 0, () -> false, interim -> {});
  }

  /** Each problem as its code and the text that it marks. */
  private List<String> problems(String text) {
    return check(text).problems().stream()
        .map(
            problem ->
                problem.code().id()
                    + " "
                    + text.substring(problem.span().start(), problem.span().end()))
        .toList();
  }

  private List<String> proposals(String text) {
    return Completion.at(workspace, source(text), text.indexOf('|')).proposals().stream()
        .map(Completion.Proposal::name)
        .toList();
  }

  private Description describe(String text) {
    return Description.at(workspace, source(text), text.indexOf('|'));
  }

  @Test
  void componentsAndPartialModelsGetNoBalanceErrors() {
    assertEquals(List.of(), problems(PARTS + "end P;"));
    assertEquals(
        List.of(),
        problems(
            "package P model Base Real x; end Base; model M extends Base; equation x = 1; end M; end P;"));
    assertEquals(
        List.of(),
        problems(
            "model M parameter Integer n; Real x[n] = ones(n); equation assert(n > 0, \"n\"); end M;"));
  }

  @Test
  void anOuterComponentNeedsNoInnerOneYet() {
    String text =
        "package P model GlobalScope parameter Real g = 9; end GlobalScope; partial model M outer GlobalScope world; Real a = world.g; end M; end P;";
    assertEquals(List.of(), problems(text));
    assertEquals("parameter Real g = 9", describe(text.replace("world.g", "world.|g")).signature());
  }

  @Test
  void aCircuitsImbalanceIsMarkedInTheCircuit() {
    String text = PARTS + "model M Resistor r(R = 1); end M; end P;";
    List<Report.Problem> problems = check(text).problems();
    assertFalse(problems.isEmpty());
    problems.forEach(
        problem -> assertTrue(problem.span().start() > PARTS.length(), problem::toString));
  }

  @Test
  void theirOwnFaultsAreMarked() {
    assertEquals(
        List.of("unknown-name p.w"), problems(PARTS.replace("p.v - n.v", "p.w - n.v") + "end P;"));
    assertEquals(
        List.of("unknown-name z"),
        problems(
            "function f input Real x; output Real y; algorithm for i in 1:2 loop y := i*x + z; end for; end f;"));
    assertEquals(
        List.of("type true"), problems(PARTS.replace("Real R;", "Real R = true;") + "end P;"));
  }

  @Test
  void aModelThatRunsAloneIsBalanced() {
    assertEquals(
        List.of("unbalanced y"), problems("model M Real x, y; equation der(x) = 1; end M;"));
    assertEquals(
        List.of("unbalanced 2 = 1 + time"),
        problems("model M\r\n Real x;\r\nequation\r\n der(x) = 1;\r\n 2 = 1 + time;\r\nend M;"));
    assertEquals(List.of("syntax ;"), problems("model M Real x; equation x = ; end M;"));
    assertEquals(List.of(), problems(""));
  }

  @Test
  void ofCompetingEquationsTheEditedOneIsMarked() {
    String text = "model M\n Real x;\nequation\n x = 1;\n x = time;\nend M;";
    for (String edited : List.of("x = 1", "x = time")) {
      Report report =
          Checker.check(workspace, source(text), text.indexOf(edited), () -> false, interim -> {});
      assertEquals(
          List.of(text.indexOf(edited)),
          report.problems().stream().map(problem -> problem.span().start()).toList());
    }
  }

  @Test
  void whateverIsCutOutEveryResultLiesWithinTheText() throws IOException {
    String whole = Files.readString(Fixtures.example("Circuits.mo"));
    var random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int caret = random.nextInt(whole.length());
      int resume =
          round % 4 == 0 ? whole.length() : Math.min(whole.length(), caret + random.nextInt(30));
      SourceText source =
          source(
              whole.substring(0, caret)
                  + List.of("", ".", "(", "]", "\"", ",").get(random.nextInt(6))
                  + whole.substring(resume));
      List<Span> spans =
          new ArrayList<>(List.of(Completion.at(workspace, source, caret).replaced()));
      Checker.check(workspace, source, caret, () -> false, interim -> {})
          .problems()
          .forEach(problem -> spans.add(problem.span()));
      Optional.ofNullable(Outline.of(source)).ifPresent(outline -> spans.addAll(outline.folds()));
      Description.at(workspace, source, caret);
      for (Span span : spans) {
        assertTrue(
            0 <= span.start() && span.start() <= span.end() && span.end() <= source.text().length(),
            () -> span + " in " + source.text());
      }
    }
  }

  @Test
  void theCraneHasThePapersCounts() throws IOException {
    Report report = check(Files.readString(Fixtures.example("Crane.mo")));
    assertEquals(5, report.modelAt(0).structure().structure().index());
    assertEquals(
        List.of(2, 2, 2, 2, 4, 4).stream().map(count -> "differentiated " + count + "×").toList(),
        report.counts().stream().map(Report.Count::label).toList());
    assertEquals(
        List.of(6, 7, 10, 11, 12, 13), report.counts().stream().map(Report.Count::line).toList());
  }

  @Test
  void unsavedTextOfAnotherFileCountsAndItsFaultIsMarkedAtTheComponent() {
    Path other = Fixtures.write(folder.resolve("Part.mo"), "model Part Real x = 1; end Part;");
    String text = "model M Part part; end M;";
    assertEquals(List.of(), problems(text));
    workspace.put(new SourceText(other, "model Part Real x; end Part;"));
    assertEquals(List.of("unbalanced part"), problems(text));
    workspace.close(other);
    assertEquals(List.of(), problems(text));
  }

  @Test
  void aCancelledCheckEnds() {
    assertThrows(
        CancellationException.class,
        () -> Checker.check(workspace, source(PARTS + "end P;"), 0, () -> true, interim -> {}));
  }

  @Test
  void completionWorksInHalfWrittenText() {
    String start = PARTS + "model M\n Resistor r[2];\n";
    assertEquals(
        Set.of("p", "n", "v", "R"),
        Set.copyOf(proposals(start + "equation\n connect(r[1].|\nend M; end P;")));
    assertEquals(
        List.of("v", "i"),
        proposals(start + "equation\n if r[1].p.| then\n end if;\nend M; end P;"));
    assertEquals(List.of("Resistor"), proposals(start + " Res|\nend M; end P;"));
    assertEquals(List.of("Resistor"), proposals(start + " P.res|"));
    assertEquals(
        "R", proposals(start + " Resistor s(\n v(start = 1),\n |\n );\nend M; end P;").get(0));
    assertEquals(
        List.of("start", "stateSelect"), proposals(start + " Resistor s(p(v(st|\nend M; end P;"));
    assertEquals(List.of("on", "off"), proposals(start + " Mode m = Mode.|\nend M; end P;"));
    assertEquals(List.of(), proposals(start + " // r.|\nend M; end P;"));
  }

  @Test
  void hoverGivesTypeUnitAndDescription() {
    Description found = describe(PARTS + "model M Resistor r; equation r.p.|v = ; end M; end P;");
    assertEquals(
        List.of("Voltage v", "V", "Potential", 4),
        List.of(found.signature(), found.unit(), found.text(), found.origin().line()));
    assertEquals(
        "Ohm's law", describe(PARTS + "model M import Q = P.Resistor; |Q r; end M; end P;").text());
    assertEquals(
        "parameter Real R",
        describe(PARTS + "model M Integer R; Resistor r(|R = R); end M; end P;").signature());
    assertEquals(
        "Integer R",
        describe(PARTS + "model M Integer R; Resistor r(R = |R); end M; end P;").signature());
  }

  @Test
  void theOutlineSurvivesAnErrorAndBracketsSkipStrings() {
    SourceText source =
        source("model M\n Real x(unit = \")\");\n Real y = \nequation\n x = 1;\nend M;");
    Outline outline = Outline.of(source);
    assertEquals(
        List.of("x", "equation"),
        outline.symbols().get(0).children().stream().map(Symbol::name).toList());
    assertEquals(
        List.of(0, 3), outline.folds().stream().map(fold -> source.line(fold.start())).toList());
    assertEquals(new Span(15, 27), source.brackets(15));
  }
}
