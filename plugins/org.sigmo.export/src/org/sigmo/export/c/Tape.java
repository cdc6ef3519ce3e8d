package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/**
 * Long computations as tables. Statements that differ only in their slots have one shape; a tape
 * lists shapes with their slots, and one function runs all tapes. Compile time then follows the
 * number of shapes, not that of the equations.
 */
final class Tape {
  private static final char HOLE = '\0';
  private static final int END = 0;

  /**
   * Beyond these many shapes, statements are cut into pieces so small that few new shapes arise.
   */
  private static final int SHAPES_BEFORE_CUTTING = 150;

  private static final int LARGE_PIECE = 16;
  private static final int SMALL_PIECE = 2;

  /** C text with holes, the numbers that fill them, and its count of operations. */
  private record Piece(String text, List<Integer> numbers, int size) {
    static Piece slot(int slot) {
      return new Piece("v[" + HOLE + "]", List.of(slot), 0);
    }
  }

  private final Operations operations;
  private final Layout layout;
  private final Map<String, Integer> shapes = new LinkedHashMap<>();
  private int[] words = new int[1024];
  private int length;

  /** Where the present run of one shape starts, or -1. */
  private int run = -1;

  /** The flag that the last statements depend on, and where they start. */
  private @Nullable Piece skipFlag;

  private int skipFrom;

  Tape(Operations operations, Layout layout) {
    this.operations = operations;
    this.layout = layout;
  }

  /** Adds a computation, and returns the call that runs it. */
  String add(List<Statement> statements, Uses uses, String out) {
    int start = length;
    var recording = new Recording(uses);
    statements.forEach(recording::write);
    endSkip();
    append(END);
    run = -1;
    return "run(m, v, " + out + ", " + start + ");";
  }

  /** The table and the function that runs it; empty if there is no tape. */
  String definitions() {
    if (length == 0) {
      return "";
    }
    var text =
        new StringBuilder("static const int tape[] = ")
            .append(
                CText.initializer(Arrays.stream(words, 0, length).mapToObj(Integer::toString), "0"))
            .append(
                ";\n\nstatic void run(Sg *m, double *v, double *out, int start) {\n  (void)m, (void)v, (void)out;\n")
            .append(
                "  for (const int *p = tape + start; p[0] != 0;) {\n    int shape = p[0], n = p[1];\n    p += 2;\n    switch (shape) {\n");
    shapes.forEach(
        (shape, number) -> {
          int[] holes = {0};
          String statement =
              shape
                  .chars()
                  .mapToObj(c -> c == HOLE ? "p[" + holes[0]++ + "]" : String.valueOf((char) c))
                  .collect(Collectors.joining());
          text.append("      case ")
              .append(number)
              .append(": do { ")
              .append(statement)
              .append(" p += ")
              .append(holes[0])
              .append("; } while (--n); break;\n");
        });
    return text.append("    }\n  }\n}\n\n").toString();
  }

  /** What follows runs only if a flag is set; null for always. */
  private void onlyIf(@Nullable Piece flag) {
    if (!Objects.equals(flag, skipFlag)) {
      endSkip();
      if (flag != null) {
        emit("if (", flag, " == 0) p += ", new Piece(String.valueOf(HOLE), List.of(0), 0), ";");
        skipFlag = flag;
        skipFrom = length;
        run = -1;
      }
    }
  }

  private void endSkip() {
    if (skipFlag != null) {
      words[skipFrom - 1] = length - skipFrom;
      skipFlag = null;
      run = -1;
    }
  }

  private void append(int word) {
    if (length == words.length) {
      words = Arrays.copyOf(words, 2 * length);
    }
    words[length++] = word;
  }

  /** Records a statement made of text, in which whole numbers become holes, and pieces. */
  private void emit(Object... parts) {
    var text = new StringBuilder();
    List<Integer> numbers = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Piece piece) {
        text.append(piece.text);
        numbers.addAll(piece.numbers);
      } else {
        abstractNumbers(part.toString(), text, numbers);
      }
    }
    int shape = shapes.computeIfAbsent(text.toString(), key -> shapes.size() + 1);
    if (run < 0 || words[run] != shape) {
      run = length;
      append(shape);
      append(0);
    }
    words[run + 1]++;
    numbers.forEach(this::append);
  }

  private static void abstractNumbers(String code, StringBuilder text, List<Integer> numbers) {
    boolean inString = false;
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      inString ^= c == '"';
      int end = i;
      while (!inString && end < code.length() && Character.isDigit(code.charAt(end))) {
        end++;
      }
      if (end > i
          && i > 0
          && "[ (".indexOf(code.charAt(i - 1)) >= 0
          && end < code.length()
          && "],)".indexOf(code.charAt(end)) >= 0) {
        numbers.add(Integer.parseInt(code, i, end, 10));
        text.append(HOLE);
        i = end - 1;
      } else {
        text.append(c);
      }
    }
  }

  /**
   * The writing of one computation. What is shared, or too large for one shape, goes to a slot of
   * its own.
   */
  private final class Recording {
    private final Uses uses;
    private final Map<Expr, Piece> pieces = new HashMap<>();
    private final Map<Uses.Region, Piece> flags = new HashMap<>();

    Recording(Uses uses) {
      this.uses = uses;
    }

    private Piece piece(Expr e) {
      if (Uses.isLeaf(e)) {
        return Piece.slot(Layout.hasSlot(e) ? layout.slot(e) : layout.constant(e));
      }
      return Objects.requireNonNull(pieces.get(e));
    }

    void write(Statement statement) {
      for (Expr e :
          Walk.postOrder(
              statement.roots(), part -> !Uses.isLeaf(part) && !pieces.containsKey(part))) {
        if (!Uses.isLeaf(e) && !pieces.containsKey(e)) {
          pieces.put(e, define(e));
        }
      }
      List<Object> parts =
          new ArrayList<>(
              statement.guard() == null
                  ? List.of()
                  : List.of("if (", piece(statement.guard()), ") "));
      for (int i = 0; i < statement.expressions().size(); i++) {
        parts.add(statement.pieces().get(i));
        parts.add(piece(statement.expressions().get(i)));
      }
      parts.add(statement.pieces().get(statement.expressions().size()));
      onlyIf(null);
      emit(parts.toArray());
    }

    /** Computes an operation into a slot, where it is needed. */
    private Piece stored(Expr e, Piece value) {
      if (value.size == 0) {
        return value;
      }
      Piece slot = Piece.slot(layout.reserve(1));
      onlyIf(flag(uses.region(e)));
      emit(slot, " = ", value, ";");
      return slot;
    }

    private Piece define(Expr e) {
      if (e.op() == Op.RESULT) {
        return Piece.slot(piece(e.operand(0)).numbers.get(0) + e.number());
      }
      if (e.op() == Op.CALL) {
        return call(e);
      }
      Piece value =
          e.op() == Op.SELECT ? select(e) : e.op() == Op.DELAY ? delayed(e) : operation(e);
      return uses.isShared(e) || Uses.hasEffect(e) ? stored(e, value) : value;
    }

    private int slotOf(Expr e) {
      return stored(e, piece(e)).numbers.get(0);
    }

    private Piece operation(Expr e) {
      int most = shapes.size() < SHAPES_BEFORE_CUTTING ? LARGE_PIECE : SMALL_PIECE;
      List<String> texts = new ArrayList<>(3);
      int size = 1;
      for (Expr operand : e.operands()) {
        if (size + piece(operand).size > most) {
          pieces.put(operand, stored(operand, piece(operand)));
        }
        size += piece(operand).size;
        texts.add(String.valueOf((char) (texts.size() + 1)));
      }
      // The operation's text says which operands it reads, and in which order.
      var text = new StringBuilder();
      List<Integer> numbers = new ArrayList<>();
      for (char c : operations.apply(e, texts).toCharArray()) {
        if (c <= texts.size()) {
          text.append(piece(e.operand(c - 1)).text);
          numbers.addAll(piece(e.operand(c - 1)).numbers);
        } else {
          text.append(c);
        }
      }
      return new Piece(text.toString(), numbers, size);
    }

    /** Copies values to consecutive slots, and returns the first. */
    private int gathered(List<Expr> values) {
      int first = layout.reserve(values.size());
      for (int i = 0; i < values.size(); i++) {
        if (values.get(i).isLiteral()) {
          layout.preset(first + i, values.get(i));
        } else {
          emit(Piece.slot(first + i), " = ", piece(values.get(i)), ";");
        }
      }
      return first;
    }

    private Piece select(Expr e) {
      onlyIf(flag(uses.region(e)));
      int first = gathered(e.operands().subList(1, e.arity()));
      int index = slotOf(e.operand(0));
      return new Piece(
          "v[" + HOLE + " + sg_index(v[" + HOLE + "], " + HOLE + ")]",
          List.of(first, index, e.arity() - 1),
          1);
    }

    private Piece delayed(Expr e) {
      return new Piece(
          "sg_delayed(m, " + HOLE + ", v[" + HOLE + "])",
          List.of(e.number(), slotOf(e.operand(1))),
          1);
    }

    /** The slot of the first result. */
    private Piece call(Expr e) {
      onlyIf(flag(uses.region(e)));
      int arguments = gathered(e.operands());
      boolean once = e.function().isImpure();
      int results =
          once ? operations.stamp(e) + 1 : layout.reserve(e.function().getResultTypes().size());
      emit(
          once ? "if (sg_is_due(m, v + " + (results - 1) + ")) " : "",
          operations.name(e.function()) + "(m, v, v + " + arguments + ", v + " + results + ");");
      return Piece.slot(results);
    }

    /** A value that is true within a region; null for the outermost. */
    private @Nullable Piece flag(Uses.Region region) {
      for (Uses.Region at : region.path(flags::containsKey)) {
        Piece slot = Piece.slot(layout.reserve(1));
        Piece outer = flags.get(at.parent);
        Piece condition = piece(Objects.requireNonNull(at.condition));
        onlyIf(null);
        emit(
            slot,
            " = ",
            outer == null ? "" : outer,
            outer == null ? "" : " != 0 && ",
            condition,
            at.holds ? " != 0;" : " == 0;");
        flags.put(at, slot);
      }
      return flags.get(region);
    }
  }
}
