package org.sigmo.modelica.instance;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sigmo.modelica.ast.ClassDefinition;

/** The specialized classes. */
public enum Restriction {
  CLASS,
  MODEL,
  BLOCK,
  RECORD,
  OPERATOR_RECORD,
  TYPE,
  PACKAGE,
  CONNECTOR,
  EXPANDABLE_CONNECTOR,
  FUNCTION,
  OPERATOR_FUNCTION,
  OPERATOR;

  private static final Map<String, Restriction> BY_KEYWORDS = new ConcurrentHashMap<>();

  public static Restriction of(ClassDefinition definition) {
    return BY_KEYWORDS.computeIfAbsent(
        definition.getRestriction(),
        keywords ->
            valueOf(
                keywords
                    .replaceFirst("^(im)?pure ", "")
                    .replace(' ', '_')
                    .toUpperCase(Locale.ROOT)));
  }

  public boolean isConnector() {
    return this == CONNECTOR || this == EXPANDABLE_CONNECTOR;
  }

  public boolean isRecord() {
    return this == RECORD || this == OPERATOR_RECORD;
  }

  public boolean isFunction() {
    return this == FUNCTION || this == OPERATOR_FUNCTION;
  }

  /** Whether it can be simulated. */
  public boolean isModel() {
    return this == CLASS || this == MODEL || this == BLOCK;
  }

  /** The table of section 7.1.3 of the specification. */
  boolean mayExtend(Restriction base) {
    return this == base
        || this == CLASS
        || base == CLASS
        || switch (this) {
          case OPERATOR_FUNCTION -> base == FUNCTION;
          case CONNECTOR -> base == TYPE || base.isRecord();
          case BLOCK -> base == RECORD;
          case MODEL -> base == RECORD || base == BLOCK;
          default -> false;
        };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
