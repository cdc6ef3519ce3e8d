package org.sigmo.analysis.events;

import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;

/**
 * An expression that the run looks at between events.
 *
 * @param guard true while it lies in a branch that is taken; otherwise it is not evaluated
 */
public record Watched(Expr value, Expr guard, Origin origin) {}
