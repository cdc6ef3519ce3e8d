package org.sigmo.analysis.clocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;

/**
 * Finds the period, the shift and the solver of each sub-clock of one base clock (sections 16.7.5
 * and 16.8.4 of the specification).
 */
final class Inference {
  private static final int MAX_LISTED = 6;

  /** A conversion: its argument is in one partition, and its result in another. */
  private record Link(Partition from, Partition to, Partition.Use use) {
    Partition other(Partition end) {
      return end.equals(from) ? to : from;
    }

    /** The result's period over the argument's; null if it is to be inferred. */
    @Nullable Rational ratio() {
      return switch (use.op()) {
        case NO_CLOCK -> null;
        case SUB_SAMPLE -> number(1) == 0 ? null : Rational.of(number(1), 1);
        case SUPER_SAMPLE -> number(1) == 0 ? null : Rational.of(1, number(1));
        default -> Rational.ONE;
      };
    }

    /** How much later the result first ticks, in periods; null if that is open. */
    @Nullable Rational delay() {
      return switch (use.op()) {
        case NO_CLOCK -> null;
        case SHIFT_SAMPLE -> Rational.of(number(1), number(2));
        case BACK_SAMPLE -> Rational.of(-number(1), number(2));
        default -> Rational.ZERO;
      };
    }

    private double number(int operand) {
      return use.call().operand(operand).value();
    }
  }

  /** A value, with the clause that last passed it on and the one that it comes from. */
  private record Found(Rational value, Clause step, Clause source) {}

  /** What a link makes of the value at one of its ends; null if it says nothing of the other. */
  private interface Rule {
    @Nullable Rational across(Link link, Partition end, Rational value);
  }

  private final List<Link> links = new ArrayList<>();
  private final Map<Partition, List<Link>> linksAt = new HashMap<>();
  private final Map<Partition, Found> periods = new LinkedHashMap<>();
  private final Map<Partition, Found> shifts = new LinkedHashMap<>();
  private final Map<Partition, List<Partition.Use>> solvers = new HashMap<>();
  private Partition.@Nullable Use constructor;

  Inference(List<Partition> partitions, Partitioning partitioning) {
    for (Partition partition : partitions) {
      for (Partition.Use use : partition.uses) {
        if (use.op().converts()) {
          add(new Link(partitioning.of(use.call().operand(0).variable()), partition, use));
        } else if (isGiven(use)) {
          seed(partition, use);
        }
      }
    }
    spread(periods, "period", this::periodAcross);
    partitions.stream().filter(Partition::computes).forEach(this::requireClock);
    links.forEach(this::checkFactor);
    spread(shifts, "first tick", this::shiftAcross);
    shifts.forEach(this::checkTicks);
  }

  Timing timing(Partition partition) {
    return new Timing(
        base(), period(partition), Objects.requireNonNull(shifts.get(partition)).value);
  }

  /** The clause that gives the base clock. */
  Clause source() {
    return Objects.requireNonNull(constructor).clause();
  }

  private @Nullable Expr base() {
    return constructor == null || isInSeconds(constructor.call()) ? null : constructor.call();
  }

  private static boolean isInSeconds(Expr clock) {
    return ClockOp.RATIONAL.matches(clock) && !clock.operand(0).varies();
  }

  private static boolean isGiven(Partition.Use use) {
    return use.op() == ClockOp.REAL
        || use.op() == ClockOp.EVENT
        || (use.op() == ClockOp.RATIONAL && !use.call().operand(0).is(0));
  }

  private Rational period(Partition partition) {
    return Objects.requireNonNull(periods.get(partition)).value;
  }

  private void add(Link link) {
    links.add(link);
    linksAt.computeIfAbsent(link.from, key -> new ArrayList<>()).add(link);
    linksAt.computeIfAbsent(link.to, key -> new ArrayList<>()).add(link);
  }

  private void seed(Partition partition, Partition.Use use) {
    Expr clock = use.call();
    if (constructor == null) {
      constructor = use;
    } else if (!clock.equals(constructor.call())
        && !(isInSeconds(clock) && isInSeconds(constructor.call()))) {
      throw use.clause()
          .error(
              "two clocks conflict: the equations that "
                  + partition.name()
                  + " depends on can have only one base clock",
              List.of(constructor.clause()),
              "derive one clock from the other, or pass values between them as sample(hold(x))");
    }
    Rational period =
        isInSeconds(clock)
            ? Rational.of(clock.operand(0).value(), clock.operand(1).value())
            : Rational.ONE;
    offer(periods, "period", partition, new Found(period, use.clause(), use.clause()));
    offer(shifts, "first tick", partition, new Found(Rational.ZERO, use.clause(), use.clause()));
  }

  /** Returns whether the value is new. */
  private boolean offer(
      Map<Partition, Found> known, String what, Partition partition, Found found) {
    Found before = known.putIfAbsent(partition, found);
    if (before != null && !before.value.equals(found.value)) {
      throw found.step.error(
          "two clocks conflict: the "
              + what
              + " of "
              + partition.name()
              + " is both "
              + amount(before.value)
              + " and "
              + amount(found.value),
          List.of(found.source, before.step, before.source),
          "convert between clocks with subSample, superSample or shiftSample");
    }
    return before == null;
  }

  private String amount(Rational value) {
    return value + (base() == null ? " s" : " of the base clock's interval");
  }

  private void spread(Map<Partition, Found> known, String what, Rule rule) {
    for (Deque<Partition> pending = new ArrayDeque<>(known.keySet()); !pending.isEmpty(); ) {
      Partition end = pending.remove();
      Found here = Objects.requireNonNull(known.get(end));
      for (Link link : linksAt.getOrDefault(end, List.of())) {
        Rational value = rule.across(link, end, here.value);
        if (value != null
            && offer(
                known, what, link.other(end), new Found(value, link.use.clause(), here.source))) {
          pending.add(link.other(end));
        }
      }
    }
  }

  private @Nullable Rational periodAcross(Link link, Partition end, Rational period) {
    Rational ratio = link.ratio();
    return ratio == null ? null : end.equals(link.from) ? period.times(ratio) : period.over(ratio);
  }

  private @Nullable Rational shiftAcross(Link link, Partition end, Rational shift) {
    Rational delay = link.delay();
    return delay == null || !periods.containsKey(link.other(end))
        ? null
        : shift.plus(period(end).times(end.equals(link.from) ? delay : delay.negated()));
  }

  private void requireClock(Partition partition) {
    if (periods.containsKey(partition)) {
      return;
    }
    throw new ModelException(
        Diagnostic.error(
                Code.CLOCK, partition.origin(), "no clock can be inferred for " + partition.name())
            .withNotes(
                Stream.concat(
                        linksAt.getOrDefault(partition, List.of()).stream()
                            .map(link -> link.use.clause()),
                        partition.clauses.stream())
                    .distinct()
                    .limit(MAX_LISTED)
                    .map(Clause::note)
                    .distinct()
                    .toList())
            .withHint(
                constructor == null
                    ? "give one, as in sample(u, Clock(0.1)) or when Clock(1, 10)"
                    : "give the factor of the conversion, or a clock on both of its sides"));
  }

  private void checkFactor(Link link) {
    Found from = periods.get(link.from);
    Found to = periods.get(link.to);
    if (from == null || to == null || link.use.op() == ClockOp.NO_CLOCK) {
      return;
    }
    Rational factor =
        link.use.op() == ClockOp.SUPER_SAMPLE
            ? from.value.over(to.value)
            : to.value.over(from.value);
    if (!factor.isWhole()) {
      throw link.use
          .clause()
          .error(
              "two clocks conflict: the factor of "
                  + link.use.op().spelling()
                  + " would be "
                  + factor
                  + ", from a period of "
                  + amount(from.value)
                  + " to one of "
                  + amount(to.value),
              List.of(from.source, to.source),
              "");
    }
  }

  private void checkTicks(Partition partition, Found shift) {
    if (shift.value.isNegative()) {
      throw shift.step.error(
          "the clock of " + partition.name() + " would tick before its base clock starts",
          List.of(shift.source),
          "backSample can only undo a shiftSample");
    }
    Expr base = base();
    Found period = Objects.requireNonNull(periods.get(partition));
    if (base != null
        && ClockOp.EVENT.matches(base)
        && !(period.value.isWhole() && shift.value.isWhole())) {
      throw (period.value.isWhole() ? shift : period)
          .step.error(
              "the clock of "
                  + partition.name()
                  + " would tick between the ticks of an event clock",
              List.of(shift.source),
              "");
    }
  }

  /** The name of the method that is given for a partition, or else for those around it. */
  @Nullable String solver(Partition partition) {
    List<Partition.Use> given = solversOf(partition);
    if (given.isEmpty()) {
      given = solvers.containsKey(partition) ? solvers.get(partition) : solversAround(partition);
    }
    for (Partition.Use use : given) {
      if (!method(use).equals(method(given.get(0)))) {
        throw use.clause()
            .error(
                "two solver methods conflict for "
                    + partition.name()
                    + ": "
                    + method(given.get(0))
                    + " and "
                    + method(use),
                List.of(given.get(0).clause()),
                "");
      }
    }
    return given.isEmpty() ? null : method(given.get(0));
  }

  private List<Partition.Use> solversAround(Partition start) {
    List<Partition.Use> found = new ArrayList<>();
    Set<Partition> seen = new HashSet<>(Set.of(start));
    for (Deque<Partition> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
      Partition end = pending.remove();
      solvers.put(end, found);
      for (Link link : linksAt.getOrDefault(end, List.of())) {
        // The empty name keeps a clock's solver from the new clock.
        boolean parts = link.use.op() == ClockOp.SOLVER && method(link.use).isEmpty();
        if (!parts && seen.add(link.other(end))) {
          List<Partition.Use> given = solversOf(link.other(end));
          found.addAll(given);
          if (given.isEmpty()) {
            pending.add(link.other(end));
          }
        }
      }
    }
    return found;
  }

  private static List<Partition.Use> solversOf(Partition partition) {
    return partition.uses.stream()
        .filter(use -> use.op() == ClockOp.SOLVER && !method(use).isEmpty())
        .toList();
  }

  private static String method(Partition.Use solver) {
    return solver.call().operand(1).text();
  }
}
