package org.sigmo.modelica.value;

import org.sigmo.graph.expr.Expr;

/** A value of a predefined, enumeration or external type. */
public record Scalar(Type type, Expr expr) implements Value {}
