package org.sigmo.export.c;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sigmo.graph.expr.Expr;

/** The initializer of the SgModel of sigmo_model.h, and the tables and code that it points to. */
final class ModelStruct {
  /** Its members. */
  enum Member {
    SLOT_COUNT,
    DEFAULT_COUNT,
    DEFAULTS,
    STRING_COUNT,
    STRINGS,
    TAPE,
    PARAMETERS,
    INVARIANTS,
    NOMINALS,
    LIMIT_COUNT,
    LIMITS,
    LIMIT_VALUES,
    GUESSES,
    INITIALIZE,
    INITIAL_CHECKS,
    HAS_HOMOTOPY,
    DYNAMICS,
    OUTPUTS,
    EVENT_EFFECTS,
    ASSERTIONS,
    EFFECTS,
    WARNING_COUNT,
    STATES,
    DERIVATIVES,
    STATE_PATTERN,
    FULL_ROW_COUNT,
    FULL_ROWS,
    FAMILY_COUNT,
    FAMILIES,
    LINEARIZATION,
    JOINT_COUNT,
    JOINT,
    PRE_COUNT,
    DISCRETE_PRE_COUNT,
    PRE_OF,
    PRES,
    CONDITION_COUNT,
    CONDITIONS,
    CONDITION_SIDES,
    IDLE_CONDITIONS,
    WATCH_COUNT,
    WATCHES,
    WATCH_VALUES,
    SWITCH_COUNT,
    SWITCHES,
    SWITCH_VALUES,
    INSTANT_COUNT,
    INSTANTS,
    SAMPLE_COUNT,
    SAMPLES,
    SAMPLE_TIMES,
    DELAY_COUNT,
    DELAYS,
    DELAY_INPUTS,
    LOOP_COUNT,
    INITIAL_LOOP_COUNT,
    MIXED_COUNT,
    SELECTOR_COUNT,
    LOOPS,
    MIXED,
    SELECTORS,
    HOOKS,
    EQUATION_COUNT,
    EQUATION_INPUT_COUNT,
    EXACT_EQUATION_COUNT,
    EQUATIONS,
    EQUATION_SIDES,
    EQUATION_INPUTS,
    SOURCE_COUNT,
    FIRST_VARYING_SOURCE,
    END_OF_VARYING_SOURCES,
    SOURCES;

    String inC() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final CFile file;
  private final Layout layout;
  private final Map<Member, String> values = new EnumMap<>(Member.class);

  ModelStruct(CFile file, Layout layout) {
    this.file = file;
    this.layout = layout;
  }

  void set(Member member, String initializer) {
    values.put(member, initializer);
  }

  void set(Member member, int number) {
    set(member, Integer.toString(number));
  }

  void code(Member member, List<Statement> statements) {
    set(member, file.code(member.inC(), statements));
  }

  /** Code that runs in each step. */
  void hotCode(Member member, List<Statement> statements) {
    set(member, file.hotCode(member.inC(), statements));
  }

  /** Code that runs too seldom for its speed to matter. */
  void rareCode(Member member, List<Statement> statements) {
    set(member, file.rareCode(member.inC(), statements));
  }

  void ints(Member member, int[] numbers) {
    set(member, file.ints(member.inC(), numbers));
  }

  void slots(Member member, List<Expr> held) {
    ints(member, held.stream().mapToInt(layout::slot).toArray());
  }

  void table(Member member, Member count, String type, Initializer items) {
    set(count, items.count());
    set(member, file.table(type, member.inC(), items));
  }

  void writeTo(CBuffer out) {
    out.add("\nconst SgModel sg_model = {\n");
    values.forEach((member, value) -> out.add("  ." + member.inC() + " = " + value + ",\n"));
    out.add("};\n");
  }
}
