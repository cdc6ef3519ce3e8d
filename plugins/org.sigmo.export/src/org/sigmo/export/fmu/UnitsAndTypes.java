package org.sigmo.export.fmu;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.Enumeration;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.Variable;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.text.Unit;

/** The units and enumeration types that the variables use. */
final class UnitsAndTypes {
  /** Each unit's display units. */
  private final Map<String, Set<String>> units = new TreeMap<>();

  private final Map<Enumeration, String> enumerations = new LinkedHashMap<>();
  private final Map<String, Optional<Unit>> parsed = new HashMap<>();

  UnitsAndTypes(List<FmiVariable> variables) {
    // A type's name must also differ from those of the variables.
    Set<String> names =
        variables.stream().map(FmiVariable::name).collect(Collectors.toCollection(HashSet::new));
    for (FmiVariable variable : variables) {
      if (!unit(variable).isEmpty()) {
        Set<String> shown = units.computeIfAbsent(unit(variable), key -> new TreeSet<>());
        if (!displayUnit(variable).isEmpty()) {
          shown.add(displayUnit(variable));
        }
      }
      Enumeration enumeration = variable.enumeration();
      if (enumeration != null && !enumerations.containsKey(enumeration)) {
        String name = enumeration.getName();
        while (name.isEmpty() || !names.add(name)) {
          name = name + "_";
        }
        enumerations.put(enumeration, name);
      }
    }
  }

  /** Empty without one. */
  static String unit(FmiVariable variable) {
    Variable declaration = variable.declaration();
    return variable.kind() == FmiVariable.Kind.TIME
        ? "s"
        : declaration != null && variable.type() == ValueType.REAL
            ? declaration.getUnit().strip()
            : "";
  }

  /** Empty without one that the unit can be converted to. */
  String displayUnit(FmiVariable variable) {
    Variable declaration = variable.declaration();
    String name = declaration == null ? "" : declaration.getDisplayUnit();
    Unit from = parse(unit(variable));
    Unit to = parse(name);
    return from != null
            && to != null
            && (from.exponents().equals(to.exponents()) || countsTurns(from, to))
            && !name.equals(unit(variable))
        ? name
        : "";
  }

  /** An angular velocity that is shown in 1/min, or in Hz, is in revolutions. */
  private static boolean countsTurns(Unit from, Unit to) {
    return from.exponents().equals(Unit.ANGULAR_VELOCITY) && to.exponents().equals(Unit.FREQUENCY);
  }

  @Nullable String typeName(FmiVariable variable) {
    return enumerations.get(variable.enumeration());
  }

  private @Nullable Unit parse(String name) {
    return parsed.computeIfAbsent(name, key -> Optional.ofNullable(Unit.parse(key))).orElse(null);
  }

  void write(Xml xml, int fmi) {
    xml.open("UnitDefinitions");
    units.forEach((name, shown) -> writeUnit(xml, name, shown));
    xml.close();
    if (!enumerations.isEmpty()) {
      xml.open("TypeDefinitions");
      enumerations.forEach(
          (enumeration, name) -> writeEnumeration(xml, fmi, name, enumeration.getLiterals()));
      xml.close();
    }
  }

  private void writeUnit(Xml xml, String name, Set<String> shown) {
    Unit unit = parse(name);
    xml.open("Unit").attribute("name", name);
    if (unit != null) {
      xml.open("BaseUnit");
      for (int i = 0; i < Unit.BASE.size(); i++) {
        xml.attribute(
            Unit.BASE.get(i), unit.exponents().get(i) == 0 ? null : unit.exponents().get(i));
      }
      conversion(xml, unit.factor(), unit.offset());
      for (String other : shown) {
        Unit to = Objects.requireNonNull(parse(other));
        conversion(
            xml.open("DisplayUnit").attribute("name", other),
            unit.factor() / to.factor() / (countsTurns(unit, to) ? 2 * Math.PI : 1),
            (unit.offset() - to.offset()) / to.factor());
      }
    }
    xml.close();
  }

  private static void conversion(Xml xml, double factor, double offset) {
    DoubleFunction<String> rounded =
        x -> Printer.number(new BigDecimal(x).round(new MathContext(15)).doubleValue());
    xml.attribute("factor", factor == 1 ? null : rounded.apply(factor))
        .attribute("offset", offset == 0 ? null : rounded.apply(offset))
        .close();
  }

  private static void writeEnumeration(Xml xml, int fmi, String name, List<String> literals) {
    xml.open(fmi == 2 ? "SimpleType" : "EnumerationType").attribute("name", name);
    if (fmi == 2) {
      xml.open("Enumeration");
    }
    for (int i = 0; i < literals.size(); i++) {
      xml.open("Item").attribute("name", literals.get(i)).attribute("value", i + 1).close();
    }
    if (fmi == 2) {
      xml.close();
    }
    xml.close();
  }
}
