package org.sigmo.modelica.flatten;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.sigmo.graph.Action;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.EquationKind;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Graphs;
import org.sigmo.graph.expr.Leaves;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.connect.Connections;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.DiscreteReals;
import org.sigmo.modelica.evaluate.Place;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Type;

/** Flattens a model into an equation graph. */
public final class Flattener {
  private static final int MAX_ERRORS = 20;

  private final Context context;
  private ModelSize size;
  private final EquationGraph graph;
  private final Connections connections;
  private final OpenConditions open;
  private final Declarations declarations;
  private final EquationSections sections;
  private final Map<String, Diagnostic> errors = new LinkedHashMap<>();

  public Flattener(Context context) {
    this(context, false, scalars -> {});
  }

  /** With {@code keepsParameters}, conditions on parameters stay open where they can. */
  public Flattener(Context context, boolean keepsParameters, LongConsumer sizeListener) {
    size = new ModelSize(sizeListener);
    open = new OpenConditions(keepsParameters);
    this.context = context;
    graph = context.graph();
    connections = new Connections(context);
    sections = new EquationSections(context, open);
    declarations = new Declarations(context, sections, open, connections);
  }

  /**
   * Flattens a model under modifications that override its own, and then passes its instance on.
   */
  public EquationGraph flatten(
      ClassRef model, List<ClassModification> settings, Consumer<Instance> flattened) {
    if (model.isPredefined()) {
      throw new ModelException(Code.NO_MODEL, Origin.NONE, model.name() + " is not a model");
    }
    ClassDefinition definition = model.definition();
    if (!model.restriction().isModel() || model.isPartial() || model.primitive() != null) {
      throw Source.error(
          Code.NO_MODEL,
          definition,
          model.name()
              + " is a "
              + (model.isPartial() ? "partial " : "")
              + model.restriction()
              + ", not a model that can run");
    }
    graph.setName(model.qualifiedName());
    graph.setOrigin(Source.origin(definition));
    graph.setDescription(Literals.description(definition.getDescription()));
    graph.setAuthor(model.nearestAnnotation("author"));
    graph.setVersion(model.nearestAnnotation("version"));
    graph.setLicense(model.nearestAnnotation("license"));
    Instance root = Instance.root(model, settings);

    var collector = new ConnectionCollector(context, connections);
    var discrete = new DiscreteReals(context);
    visit(
        root,
        component -> {},
        scope -> {
          collector.collect(scope, this::attempt);
          discrete.add(scope);
        });
    failOnErrors();
    connections.resolve();
    discrete.infer();
    size = new ModelSize(scalars -> {});

    visit(root, declarations::declare, scope -> sections.add(scope, this::attempt));
    attempt(() -> experiment(root));
    failOnErrors();
    connections.emit(
        declarations.flows(),
        (left, right, origin) ->
            graph
                .getEquations()
                .add(EquationSections.equation(left, right, EquationKind.CONNECTION, origin)));
    addActions();
    SemiLinearSlopes.equate(graph, context.semiLinears());
    new StructuralParameters(context, open).buildIn();
    settleActions();
    if (!declarations.areComplete()) {
      requireDeclared();
    }
    Graphs.listFunctions(graph);
    flattened.accept(root);
    return graph;
  }

  /**
   * Visits the primitive components and the scopes of an instance and all within it, in source
   * order.
   */
  private void visit(Instance instance, Consumer<Component> primitives, Consumer<Scope> scopes) {
    int done = 0;
    int members = 0;
    // An outer component without an inner one adds a component to the model.
    for (List<Component> all = instance.components();
        done < all.size();
        all = instance.names().size() > members ? instance.components() : all) {
      members = instance.names().size();
      for (; done < all.size(); done++) {
        try {
          if (goesOn()) {
            visit(all.get(done), primitives, scopes);
          }
        } catch (ModelException e) {
          report(e);
        }
      }
    }
    instance.scopes().forEach(scopes);
  }

  private void visit(Component component, Consumer<Component> primitives, Consumer<Scope> scopes) {
    if (!component.isPresent()) {
      return;
    }
    if (component.isOuter()) {
      component.owner().member(component.name());
    }
    if (component.isOnlyOuter() || connections.isUnused(component)) {
      return;
    }
    size.count(component);
    if (component.isPrimitive()) {
      primitives.accept(component);
    } else {
      connections.note(component);
      long before = size.components();
      for (int i = 0; i < component.count(); i++) {
        if (i == 1) {
          size.expect((size.components() - before) * (component.count() - 1));
        }
        if (!connections.isUnused(new Place(component, i))) {
          visit(component.element(i), primitives, scopes);
        }
      }
    }
  }

  /** Does one independent piece of work; its errors are reported together with the others. */
  private void attempt(Runnable work) {
    try {
      if (goesOn()) {
        work.run();
      }
    } catch (ModelException e) {
      report(e);
    }
  }

  private boolean goesOn() {
    context.checkCancelled();
    return errors.size() < MAX_ERRORS;
  }

  private void report(ModelException failure) {
    failure.diagnostics().forEach(error -> errors.putIfAbsent(key(error), error));
    if (failure.diagnostics().get(0).code() == Code.LIMIT) {
      failOnErrors();
    }
  }

  /** One mistake shows in each instance of its class, and a missing name at each use. */
  private static String key(Diagnostic error) {
    if (error.code() == Code.MISSING_LIBRARY) {
      return error.message();
    }
    return error.code() == Code.UNKNOWN_NAME && error.message().startsWith("unknown name")
        ? error.origin().file() + error.message()
        : error.origin().toString();
  }

  /** Equal actions count once. */
  private void addActions() {
    Set<List<Object>> seen = new HashSet<>();
    for (Action action : context.actions()) {
      if (seen.add(
          Arrays.asList(
              action.getKind(), action.getCondition(), action.getValue(), action.getTarget()))) {
        graph.getActions().add(action);
      }
    }
  }

  /** Drops the actions that never take place, and reports an assertion that always fails. */
  private void settleActions() {
    graph.getActions().removeIf(action -> action.getCondition().is(0));
    for (Action action : graph.getActions()) {
      if (action.getKind() == ActionKind.ERROR && action.getCondition().is(1)) {
        throw new ModelException(
            Code.EVALUATION,
            action.getOrigin(),
            "assertion failed: "
                + (action.getValue().isLiteral() ? action.getValue().text() : action.getValue()));
      }
    }
  }

  /** Rejects references to variables that the graph lacks. */
  private void requireDeclared() {
    for (Expr e : Leaves.of(Op.VARIABLE).in(Graphs.expressions(graph))) {
      if (e.variable().eContainer() == null) {
        throw new ModelException(
            Code.CONNECTION,
            e.variable().getOrigin(),
            e.variable().getName()
                + " is used, but nothing is connected to it in its expandable connector");
      }
    }
  }

  private void failOnErrors() {
    if (!errors.isEmpty()) {
      throw new ModelException(List.copyOf(errors.values()));
    }
  }

  private void experiment(Instance root) {
    // The class's own scope comes last, and so overrides those of its base classes.
    List<ClassDefinition> definitions =
        new ArrayList<>(root.scopes().stream().map(scope -> scope.type().definition()).toList());
    definitions.add(root.type().definition());
    Map<String, Consumer<Double>> settings =
        new TreeMap<>(
            Map.of(
                "StartTime",
                graph::setStartTime,
                "StopTime",
                graph::setStopTime,
                "Interval",
                graph::setInterval,
                "Tolerance",
                graph::setTolerance));
    for (ClassDefinition definition : definitions) {
      Annotations experiment = Annotations.of(definition).inside("experiment");
      settings.forEach(
          (name, setter) -> {
            Expression written = experiment.value(name);
            Expr value =
                written == null
                    ? null
                    : context
                        .constants()
                        .decide(context.scalar(written, Type.REAL, context.env(root.scope())));
            if (value != null) {
              setter.accept(value.value());
            }
          });
    }
    // Libraries leave out a stop time of 1, whatever the start time is.
    Double start = graph.getStartTime();
    if (graph.getStopTime() == null && start != null && start != 0 && start < 1) {
      graph.setStopTime(1.0);
    }
  }
}
