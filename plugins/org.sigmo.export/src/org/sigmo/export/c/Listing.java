package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sigmo.graph.collect.IntList;

/**
 * A long computation as straight-line C. A compiler's time grows faster than a function, so it is
 * cut into many. An intermediate value that stays within one is a local variable there.
 */
final class Listing implements Sink {
  /** The numbers in one function; most are slots. */
  private static final int PIECE = 600;

  private static final String HOLE = String.valueOf(Shape.HOLE);
  private static final String SLOT = "v[" + HOLE + "]";

  /** One function: its text with a hole for each number. */
  private record Piece(StringBuilder text, IntList numbers) {}

  private final List<Piece> pieces = new ArrayList<>();

  /** By slot, the piece that computes an intermediate value, until another reads it. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  private boolean isSkipping;

  @Override
  public boolean hasManyShapes() {
    return false;
  }

  @Override
  public void begin(Shape shape) {
    addLine(shape.text);
  }

  private void addLine(String text) {
    if (pieces.isEmpty() || (last().numbers.size() >= PIECE && !isSkipping)) {
      pieces.add(new Piece(new StringBuilder(), new IntList()));
    }
    last().text.append("  ").append(text).append('\n');
  }

  private Piece last() {
    return pieces.get(pieces.size() - 1);
  }

  @Override
  public void add(int number) {
    last().numbers.add(number);
    if (locals.getOrDefault(number, pieces.size()) != pieces.size()) {
      locals.remove(number);
    }
  }

  @Override
  public void noteIntermediate(int slot) {
    locals.put(slot, pieces.size());
  }

  @Override
  public void beginSkip(int flag) {
    addLine("if (" + SLOT + " != 0) {");
    add(flag);
    isSkipping = true;
  }

  @Override
  public void endSkip() {
    if (isSkipping) {
      addLine("}");
    }
    isSkipping = false;
  }

  /** Defines the function of an SgCode. */
  void define(String name, CFunctions functions) {
    endSkip();
    var calls = new StringBuilder();
    for (int k = 0; k < pieces.size(); k++) {
      functions.define(
          "void " + name + "_" + k + "(Sg *m, double *v, double *out)",
          "  (void)m, (void)v, (void)out;\n" + text(pieces.get(k)));
      calls.append("  ").append(name).append('_').append(k).append("(m, v, out);\n");
    }
    functions.define("void " + name + CFile.PARAMETERS, "  (void)start;\n" + calls);
  }

  private String text(Piece piece) {
    String text = piece.text.toString();
    var body = new StringBuilder();
    var declared = new IntList();
    int written = 0;
    for (int number : piece.numbers.toArray()) {
      int hole = text.indexOf(Shape.HOLE, written);
      int slot = hole - SLOT.indexOf(HOLE);
      if (locals.containsKey(number) && text.startsWith(SLOT, slot)) {
        declared.add(number);
        body.append(text, written, slot).append('t').append(number);
        written = slot + SLOT.length();
      } else {
        body.append(text, written, hole).append(number);
        written = hole + 1;
      }
    }
    var declarations = new StringBuilder();
    for (int number : declared.toSortedSet()) {
      declarations.append("  double t").append(number).append(" = 0;\n");
    }
    return declarations.append(body).append(text, written, text.length()).toString();
  }
}
