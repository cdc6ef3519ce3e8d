package org.sigmo.modelica.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.sigmo.graph.FunctionStatement;

/** A list of statements under construction: that of a function, or of a loop in it. */
record Block(FunctionBuilder function, List<FunctionStatement> statements, boolean inLoop) {
  /** The empty body of a loop. */
  Block loopBody() {
    return new Block(function, new ArrayList<>(), true);
  }
}
