package org.sigmo.export.c;

import java.util.StringJoiner;

/**
 * A long computation as straight-line C. A compiler's time grows faster than a function, so it is
 * cut into many.
 */
final class Listing implements Sink {
  /** The numbers in one function; most are slots. */
  private static final int PIECE = 400;

  private final CBuffer out;
  private final String name;
  private final StringJoiner calls = new StringJoiner("");
  private int pieces;

  /** Of the open function; -1 without one. */
  private int numbers = -1;

  private String text = "";
  private int written;
  private boolean isSkipping;

  Listing(CBuffer out, String name) {
    this.out = out;
    this.name = name;
  }

  @Override
  public boolean hasManyShapes() {
    return false;
  }

  @Override
  public void begin(Shape shape) {
    makeRoom();
    text = shape.text;
    written = 0;
    out.add("  ");
    writeToHole();
  }

  @Override
  public void add(int number) {
    numbers++;
    out.add(number);
    writeToHole();
  }

  private void writeToHole() {
    int hole = text.indexOf(Shape.HOLE, written);
    out.add(hole < 0 ? text.substring(written) + "\n" : text.substring(written, hole));
    written = hole + 1;
  }

  @Override
  public void beginSkip(int flag) {
    makeRoom();
    out.add("  if (v[").add(flag).add("] != 0) {\n");
    isSkipping = true;
  }

  @Override
  public void endSkip() {
    out.add(isSkipping ? "  }\n" : "");
    isSkipping = false;
  }

  private void makeRoom() {
    if (numbers < 0 || (numbers >= PIECE && !isSkipping)) {
      String piece = name + "_" + ++pieces;
      out.add(numbers < 0 ? "" : "}\n\n")
          .add("SG_FUNCTION void " + piece + "(Sg *m, double *v, double *out) {\n")
          .add("  (void)m, (void)v, (void)out;\n");
      calls.add("  " + piece + "(m, v, out);\n");
      numbers = 0;
    }
  }

  /** Defines the function of an SgCode. */
  void end() {
    endSkip();
    out.add(
        "}\n\nstatic void " + name + CFile.PARAMETERS + " {\n  (void)start;\n" + calls + "}\n\n");
  }
}
