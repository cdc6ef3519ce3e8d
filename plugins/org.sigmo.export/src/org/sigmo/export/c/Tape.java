package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.List;
import org.sigmo.graph.collect.IntList;

/**
 * Long computations as tables. Statements that differ only in their numbers have one shape; a tape
 * lists shapes with their numbers, and one function runs all tapes. Compile time then follows the
 * number of shapes, not that of the equations.
 *
 * <p>The words go into string literals, which compilers read many times faster than lists of
 * numbers; sigmo_model.h describes their digits.
 */
final class Tape {
  private static final int END = 0;
  private static final int BASE = 28;
  private static final char DIGIT = '@';
  private static final char LAST_DIGIT = '#';

  /** The characters of a line, without the zero that ends it; a word has at most 7. */
  private static final int LINE = 119;

  private static final int LONGEST_WORD = 7;

  private final List<Shape> shapes = new ArrayList<>();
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

  int shapeCount() {
    return shapes.size();
  }

  /** The number of words so far. */
  int length() {
    return packedWords + words.size();
  }

  /** Begins a statement; its numbers must follow. */
  void begin(Shape shape) {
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

  void add(int number) {
    words.add(number);
  }

  /** Makes the last number that of the words up to {@link #endSkip}. */
  void beginSkip() {
    skipFrom = words.size();
    run = -1;
  }

  void endSkip() {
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
  String define(CBuffer out) {
    if (lines == 0) {
      return "{0, 0, NULL}";
    }
    out.add("static const SgTapeLine tape[] = {\n")
        .add(packed)
        .add("\"};\n\nstatic void run")
        .add(CFile.PARAMETERS)
        .add(" {\n  (void)v, (void)out;\n")
        .add("  for (const int *p = sg_tape(m) + start; p[0] != 0;) {\n")
        .add("    int shape = p[0], n = p[1];\n    p += 2;\n    switch (shape) {\n");
    for (Shape shape : shapes) {
      String[] texts = shape.text.split(String.valueOf(Shape.HOLE), -1);
      out.add("      case ").add(shape.number).add(": do { ").add(texts[0]);
      for (int i = 1; i < texts.length; i++) {
        out.add("p[").add(i - 1).add(']').add(texts[i]);
      }
      out.add(" p += ").add(texts.length - 1).add("; } while (--n); break;\n");
    }
    out.add("    }\n  }\n}\n\n");
    return "{" + packedWords + ", " + lines + ", tape}";
  }
}
