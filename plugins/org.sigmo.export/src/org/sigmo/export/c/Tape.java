package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.sigmo.graph.collect.IntList;

/**
 * Long computations as tables. Statements that differ only in their numbers have one shape; a tape
 * lists shapes with their numbers, and one function runs all tapes. Compile time then follows the
 * number of shapes, not that of the equations.
 *
 * <p>The words go into string literals, which compilers read many times faster than lists of
 * numbers; sigmo_model.h describes their digits.
 */
final class Tape implements Sink {
  /** The function that runs all tapes. */
  static final String RUN = "sg_run_tape";

  private static final int MANY_SHAPES = 150;
  private static final int END = 0;
  private static final int BASE = 28;
  private static final char DIGIT = '@';
  private static final char LAST_DIGIT = '#';

  /** The characters of a line, without the zero that ends it; a word has at most 7. */
  private static final int LINE = 119;

  private static final int LONGEST_WORD = 7;

  /**
   * The shapes of one C function, which runs while they follow each other. A compiler's time grows
   * faster than a function.
   */
  private static final int GROUP = 96;

  private static final String GROUP_PARAMETERS = "(Sg *m, double *v, double *out, const int *p)";

  private final List<Shape> shapes = new ArrayList<>();
  private final Shape skip = new Shape("if (v[" + Shape.HOLE + "] == 0) p += " + Shape.HOLE + ";");
  private final CBuffer packed = new CBuffer();
  private int packedWords;
  private int lines;
  private int column;

  /** The words that may still change. */
  private final IntList words = new IntList();

  /** Where the present run of one shape starts, or -1. */
  private int run = -1;

  /** Where the statements start that may be skipped, or -1. */
  private int skipFrom = -1;

  @Override
  public boolean hasManyShapes() {
    return shapes.size() >= MANY_SHAPES;
  }

  /** The number of words so far. */
  int length() {
    return packedWords + words.size();
  }

  @Override
  public void begin(Shape shape) {
    if (shape.number == 0) {
      shapes.add(shape);
      shape.number = shapes.size();
    }
    if (run < 0 || words.get(run) != shape.number) {
      if (skipFrom < 0) {
        pack();
      }
      run = words.size();
      words.add(shape.number);
      words.add(0);
    }
    words.set(run + 1, words.get(run + 1) + 1);
  }

  @Override
  public void add(int number) {
    words.add(number);
  }

  @Override
  public void beginSkip(int flag) {
    begin(skip);
    words.add(flag);
    words.add(0);
    skipFrom = words.size();
    run = -1;
  }

  @Override
  public void endSkip() {
    if (skipFrom >= 0) {
      words.set(skipFrom - 1, words.size() - skipFrom);
      skipFrom = -1;
      run = -1;
    }
  }

  /** Ends a computation. */
  void end() {
    endSkip();
    words.add(END);
    run = -1;
    pack();
  }

  private void pack() {
    for (int i = 0; i < words.size(); i++) {
      if (lines == 0 || column + LONGEST_WORD > LINE) {
        packed.add(lines++ == 0 ? "  \"" : "\",\n  \"");
        column = 0;
      }
      int rest = words.get(i);
      for (; rest >= BASE; rest /= BASE) {
        packed.add((char) (DIGIT + rest % BASE));
        column++;
      }
      packed.add((char) (LAST_DIGIT + rest));
      column++;
    }
    packedWords += words.size();
    words.clear();
  }

  /** Writes the table and the function that runs it, and returns an SgTape's initializer. */
  String define(CFunctions functions, CBuffer out) {
    if (lines == 0) {
      return "{0, 0, NULL}";
    }
    out.add("static const SgTapeLine tape[] = {\n").add(packed).add("\"};\n\n");
    var groups = new StringJoiner(", ");
    for (int first = 0; first < shapes.size(); first += GROUP) {
      groups.add("shapes_from_" + (first + 1));
      var cases = new StringBuilder();
      shapes
          .subList(first, Math.min(first + GROUP, shapes.size()))
          .forEach(shape -> addCase(shape, cases));
      functions.define(
          "const int *shapes_from_" + (first + 1) + GROUP_PARAMETERS,
          "  (void)m, (void)v, (void)out;\n  for (;;) {\n    int n;\n    switch (p[0]) {\n"
              + cases
              + "      default: return p;\n    }\n  }\n");
    }
    functions.define(
        "void " + RUN + CFile.PARAMETERS,
        "  static const int *(*const groups[])"
            + GROUP_PARAMETERS
            + " = {"
            + groups
            + "};\n"
            + "  for (const int *p = sg_tape(m) + start; p[0] != 0;) p = groups[(p[0] - 1) / "
            + GROUP
            + "](m, v, out, p);\n");
    return "{" + packedWords + ", " + lines + ", tape}";
  }

  private static void addCase(Shape shape, StringBuilder out) {
    String[] texts = shape.text.split(String.valueOf(Shape.HOLE), -1);
    out.append("      case ")
        .append(shape.number)
        .append(": n = p[1], p += 2; do { ")
        .append(texts[0]);
    for (int i = 1; i < texts.length; i++) {
      out.append("p[").append(i - 1).append(']').append(texts[i]);
    }
    out.append(" p += ").append(texts.length - 1).append("; } while (--n); break;\n");
  }
}
