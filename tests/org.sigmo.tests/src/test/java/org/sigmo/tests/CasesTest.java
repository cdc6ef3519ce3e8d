package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sigmo.api.Analysis;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.structure.Blocks;

/** The acceptance cases, through the command line. */
class CasesTest {
  static Stream<Case> cases() {
    return Case.all().stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void passes(Case one) {
    if (one.analysis() != null) {
      Fixtures.Outcome run = Fixtures.cli(one.command("analyze", "--json", "--no-simplify"));
      assertEquals(0, run.exit(), run.err());
      JsonObject actual = JsonParser.parseString(run.out()).getAsJsonObject();
      one.analysis()
          .asMap()
          .forEach((key, expected) -> assertEquals(expected, actual.get(key), key));
    }
    if (one.result() != null) {
      Fixtures.Outcome run =
          Fixtures.cli(one.command("simulate", "--tolerance=1e-9", "--interval=" + one.times()[1]));
      assertEquals(0, run.exit(), run.err());
      one.assertCsv(run.out());
    }
    if (one.error() != null) {
      Fixtures.Outcome run = Fixtures.cli(one.command("analyze"));
      assertEquals(1, run.exit());
      one.error()
          .get("names")
          .forEach(word -> assertTrue(run.err().contains(word), word + " in " + run.err()));
      one.error()
          .get("spares")
          .forEach(word -> assertFalse(run.err().contains(word), word + " in " + run.err()));
    }
  }

  @Test
  void theCraneHasSevenBlocksAndNoState() {
    Analysis crane = new Sigmo(Input.of(Fixtures.example("Crane.mo"))).analyze();
    Blocks blocks = crane.structure().blocks();
    assertEquals(7, blocks.count());
    assertArrayEquals(new int[] {0, 1}, blocks.rows(blocks.blockOfRow(0)));
    assertEquals(List.of(), crane.states());
    assertEquals(7, crane.graph().getBlocks().size());
  }
}
