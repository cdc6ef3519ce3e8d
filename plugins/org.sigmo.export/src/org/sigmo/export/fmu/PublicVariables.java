package org.sigmo.export.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.Occurrences;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.analysis.schedule.Schedule;
import org.sigmo.analysis.schedule.Step;
import org.sigmo.export.PublicNames;
import org.sigmo.export.c.CBuffer;
import org.sigmo.export.c.CModel;
import org.sigmo.export.c.DaeMode;
import org.sigmo.export.c.Initializer;
import org.sigmo.export.c.InputRates;
import org.sigmo.export.c.Layout;
import org.sigmo.graph.Causality;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variability;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.ExprMap;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/**
 * The variables that an export shows: the model's, the states and derivatives that are not among
 * them, time, and perhaps the event indicators.
 */
final class PublicVariables {
  private final CModel model;
  private final InputRates inputRates;
  private final boolean hides;
  private final Expressions pool;

  /** By the target, what initialization assigns to it. */
  private final ExprMap<Expr> assigned = new ExprMap<>();

  private final Set<FmiVariable> algebraics = new LinkedHashSet<>();
  private final Numbering neutral = new Numbering();
  private final List<FmiVariable> all = new ArrayList<>();
  private final NameSet names;
  private final ExprMap<FmiVariable> byValue = new ExprMap<>();
  private final Numbering states = new Numbering();
  private final Numbering rates = new Numbering();

  PublicVariables(CModel model, InputRates inputRates, boolean withIndicators, boolean hides) {
    this.model = model;
    this.inputRates = inputRates;
    this.hides = hides;
    Schedule schedule = model.schedule();
    pool = schedule.graph().getExpressions();
    names = new NameSet(schedule.graph().getVariables().size() + schedule.states().size());

    Step.flattened(schedule.initialization().steps())
        .forEach(
            step -> {
              if (step instanceof Step.Assign assign) {
                assigned.put(assign.target(), assign.value());
              }
            });
    var tuning = new Tuning(schedule);
    for (Variable variable : schedule.graph().getVariables()) {
      if (variable.getType() != ValueType.OBJECT
          && !Auxiliaries.isAuxiliary(variable)
          && isShown(variable)) {
        addDeclared(variable, tuning);
      }
    }
    for (Schedule.State state : schedule.states()) {
      listed(state.value());
      listed(state.derivative());
      states.number(state.value());
      rates.number(state.derivative());
    }
    add(
        "time",
        pool.time(),
        FmiVariable.Kind.TIME,
        false,
        new Layout.Access(model.layout().slot(pool.time()), false),
        -1,
        null);
    for (Expr rate : inputRates.all()) {
      int slot = model.layout().slot(rate);
      add(
          PublicNames.of(rate),
          rate,
          FmiVariable.Kind.INPUT,
          false,
          new Layout.Access(slot, false),
          slot,
          pool.real(0));
    }
    List<Expr> conditions = withIndicators ? model.conditions() : List.of();
    for (int i = 0; i < conditions.size(); i++) {
      add(
          "'$indicator'[" + (i + 1) + "]",
          conditions.get(i),
          FmiVariable.Kind.INDICATOR,
          false,
          new Layout.Access(i, false),
          -1,
          null);
    }
  }

  /**
   * Adds the switch and the residuals. An algebraic variable that is not listed, or is a state's
   * derivative, gets a name of its own.
   */
  void addDaeMode(DaeMode mode) {
    Expr enabled = mode.enabled();
    int switchSlot = model.layout().slot(enabled);
    add(
        "'$daeMode'",
        enabled,
        FmiVariable.Kind.DAE_SWITCH,
        false,
        new Layout.Access(switchSlot, false),
        switchSlot,
        pool.zero(ValueType.BOOLEAN));
    for (Expr value : mode.algebraics()) {
      FmiVariable known = byValue.get(value);
      boolean isFree = known != null && !rates.contains(value);
      algebraics.add(
          isFree
              ? Objects.requireNonNull(known)
              : addComputed(
                  "'$algebraic'[" + (algebraics.size() + 1) + "]",
                  value,
                  FmiVariable.Kind.ALGEBRAIC));
    }
    int count = 0;
    for (Expr residual : mode.residuals().keySet()) {
      addComputed("'$residual'[" + ++count + "]", residual, FmiVariable.Kind.RESIDUAL);
    }
  }

  /** Those of the DAE mode. */
  Set<FmiVariable> algebraics() {
    return algebraics;
  }

  private boolean isShown(Variable variable) {
    return !hides
        || variable.getCausality() == Causality.INPUT
        || variable.getCausality() == Causality.OUTPUT
        || (variable.getVariability() == Variability.PARAMETER
            && !variable.isProtected()
            && !variable.getName().replaceAll("'[^']*'|\\[[^\\]]*\\]", "").contains("."));
  }

  /** The start value of a discrete variable is that of pre(), which initialization may not keep. */
  private boolean startsAt(Expr value, Variable startParameter) {
    if (Occurrences.isContinuous(value)) {
      return true;
    }
    Expr source = value;
    for (Expr next = assigned.get(source); next != null; next = assigned.get(source)) {
      source = next;
    }
    return source.equals(pool.variable(startParameter));
  }

  private String nameOf(Expr e) {
    if (isShown(e.variable())) {
      return PublicNames.of(e);
    }
    Expr variable = pool.variable(e.variable());
    neutral.number(variable);
    return PublicNames.of("'$state'[" + (neutral.find(variable) + 1) + "]", e.number());
  }

  private void addDeclared(Variable variable, Tuning tuning) {
    Expr value = pool.variable(variable);
    Layout.Access access = model.layout().access(variable);
    Expr binding = variable.getBinding();
    Variable startParameter = model.schedule().initialization().startParameters().get(variable);
    FmiVariable.Kind kind = FmiVariable.Kind.CALCULATED;
    int startSlot = -1;
    Expr start = null;
    if (Graphs.isInvariant(variable)) {
      start = binding != null && binding.isLiteral() ? binding : null;
      kind =
          start == null
              ? FmiVariable.Kind.CALCULATED_PARAMETER
              : CModel.isSettable(variable)
                  ? FmiVariable.Kind.PARAMETER
                  : FmiVariable.Kind.CONSTANT;
      startSlot = kind == FmiVariable.Kind.PARAMETER ? access.slot() : -1;
    } else if (variable.getCausality() == Causality.INPUT) {
      kind = FmiVariable.Kind.INPUT;
      startSlot = access.slot();
      start = SamplePoint.literalStart(variable, model.schedule().graph());
    } else if (startParameter != null && startsAt(value, startParameter)) {
      kind = FmiVariable.Kind.EXACT;
      startSlot = model.layout().access(startParameter).slot();
      start = startParameter.getBinding();
    }
    add(variable.getName(), value, kind, tuning.isTunable(value), access, startSlot, start);
  }

  private FmiVariable listed(Expr e) {
    FmiVariable known = byValue.get(e);
    return known != null ? known : addComputed(nameOf(e), e, FmiVariable.Kind.CALCULATED);
  }

  private FmiVariable addComputed(String name, Expr e, FmiVariable.Kind kind) {
    return add(name, e, kind, false, new Layout.Access(model.layout().slot(e), false), -1, null);
  }

  private FmiVariable add(
      String wanted,
      Expr value,
      FmiVariable.Kind kind,
      boolean isTunable,
      Layout.Access access,
      int startSlot,
      @Nullable Expr start) {
    // No name may hold a control character, and none may occur twice.
    String name = printable(wanted);
    while (!names.add(name)) {
      name = name + "_";
    }
    boolean isNeutral = value.op() == Op.VARIABLE ? !isShown(value.variable()) : hides;
    var variable =
        new FmiVariable(
            all.size(), name, value, kind, isTunable, isNeutral, access, startSlot, start);
    all.add(variable);
    if (kind != FmiVariable.Kind.ALGEBRAIC) {
      byValue.put(value, variable);
    }
    return variable;
  }

  private static String printable(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < ' ' || name.charAt(i) >= 0xFFFE) {
        return name.replace("\t", "\\t")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replaceAll("[\\x00-\\x1F\\uFFFE\\uFFFF]", "?");
      }
    }
    return name;
  }

  /** In the order of their references. */
  List<FmiVariable> all() {
    return all;
  }

  /** In the order of the state vector. */
  List<FmiVariable> derivatives() {
    return rates.stream().map(this::listed).toList();
  }

  /** The state that a variable is the derivative of, if there is one. */
  @Nullable FmiVariable stateOf(FmiVariable variable) {
    int place = variable.kind() == FmiVariable.Kind.ALGEBRAIC ? -1 : rates.find(variable.value());
    return place < 0 ? null : listed(states.get(place));
  }

  boolean isState(FmiVariable variable) {
    return states.contains(variable.value());
  }

  /**
   * The variable whose value reference this one can share, or else itself. Those that an importer
   * connects keep their own.
   */
  FmiVariable original(FmiVariable variable) {
    Variable alias = variable.declaration();
    FmiVariable other =
        alias == null || alias.getReplacement() == null
            ? null
            : byValue.get(alias.getReplacement());
    Variable original = other == null ? null : other.declaration();
    boolean shares =
        alias != null
            && other != null
            && original != null
            && variable.kind() == FmiVariable.Kind.CALCULATED
            && !variable.isOutput()
            && (other.kind() == FmiVariable.Kind.CALCULATED
                || other.kind() == FmiVariable.Kind.EXACT)
            && !other.isOutput()
            && alias.getType() == original.getType()
            && alias.getVariability() == original.getVariability()
            && alias.isRelative() == original.isRelative()
            && alias.getUnit().equals(original.getUnit())
            && Objects.equals(alias.getEnumeration(), original.getEnumeration());
    return shares ? Objects.requireNonNull(other) : variable;
  }

  /** The initializer of sg_variables. */
  CBuffer table() {
    var table = new CBuffer();
    Map<Expr, Integer> inputs =
        all.stream()
            .filter(variable -> variable.kind() == FmiVariable.Kind.INPUT)
            .collect(
                Collectors.toMap(FmiVariable::value, input -> input.reference() % Integer.SIZE));
    Influences initial =
        inputs.isEmpty() ? null : DeclaredDependencies.initial(model.schedule(), inputs);
    var entries = new Initializer();
    for (FmiVariable variable : all) {
      addEntry(entries.next(), variable, initial == null ? 0 : bits(variable, initial));
    }
    entries.writeTo(table, "{0}");
    return table;
  }

  /** The bits of the inputs that a variable depends on. */
  private static int bits(FmiVariable variable, Influences initial) {
    return variable.kind() == FmiVariable.Kind.INDICATOR
        ? -1
        : Arrays.stream(Objects.requireNonNull(initial.of(variable.computed())))
            .map(bit -> 1 << bit)
            .sum();
  }

  private void addEntry(CBuffer out, FmiVariable variable, int inputs) {
    Enumeration enumeration = variable.enumeration();
    out.add('{')
        .addLiteral(variable.name())
        .add(", SG_")
        .add(enumeration != null ? "ENUMERATION" : variable.type().name())
        .add(", ")
        .add(variable.access().slot())
        .add(", ")
        .add(variable.startSlot())
        .add(", ");
    addFlags(out, variable);
    out.add(", ")
        .add(enumeration != null ? enumeration.getLiterals().size() : 0)
        .add(", ")
        .add(inputs == 0 ? "0" : Integer.toUnsignedString(inputs))
        .add("u}");
  }

  private void addFlags(CBuffer out, FmiVariable variable) {
    long start = out.length();
    FmiVariable.Kind kind = variable.kind();
    boolean isInput = kind == FmiVariable.Kind.INPUT;
    boolean isRate = isInput && variable.value().number() > 0;
    boolean isState = isState(variable);
    addFlag(out, start, "SG_NEGATED", variable.access().negated());
    addFlag(out, start, "SG_INPUT", isInput);
    addFlag(out, start, "SG_INPUT_RATE", isRate);
    addFlag(
        out,
        start,
        "SG_DIFFERENTIATED",
        isInput && !isRate && inputRates.isDifferentiated(variable.value().variable()));
    addFlag(out, start, "SG_TUNABLE", kind == FmiVariable.Kind.PARAMETER && variable.isTunable());
    addFlag(out, start, "SG_STATE", isState);
    addFlag(out, start, "SG_CONTINUOUS", variable.isContinuous());
    addFlag(
        out,
        start,
        "SG_LINEARIZED",
        isState || variable.isOutput() || rates.contains(variable.value()));
    addFlag(out, start, "SG_INDICATOR", kind == FmiVariable.Kind.INDICATOR);
    addFlag(out, start, "SG_CONSTANT", kind == FmiVariable.Kind.CONSTANT);
    addFlag(out, start, "SG_ALGEBRAIC", !algebraics.isEmpty() && algebraics.contains(variable));
    addFlag(out, start, "SG_RESIDUAL", kind == FmiVariable.Kind.RESIDUAL);
    addFlag(out, start, "0", out.length() == start);
  }

  private static void addFlag(CBuffer out, long start, String flag, boolean isSet) {
    if (isSet) {
      out.add(out.length() == start ? "" : " | ").add(flag);
    }
  }
}
