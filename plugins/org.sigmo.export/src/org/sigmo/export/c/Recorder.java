package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.collect.IntList;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * Writes statements onto a {@link Tape} or into a {@link Listing}. What is shared, or too large for
 * one shape, goes to a slot of its own.
 */
final class Recorder {
  private static final int LARGE_PIECE = 16;
  private static final int SMALL_PIECE = 2;
  private static final int ALWAYS = -1;
  private static final int IN_MODEL = -1;
  private static final int INVARIANT = -1;

  private final Tape tape;
  private final Operations operations;
  private final Layout layout;

  /** By their literals, the first slots of the tables. */
  private final Map<List<Expr>, Integer> tables = new HashMap<>();

  private final Shape statements = new Shape("");
  private final Shape expressions = new Shape("");
  private final Shape numberShape = new Shape(String.valueOf(Shape.HOLE));
  private final Shape slotShape = new Shape("v[" + Shape.HOLE + "]");

  Recorder(Tape tape, Operations operations) {
    this.tape = tape;
    this.operations = operations;
    layout = operations.layout();
    operations.recordWith(this);
  }

  /** Adds a computation, and returns where it starts. */
  int add(Uses uses, @Nullable Invariants invariants) {
    return record(new Recording(tape, uses, IN_MODEL, invariants));
  }

  /** Writes a computation as straight-line C instead. */
  Listing list(Uses uses, Invariants invariants) {
    var listing = new Listing();
    new Recording(listing, uses, IN_MODEL, invariants).writeAll();
    return listing;
  }

  /**
   * Adds the statements of a function. Its arguments lie from a slot on; {@code check} and then
   * {@code depth} lie before them.
   */
  int add(Uses uses, int arguments) {
    return record(new Recording(tape, uses, arguments, null));
  }

  private int record(Recording recording) {
    int start = tape.length();
    recording.writeAll();
    tape.end();
    return start;
  }

  private final class Recording {
    private final Sink sink;
    private final @Nullable Invariants invariants;
    private final Uses uses;
    private final int arguments;

    /** By an operation's number: its shape, and its slot if that is where its value is. */
    private final Shape[] shapes;

    private final int[] slots;
    private int defined;
    private final Map<Region, Integer> flags = new HashMap<>();
    private final List<Expr> roots = new ArrayList<>();

    /** For a call that has copies, the slot that says whether it is made. Its results follow. */
    private final Map<Expr, Integer> made = new HashMap<>();

    /** The slot of the flag that the last statements depend on. */
    private int skipFlag = ALWAYS;

    Recording(Sink sink, Uses uses, int arguments, @Nullable Invariants invariants) {
      this.sink = sink;
      this.invariants = invariants;
      this.arguments = arguments;
      this.uses = uses;
      shapes = new Shape[uses.size()];
      slots = new int[uses.size()];
    }

    void writeAll() {
      uses.calls().statements().forEach(this::write);
    }

    private void write(Statement statement) {
      roots.clear();
      statement.addRoots(roots);
      for (int i = 0; i < roots.size(); i++) {
        for (int last = uses.number(roots.get(i)); defined <= last; defined++) {
          define(uses.operation(defined));
        }
      }
      onlyIf(ALWAYS);
      if (statement.guard() == null) {
        emit(statement.parts());
      } else {
        List<Object> parts = new ArrayList<>(List.of("if (", statement.guard(), ") "));
        parts.addAll(statement.parts());
        emit(parts);
      }
    }

    private void emit(Object... parts) {
      emit(Arrays.asList(parts));
    }

    private void emit(List<Object> parts) {
      if (parts instanceof Statement.Assignment assignment) {
        emit(assignment);
        return;
      }
      sink.begin(shapeOfStatement(parts));
      for (int i = 0; i < parts.size(); i++) {
        if (parts.get(i) instanceof Expr e) {
          addSlots(e);
        } else if (parts.get(i) instanceof Integer number) {
          sink.add(number);
        }
      }
    }

    private void emit(Statement.Assignment assignment) {
      @Nullable Shape[] known = shape(assignment.value).assignments;
      int form = assignment.isOutput ? 1 : 0;
      Shape shape = known[form];
      if (shape == null) {
        shape = shapeOfStatement(assignment);
        known[form] = shape;
      }
      sink.begin(shape);
      sink.add(assignment.place);
      addSlots(assignment.value);
    }

    private Shape shapeOfStatement(List<Object> parts) {
      Shape shape = statements;
      for (int i = 0; i < parts.size(); i++) {
        Object part = parts.get(i);
        shape =
            shape.then(
                part instanceof Expr e ? shape(e) : part instanceof Integer ? numberShape : part);
      }
      return shape;
    }

    private Shape shape(Expr e) {
      return Uses.isLeaf(e) ? slotShape : shapes[uses.number(e)];
    }

    private void addSlots(Expr e) {
      Shape shape = shape(e);
      if (shape.size == 0) {
        sink.add(slot(e));
      }
      for (int operand : shape.reads) {
        addSlots(e.operand(operand));
      }
    }

    /** Where a value is. An operation that has no slot is first computed into one. */
    private int slot(Expr e) {
      if (e.op() == Op.ARGUMENT) {
        return arguments + e.number();
      }
      if (Uses.isLeaf(e)) {
        return Layout.hasSlot(e) ? layout.slot(e) : layout.constant(e);
      }
      if (shape(e).size > 0) {
        store(e);
      }
      int slot = slots[uses.number(e)];
      return slot == INVARIANT ? Objects.requireNonNull(invariants).slot(e) : slot;
    }

    /** Computes an operation into a new slot, where it is needed. */
    private void store(Expr e) {
      int slot = layout.reserve(1);
      store(e, slot, Statement.assign(slot, e).parts());
    }

    /** Likewise, from the parts of its value's text. */
    private void storeAs(Expr e, Object... value) {
      int slot = layout.reserve(1);
      List<Object> parts = new ArrayList<>(value.length + 4);
      Collections.addAll(parts, "v[", slot, "] = ");
      Collections.addAll(parts, value);
      parts.add(";");
      store(e, slot, parts);
    }

    private void store(Expr e, int slot, List<Object> statement) {
      onlyIf(flag(uses.region(e)));
      emit(statement);
      sink.noteIntermediate(slot);
      place(e, slot);
    }

    private void place(Expr e, int slot) {
      shapes[uses.number(e)] = slotShape;
      slots[uses.number(e)] = slot;
    }

    private void define(Expr e) {
      if (invariants != null && invariants.includes(e)) {
        place(e, INVARIANT);
        return;
      }
      switch (e.op()) {
        case RESULT -> place(e, slot(e.operand(0)) + e.number());
        case CALL -> place(e, call(e));
        case SELECT -> {
          int first =
              Operations.isTable(e)
                  ? tables.computeIfAbsent(
                      List.copyOf(e.operands().subList(1, e.arity())), key -> gathered(e, 1))
                  : gathered(e, 1);
          storeAs(e, "v[", first, " + sg_index(v[", slot(e.operand(0)), "], ", e.arity() - 1, ")]");
        }
        case DELAY -> storeAs(e, "sg_delayed(m, ", e.number(), ", v[", slot(e.operand(1)), "])");
        default -> {
          shapes[uses.number(e)] = operation(e);
          if (Uses.makesText(e) ? !uses.isShared(e) : uses.isShared(e)) {
            store(e);
          }
        }
      }
    }

    private Shape operation(Expr e) {
      int most = sink.hasManyShapes() ? SMALL_PIECE : LARGE_PIECE;
      int size = 1;
      Shape operands = expressions;
      for (int i = 0; i < e.arity(); i++) {
        Expr operand = e.operand(i);
        if (size + shape(operand).size > (Uses.makesText(e) ? LARGE_PIECE : most)) {
          store(operand);
        }
        size += shape(operand).size;
        operands = operands.then(shape(operand));
      }
      Object kind = Operations.kind(e);
      Shape known = operands.find(kind);
      return known != null ? known : newOperation(e, operands, size);
    }

    private Shape newOperation(Expr e, Shape operands, int size) {
      // The operation's text says which operands it reads, and in which order.
      List<String> marks =
          IntStream.rangeClosed(1, e.arity()).mapToObj(Character::toString).toList();
      var text = new StringBuilder();
      var reads = new IntList();
      for (char c : operations.apply(e, marks).toCharArray()) {
        if (c <= e.arity()) {
          text.append(shape(e.operand(c - 1)).text);
          reads.add(c - 1);
        } else {
          text.append(c);
        }
      }
      Shape made = operands.then(Operations.kind(e), text.toString());
      made.size = size;
      made.reads = reads.toArray();
      return made;
    }

    /** Copies the operands from one on to consecutive slots, and returns the first. */
    private int gathered(Expr e, int from) {
      onlyIf(flag(uses.region(e)));
      int first = layout.reserve(e.arity() - from);
      for (int i = from; i < e.arity(); i++) {
        if (e.operand(i).isLiteral()) {
          layout.preset(first + i - from, e.operand(i));
        } else {
          emit(Statement.assign(first + i - from, e.operand(i)).parts());
        }
      }
      return first;
    }

    /** The slot of the first result. */
    private int call(Expr e) {
      Expr original = uses.calls().original(e);
      int count = e.function().getResultTypes().size();
      List<Object> parts = new ArrayList<>();
      int results;
      if (e.function().isImpure()) {
        results = operations.stamp(original != null ? original : e) + 1;
        Collections.addAll(parts, "if (sg_is_due(m, v + ", results - 1, ")) ");
      } else if (original != null) {
        if (!made.containsKey(original)) {
          made.put(original, layout.reserve(count + 1));
          onlyIf(ALWAYS);
          emit("v[", made.get(original), "] = 0;");
        }
        results = made.get(original) + 1;
        Collections.addAll(parts, "if (v[", results - 1, "]++ == 0) ");
      } else {
        results = layout.reserve(count);
      }
      parts.addAll(operations.callee(e, uses));
      Collections.addAll(parts, "v + ", gathered(e, 0), ", v + ", results);
      Collections.addAll(
          parts,
          arguments == IN_MODEL
              ? new Object[] {", " + Operations.passedByModel(e, uses) + ");"}
              : new Object[] {
                ", (int)v[",
                arguments + FunctionWriter.CHECK,
                "], (int)v[",
                arguments + FunctionWriter.DEPTH,
                "]);"
              });
      emit(parts);
      return results;
    }

    /** What follows runs only if a flag is set. */
    private void onlyIf(int flag) {
      if (flag != skipFlag) {
        sink.endSkip();
        skipFlag = flag;
        if (flag != ALWAYS) {
          sink.beginSkip(flag);
        }
      }
    }

    /** The slot of a value that is true within a region. */
    private int flag(Region region) {
      if (region.condition == null) {
        return ALWAYS;
      }
      for (Region at : region.path(flags::containsKey)) {
        int slot = layout.reserve(1);
        Integer outer = flags.get(at.parent);
        Expr condition = Objects.requireNonNull(at.condition);
        String test = at.holds ? " != 0;" : " == 0;";
        onlyIf(ALWAYS);
        if (outer == null) {
          emit("v[", slot, "] = ", condition, test);
        } else {
          emit("v[", slot, "] = v[", outer, "] != 0 && ", condition, test);
        }
        sink.noteIntermediate(slot);
        flags.put(at, slot);
      }
      return Objects.requireNonNull(flags.get(region));
    }
  }
}
