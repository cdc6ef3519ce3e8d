package org.sigmo.modelica.evaluate;

import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/**
 * A flow times its actualStream() is continuous, and needs no event (section 15.3 of the
 * specification). An event would stop just where there is no flow, and a steady balance then leaves
 * the stream open.
 */
final class StreamProduct {
  private StreamProduct() {}

  static boolean isStream(Expression factor) {
    return factor instanceof Call call
        && call.getFunction() != null
        && call.getFunction().getParts().size() == 1
        && Literals.names(call.getFunction()).get(0).equals("actualStream");
  }

  /** Such products without their events, and any other value as it is. */
  static Value smoothed(Value product) {
    return Values.mapExprs(product, StreamProduct::smoothed);
  }

  private static Expr smoothed(Expr product) {
    for (int side = 0; side < 2 && product.op() == Op.MULTIPLY; side++) {
      Expr flow = product.operand(side);
      Expr stream = product.operand(1 - side);
      if (stream.op() == Op.IF && stream.operand(0).op() == Op.EVENT) {
        Expr enters = stream.operand(0).operand(0);
        if (enters.op() == Op.LESS && enters.operand(0).is(0) && enters.operand(1).equals(flow)) {
          return product
              .pool()
              .apply(Op.SMOOTH, 0, flow.times(enters.choose(stream.operand(1), stream.operand(2))));
        }
      }
    }
    return product;
  }
}
