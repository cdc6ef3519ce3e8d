package org.sigmo.tests.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Analysis;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.tests.Fixtures;

/** What the analysis says of clocked partitions. */
class PartitionsTest {
  @Test
  void analysisAndReportShowThePeriods() throws IOException {
    Analysis analysis =
        new Sigmo(
                Fixtures.model(
                    """
                    model M
                      parameter Real T = 0.02;
                      Real a = sample(time, Clock(1, 1000)), b = shiftSample(subSample(a, 3), 1, 2);
                      Real x(start = 0), e = sample(time, subSample(Clock(time > 1), 2));
                    equation
                      der(x) = sample(1, Clock(Clock(T), "ImplicitEuler"));
                    end M;
                    """))
            .analyze();
    var text = new StringWriter();
    analysis.writeText(text);
    Path report = Fixtures.folder().resolve("report.html");
    analysis.writeReport(report);
    for (String line :
        List.of(
            "every 1/1000 s: a",
            "every 3/1000 s, from 3/2000 s: b",
            "every 0.02 s, by ImplicitEuler: x")) {
      assertTrue(text.toString().contains(line), text::toString);
      assertTrue(Files.readString(report).contains(line), line);
    }
    assertTrue(text.toString().contains("every 2 ticks of Clock(1 < time): e"), text::toString);
    assertFalse(text.toString().contains("$"), text::toString);
    var json = new StringWriter();
    analysis.writeJson(json);
    assertTrue(json.toString().contains("\"period\":0.003,"), json::toString);
  }

  @Test
  void missingHoldNamesTheEquationsUpToTheClock() {
    assertEquals(
        List.of("der(x) = f", "f = 2*u", "u = sample(time, Clock(1, 10))"),
        notes(
            """
            model M
              Real x, f, u, other = 2*x;
            equation
              u = sample(time, Clock(1, 10));
              f = 2*u;
              der(x) = f;
            end M;
            """));
  }

  @Test
  void conflictNamesBothClocksAndWhereTheyMeet() {
    assertEquals(
        Set.of(
            "a = sample(time, Clock(1, 10))",
            "b = sample(time, Clock(1, 4))",
            "c = subSample(a, 2) + b"),
        Set.copyOf(
            notes(
                """
                model M
                  Real a = sample(time, Clock(1, 10)), b = sample(time, Clock(1, 4));
                  Real c = subSample(a, 2) + b;
                end M;
                """)));
  }

  private static List<String> notes(String model) {
    return Fixtures.errors(model).get(0).notes().stream().map(Diagnostic.Note::text).toList();
  }
}
