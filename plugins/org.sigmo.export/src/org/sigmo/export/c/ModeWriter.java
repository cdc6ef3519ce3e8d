package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.schedule.ModalSystem;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Numbering;

/** Writes the SgModes of sigmo_modes.h: the parts whose structure changes, and the jumps. */
final class ModeWriter {
  /** A part has a warning for a loop, and one for its initial conditions. */
  private static final int WARNINGS_OF_A_PART = 2;

  private final CFile file;
  private final Layout layout;

  /** In the order of the SgParts, each as initialization has it. */
  private final List<Step.Modal> parts = new ArrayList<>();

  private final Map<ModalSystem, Integer> numbers = new HashMap<>();

  ModeWriter(CFile file, Layout layout) {
    this.file = file;
    this.layout = layout;
  }

  /** The statement that solves a part. */
  Statement statement(Step.Modal step) {
    if (numbers.putIfAbsent(step.system(), parts.size()) == null) {
      parts.add(step);
    }
    return Statement.of(
        "sg_solve_part(m, ", Objects.requireNonNull(numbers.get(step.system())), ");");
  }

  /** Returns the number of warnings, given that of the others. */
  int write(ModelStruct struct, Schedule.Impulses impulses, int warnings) {
    var partTable = new Initializer();
    for (Step.Modal part : parts) {
      String fields = part(part, warnings + WARNINGS_OF_A_PART * partTable.count());
      partTable.next().add(fields);
    }
    var jumps = new Initializer();
    impulses.jumps().forEach(jump -> jumps.next().add(jump(jump)));
    List<Statement> keep = new ArrayList<>();
    impulses
        .before()
        .forEach((value, kept) -> keep.add(Statement.assign(layout.slot(kept), value)));
    String modes =
        braced(
            braced("SG_MODE_HOOKS", parts.size()),
            jumps.count(),
            file.table("SgPart", "parts", partTable),
            file.table("SgJump", "jumps", jumps),
            file.rareCode("keep", keep));
    struct.set(
        ModelStruct.Member.HOOKS,
        "&" + file.table("SgModes", "modes", Initializer.of(Stream.of(modes))) + "[0].hooks");
    return warnings + WARNINGS_OF_A_PART * parts.size();
  }

  private static String braced(Object... fields) {
    return Arrays.stream(fields).map(Object::toString).collect(Collectors.joining(", ", "{", "}"));
  }

  private String slots(String stem, List<Expr> values) {
    return file.ints(stem, values.stream().mapToInt(layout::slot).toArray());
  }

  private int slotOf(@Nullable Expr e) {
    return e == null ? -1 : layout.slot(e);
  }

  private static String quote(WrittenEquation equation) {
    return CText.quote(equation.origin(), equation.toString());
  }

  private String jump(Schedule.Jump jump) {
    return braced(
        jump.due().size(),
        slots("due", jump.due()),
        slots("forced", jump.forced()),
        file.rareCode("gaps", Statement.filling(jump.gaps())),
        quote(jump.equation()));
  }

  private String part(Step.Modal step, int warning) {
    ModalSystem system = step.system();
    Numbering conditions =
        Numbering.of(system.conditions().stream().map(ModalSystem.Condition::written).toList());
    var rows = new Initializer();
    var entries = new Initializer();
    var residuals = new Initializer();
    var rowConditions = new IntList();
    List<Expr> presence = new ArrayList<>();
    for (ModalSystem.Row row : system.rows()) {
      List<Expr> slopes = row.entries().stream().map(ModalSystem.Entry::slope).toList();
      rows.next()
          .add(
              braced(
                  entries.count(),
                  residuals.count(),
                  rowConditions.size(),
                  slotOf(row.offset()),
                  file.code("slopes", Statement.filling(slopes)),
                  quote(row.written())));
      for (ModalSystem.Entry entry : row.entries()) {
        entries.next().add(braced(entry.column(), entry.order(), "SG_" + entry.kind()));
        presence.add(entry.presence());
      }
      row.residuals()
          .forEach(
              one -> residuals.next().add(file.code("residual", List.of(Statement.fill(0, one)))));
      row.conditions().forEach(condition -> rowConditions.add(conditions.find(condition)));
    }
    rows.next()
        .add(
            braced(
                entries.count(),
                residuals.count(),
                rowConditions.size(),
                -1,
                CFile.NO_CODE,
                "{\"\", \"\"}"));
    List<Expr> values = system.conditions().stream().map(ModalSystem.Condition::value).toList();
    return braced(
        system.rows().size(),
        file.table("SgRow", "rows", rows),
        columns(system),
        file.table("SgEntry", "entries", entries),
        file.table(
            "SgLeaf",
            "leaves",
            Initializer.of(system.leaves().stream().map(leaf -> leaf(leaf, step)))),
        file.table("SgCode", "residuals", residuals),
        file.rareCode("presence", Statement.filling(presence)),
        conditions.size(),
        file.table(
            "const char *",
            "conditions",
            Initializer.of(
                conditions.stream().map(condition -> CText.string(condition.toString())))),
        file.ints("row_conditions", rowConditions.toArray()),
        file.rareCode("condition_values", Statement.filling(values)),
        warning);
  }

  private String columns(ModalSystem system) {
    var columns = new Initializer();
    int leaves = 0;
    for (ModalSystem.Column column : system.columns()) {
      columns.next().add(braced(leaves, column.leastOrder()));
      leaves += column.leaves().size();
    }
    columns.next().add(braced(leaves, 0));
    return file.table("SgColumn", "columns", columns);
  }

  private String leaf(ModalSystem.Leaf leaf, Step.Modal step) {
    Schedule.State carrier = leaf.carrier();
    return braced(
        layout.slot(leaf.value()),
        slotOf(carrier == null ? null : carrier.value()),
        slotOf(carrier == null ? null : carrier.derivative()),
        leaf.wish(),
        step.fixed().contains(leaf.value()) ? 1 : 0,
        CText.string(leaf.value().toString()));
  }
}
