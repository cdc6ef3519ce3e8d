package org.sigmo.export;

import org.sigmo.analysis.Auxiliaries;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Printer;

/** The names under which exports show variables. */
public final class PublicNames {
  private PublicNames() {}

  /**
   * A VARIABLE in FMI's structured convention: {@code x}, {@code der(x)}, {@code der(x,2)}. One
   * that sigmo added is quoted.
   */
  public static String of(Expr e) {
    String name =
        Auxiliaries.isAuxiliary(e.variable())
            ? Printer.quote(e.variable().getName(), '\'')
            : e.variable().getName();
    return of(name, e.number());
  }

  /** A derivative of what has this name. */
  public static String of(String name, int order) {
    return order == 0 ? name : "der(" + name + (order == 1 ? "" : "," + order) + ")";
  }
}
