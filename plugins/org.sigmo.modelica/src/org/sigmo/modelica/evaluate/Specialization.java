package org.sigmo.modelica.evaluate;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Function;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.value.Value;

/** A function, translated for one {@link Signature}. */
final class Specialization {
  final Plan plan;
  Function function;

  /** Values of the outputs' shapes. Their scalars are the function's results. */
  List<Value> outputs = List.of();

  /** The outputs that may yet change their sizes. */
  List<Component> flexible = List.of();

  /** As in {@link FunctionBuilder}. */
  Set<BitSet> wanted = Set.of();

  boolean callsExternal;

  /** Whether its statements are yet to be completed, so that a call of it is a recursion. */
  boolean isRunning = true;

  /** Whether it was called before it was complete. */
  boolean isCalledEarly;

  boolean isComplete;

  /** What is wrong with an annotation. That matters only for arguments that vary continuously. */
  @Nullable ModelException faultyRule;

  Specialization(Function function, Plan plan) {
    this.function = function;
    this.plan = plan;
  }
}
