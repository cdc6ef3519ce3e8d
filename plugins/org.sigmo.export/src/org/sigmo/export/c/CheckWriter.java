package org.sigmo.export.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.WrittenEquation;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.export.c.ModelStruct.Member;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Walk;

/** Writes what a run holds its results to: the equations as they are written, and min and max. */
final class CheckWriter {
  /** Libraries write a limit beyond this for none. */
  private static final double UNLIMITED = 1e30;

  private record Limit(Layout.Access access, boolean isMax, Expr value) {}

  private final ModelStruct struct;
  private final Layout layout;

  CheckWriter(ModelStruct struct, Layout layout) {
    this.struct = struct;
    this.layout = layout;
  }

  void equations(List<WrittenEquation> equations) {
    var table = new Initializer();
    List<Expr> sides = new ArrayList<>();
    List<WrittenEquation> ordered =
        equations.stream().sorted(Comparator.comparing(CheckWriter::hasInverse)).toList();
    struct.set(
        Member.EXACT_EQUATION_COUNT,
        (int) ordered.stream().filter(one -> !hasInverse(one)).count());
    for (WrittenEquation equation : ordered) {
      table.next().add(CText.quote(equation.origin(), equation.toString()));
      Collections.addAll(sides, equation.left(), equation.right());
    }
    int[] inputs =
        Walk.postOrder(sides, e -> !Occurrences.isHeld(e)).stream()
            .filter(e -> e.type() == ValueType.REAL && (e.op() == Op.VARIABLE || e.op() == Op.TIME))
            .mapToInt(
                e ->
                    e.op() == Op.TIME || Occurrences.isContinuous(e)
                        ? layout.slot(e)
                        : -1 - layout.slot(e))
            .toArray();
    struct.table(Member.EQUATIONS, Member.EQUATION_COUNT, "SgQuote", table);
    struct.rareCode(Member.EQUATION_SIDES, Statement.filling(sides));
    struct.set(Member.EQUATION_INPUT_COUNT, inputs.length);
    struct.ints(Member.EQUATION_INPUTS, inputs);
  }

  private static boolean hasInverse(WrittenEquation equation) {
    return Walk.postOrder(List.of(equation.left(), equation.right()), e -> e.contains(Op.CALL))
        .stream()
        .anyMatch(e -> e.op() == Op.CALL && !e.function().getInverses().isEmpty());
  }

  void limits(Schedule schedule) {
    // Aliases with equal limits give one warning.
    Map<Limit, Variable> limits = new LinkedHashMap<>();
    for (Variable variable : schedule.graph().getVariables()) {
      if (isLimit(variable.getMin(), variable)) {
        limits.putIfAbsent(new Limit(layout.access(variable), false, variable.getMin()), variable);
      }
      if (isLimit(variable.getMax(), variable)) {
        limits.putIfAbsent(new Limit(layout.access(variable), true, variable.getMax()), variable);
      }
    }
    var table = new Initializer();
    List<Expr> values = new ArrayList<>();
    Set<Expr> late = schedule.initialization().lateParameters();
    for (Limit limit :
        limits.keySet().stream()
            .sorted(Comparator.comparingInt(one -> one.access.slot()))
            .toList()) {
      Variable variable = Objects.requireNonNull(limits.get(limit));
      table
          .next()
          .add('{')
          .add(limit.access.slot())
          .add(limit.access.negated() ? ", -1, " : ", 1, ")
          .add(limit.isMax ? "1, " : "0, ")
          .add(movesInSteps(variable) ? "1, " : "0, ")
          .add(CText.where(variable.getOrigin().in("")))
          .add(", ")
          .add(CText.string(variable.getName()))
          .add('}');
      Expressions pool = limit.value.pool();
      boolean isLate =
          !limit.value.isLiteral()
              && Occurrences.inputs(List.of(limit.value)).stream().anyMatch(late::contains);
      values.add(
          isLate
              ? pool.apply(Op.INITIAL).choose(pool.undefined("it is not yet known"), limit.value)
              : limit.value);
    }
    struct.table(Member.LIMITS, Member.LIMIT_COUNT, "SgLimit", table);
    struct.rareCode(Member.LIMIT_VALUES, Statement.filling(values));
  }

  private static boolean movesInSteps(Variable variable) {
    return variable.getReplacement() == null || variable.getReplacement().varies();
  }

  private static boolean isLimit(@Nullable Expr value, Variable variable) {
    return value != null
        && CModel.isResult(variable)
        && variable.getEnumeration() == null
        && !value.varies()
        && (value.op() == Op.CONSTANT
            ? Math.abs(value.value()) < UNLIMITED
            : !value.contains(Op.CALL));
  }
}
