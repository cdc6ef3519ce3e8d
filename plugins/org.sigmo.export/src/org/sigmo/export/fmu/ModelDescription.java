package org.sigmo.export.fmu;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;

/** The modelDescription.xml of FMI 2.0 or 3.0. */
final class ModelDescription {
  private static final String PART =
      "(?:[A-Za-z_]\\w*+|'[ -~&&[^'\"\\\\`]]++')(?:\\[\\d++(?:,\\d++)*+\\])?";
  private static final String PATH = PART + "(?:\\." + PART + ")*+";
  private static final Pattern STRUCTURED =
      Pattern.compile("der\\(" + PATH + "(?:,\\d+)?\\)|" + PATH);

  private final ExportedModel model;
  private final PublicVariables variables;
  private final UnitsAndTypes definitions;
  private final int fmi;
  private final Set<Expr> reinitialized = new HashSet<>();
  private final Xml xml = new Xml();

  ModelDescription(ExportedModel model, int fmi) {
    this.model = model;
    this.fmi = fmi;
    variables = model.variables();
    definitions = new UnitsAndTypes(variables.all());
    model.schedule().effects().forEach(effect -> reinitialized.add(effect.target()));
    model.schedule().selectors().forEach(selector -> reinitialized.addAll(selector.states()));
    if (!model.schedule().impulses().isEmpty()) {
      model.schedule().states().forEach(state -> reinitialized.add(state.value()));
    }
  }

  /** The document; FMI 2 lists the source files in it. */
  String text(List<String> sourceFiles) {
    EquationGraph graph = model.schedule().graph();
    FmuOptions.Credits credits = model.options().credits();
    double step = model.options().step();
    xml.open("fmiModelDescription")
        .attribute("fmiVersion", fmi + ".0")
        .attribute("modelName", graph.getName())
        .attribute(fmi == 2 ? "guid" : "instantiationToken", model.token())
        .attribute("description", graph.getDescription())
        .attribute("author", credits.author())
        .attribute("version", credits.version())
        .attribute("license", credits.license())
        .attribute("generationTool", "sigmo")
        .attribute(
            "variableNamingConvention",
            variables.all().stream()
                    .allMatch(variable -> STRUCTURED.matcher(variable.name()).matches())
                ? "structured"
                : "flat")
        .attribute("numberOfEventIndicators", fmi == 2 ? model.indicators() : null);
    capabilities(false, sourceFiles);
    capabilities(true, sourceFiles);
    definitions.write(xml, fmi);
    xml.open("LogCategories");
    xml.open("Category")
        .attribute("name", "logEvents")
        .attribute("description", "What the model prints, and why it terminates")
        .close();
    Stream.of("logStatusWarning", "logStatusError", "logAll")
        .forEach(name -> xml.open("Category").attribute("name", name).close());
    xml.close();
    xml.open("DefaultExperiment")
        .attribute("startTime", graph.getStartTime())
        .attribute("stopTime", graph.getStopTime())
        .attribute("tolerance", graph.getTolerance())
        .attribute("stepSize", step > 0 ? Double.valueOf(step) : interval(graph))
        .close();
    xml.open("ModelVariables");
    if (fmi == 2) {
      variables.all().forEach(this::scalarVariable);
    } else {
      variables.all().stream()
          .collect(
              Collectors.groupingBy(
                  variable -> variables.original(variable).reference(),
                  TreeMap::new,
                  Collectors.toList()))
          .forEach((reference, set) -> typedVariable(variables.all().get(reference), set));
    }
    xml.close();
    new DeclaredDependencies(model.schedule(), variables, fmi, xml).write(null);
    xml.close();
    return xml.text();
  }

  private static @Nullable Double interval(EquationGraph graph) {
    return graph.getInterval() != null && graph.getInterval() > 0 ? graph.getInterval() : null;
  }

  private void capabilities(boolean isCoSimulation, List<String> sourceFiles) {
    String state = fmi == 2 ? "FMUstate" : "FMUState";
    xml.open(isCoSimulation ? "CoSimulation" : "ModelExchange")
        .attribute("modelIdentifier", model.identifier())
        .attribute("canGetAndSet" + state, !model.hasHiddenState())
        .attribute("canSerialize" + state, !model.hasHiddenState())
        .attribute(
            fmi == 2 ? "providesDirectionalDerivative" : "providesDirectionalDerivatives", true);
    if (isCoSimulation) {
      xml.attribute("canHandleVariableCommunicationStepSize", true)
          .attribute(fmi == 2 ? "canInterpolateInputs" : "providesIntermediateUpdate", true);
    }
    if (fmi == 2) {
      xml.attribute("canNotUseMemoryManagementFunctions", true);
    } else if (isCoSimulation) {
      double step = model.options().step();
      xml.attribute("hasEventMode", true)
          .attribute("mightReturnEarlyFromDoStep", true)
          .attribute("fixedInternalStepSize", step > 0 ? step : null);
    } else {
      xml.attribute("needsCompletedIntegratorStep", true);
    }
    if (fmi == 2 && !sourceFiles.isEmpty()) {
      xml.open("SourceFiles");
      sourceFiles.forEach(name -> xml.open("File").attribute("name", name).close());
      xml.close();
    }
    xml.close();
  }

  /** FMI 2 has an element for each alias. */
  private void scalarVariable(FmiVariable variable) {
    role(xml.open("ScalarVariable"), variable);
    xml.open(typeName(variable));
    attributes(variable);
    xml.close();
    xml.close();
  }

  /** FMI 3 has the aliases within the original's element. */
  private void typedVariable(FmiVariable variable, List<FmiVariable> aliasSet) {
    role(xml.open(typeName(variable)), variable);
    if (variable.kind() == FmiVariable.Kind.INPUT && variable.isContinuous()) {
      xml.attribute("intermediateUpdate", true);
    }
    attributes(variable);
    if (variable.type() == ValueType.STRING && variable.start() != null) {
      xml.open("Start").always("value", literal(variable.start(), variable)).close();
    }
    for (FmiVariable alias : aliasSet) {
      if (!alias.equals(variable)) {
        xml.open("Alias")
            .attribute("name", alias.name())
            .attribute("description", description(alias))
            .attribute("displayUnit", definitions.displayUnit(alias))
            .close();
      }
    }
    xml.close();
  }

  private void role(Xml element, FmiVariable variable) {
    element
        .attribute("name", variable.name())
        .attribute("valueReference", variables.original(variable).reference())
        .attribute("description", description(variable))
        .attribute("causality", variable.causality())
        .attribute("variability", variable.variability())
        .attribute("initial", variable.initial());
  }

  private static String description(FmiVariable variable) {
    Variable declaration = variable.declaration();
    return declaration != null
        ? declaration.getDescription()
        : variable.kind() == FmiVariable.Kind.INDICATOR && !variable.isNeutral()
            ? variable.value().toString()
            : "";
  }

  private String typeName(FmiVariable variable) {
    return switch (variable.type()) {
      case REAL -> fmi == 2 ? "Real" : "Float64";
      case INTEGER ->
          variable.enumeration() != null ? "Enumeration" : fmi == 2 ? "Integer" : "Int32";
      case BOOLEAN -> "Boolean";
      default -> "String";
    };
  }

  private void attributes(FmiVariable variable) {
    Variable declaration = variable.declaration();
    xml.attribute("declaredType", definitions.typeName(variable))
        .attribute("unit", UnitsAndTypes.unit(variable))
        .attribute("displayUnit", definitions.displayUnit(variable));
    if (declaration != null
        && (variable.type() == ValueType.REAL || variable.type() == ValueType.INTEGER)) {
      xml.attribute("quantity", declaration.getQuantity());
      xml.attribute(
          "relativeQuantity",
          declaration.isRelative() && variable.type() == ValueType.REAL ? "true" : null);
      ifLiteral("min", declaration.getMin(), variable);
      ifLiteral("max", declaration.getMax(), variable);
      Expr nominal = declaration.getNominal();
      ifLiteral(
          "nominal",
          nominal == null || nominal.is(0) || variable.type() != ValueType.REAL
              ? null
              : nominal.apply(Op.ABS),
          variable);
    }
    if (fmi == 2 || variable.type() != ValueType.STRING) {
      ifLiteral("start", variable.start(), variable);
    }
    FmiVariable state = variables.stateOf(variable);
    xml.attribute("derivative", state == null ? null : DeclaredDependencies.number(state, fmi))
        .attribute("reinit", reinitialized.contains(variable.value()) ? "true" : null);
  }

  private void ifLiteral(String name, @Nullable Expr value, FmiVariable variable) {
    if (value != null && value.isLiteral()) {
      xml.always(name, literal(value, variable));
    }
  }

  private String literal(Expr value, FmiVariable variable) {
    return switch (variable.type()) {
      case REAL -> Printer.number(value.value()).replace("Infinity", "INF");
      case INTEGER -> Integer.toString(value.number());
      case BOOLEAN -> Boolean.toString(value.value() != 0);
      default -> model.resources().renamed().getOrDefault(value.text(), value.text());
    };
  }
}
