package org.sigmo.tests.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigmo.tests.Fixtures.at;
import static org.sigmo.tests.Fixtures.simulate;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Export;
import org.sigmo.api.Listener;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.tests.Fixtures;

/** The initial system, and the choice of states. */
class InitializationTest {
  private static List<Diagnostic> warnings(String text) {
    List<Diagnostic> found = new ArrayList<>();
    new Sigmo(
            Fixtures.model(text),
            new Listener() {
              @Override
              public void message(Diagnostic diagnostic) {
                found.add(diagnostic);
              }
            })
        .export(Export.c().to(Fixtures.folder().resolve("c")));
    return found;
  }

  @Test
  void aFreeParameterFollowsFromASteadyState() {
    assertEquals(
        8,
        at(
            simulate(
                """
        model M parameter Real k(fixed = false); Real x(start = 2, fixed = true), y = k*time;
        initial equation der(x) = 0; equation der(x) = k - x^3; end M;
        """,
                1),
            "y",
            1),
        1e-9);
  }

  @Test
  void homotopyLeadsToTheRootNearTheSimpleOne() {
    assertEquals(
        -2,
        at(
            simulate(
                "model M Real x(start = 3); equation homotopy(x^2 - 4, -x - 1.5) = 0; end M;", 1),
            "x",
            0),
        1e-9);
  }

  @Test
  void redundantConditionsMustAgree() {
    String text =
        "model M Real x(start = 1, fixed = true), y(start = %s, fixed = true) = 2*x; equation der(x) = 0; end M;";
    assertEquals(2, at(simulate(text.formatted(2), 1), "y", 1));
    String message =
        assertThrows(ModelException.class, () -> simulate(text.formatted(3), 1)).getMessage();
    assertTrue(message.contains("conflicts"), message);
  }

  @Test
  void anAliasGivesItsStartValueWithAWarning() {
    String text =
        "type T = Real(start = 300); model M T x; Real y(start = -5) = -x; equation der(x) = 1; end M;";
    assertEquals(-6, at(simulate(text, 1), "y", 1), 1e-9);
    assertEquals(
        List.of(Code.INITIALIZATION), warnings(text).stream().map(Diagnostic::code).toList());
  }

  @Test
  void aWishForAStateIsMetOrReported() {
    String text =
        "model M Real x(start = 1, fixed = true, stateSelect = StateSelect.%s), y(stateSelect = StateSelect.always) = 2*x; equation der(x) = -x; end M;";
    assertEquals(
        List.of("y"), new Sigmo(Fixtures.model(text.formatted("default"))).analyze().states());
    assertEquals(
        List.of(Code.STATE_SELECTION),
        warnings(text.formatted("always")).stream().map(Diagnostic::code).toList());
  }

  @Test
  void aStateThatOneModeDoesNotDetermineIsGivenUp() {
    assertEquals(
        2,
        at(
            simulate(
                """
        model M Real T(start = 1, fixed = true), U = 2*T, shown = noEvent(if time > 2 then T else 5), rate = der(shown);
        equation der(U) = 2; end M;
        """,
                1),
            "T",
            1),
        1e-9);
  }
}
