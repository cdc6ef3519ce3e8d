package org.sigmo.graph.diagnostics;

/**
 * Where something was written. Lines and columns count from 1; 0 stands for "the file as a whole".
 *
 * @param instance the path of the component it belongs to; empty for the model itself
 */
public record Origin(String file, int line, int column, String instance) {
  /** For faults that belong to no file. */
  public static final Origin NONE = of("sigmo");

  /** A whole file. */
  public static Origin of(String file) {
    return new Origin(file, 0, 0, "");
  }

  /** The same place, within another instance. */
  public Origin in(String path) {
    return new Origin(file, line, column, path);
  }

  /** An instance's path, with an array standing for its elements. */
  public static String withoutSubscripts(String path) {
    if (path.indexOf('\'') >= 0) {
      return path.replaceAll("('(?:\\\\.|[^'\\\\])*')|\\[[^]]*]", "$1");
    }
    var plain = new StringBuilder(path.length());
    int from = 0;
    for (int open = path.indexOf('[');
        open >= 0 && path.indexOf(']', open) >= 0;
        open = path.indexOf('[', from)) {
      plain.append(path, from, open);
      from = path.indexOf(']', open) + 1;
    }
    return from == 0 ? path : plain.append(path, from, path.length()).toString();
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
