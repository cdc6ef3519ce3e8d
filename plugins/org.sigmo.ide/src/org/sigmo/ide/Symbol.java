package org.sigmo.ide;

import java.util.List;
import org.sigmo.modelica.ast.ComponentClause;
import org.sigmo.modelica.instance.Restriction;

/**
 * An entry of the outline.
 *
 * @param detail a class's restriction, or a component's type
 */
public record Symbol(
    String name, Kind kind, String detail, Span span, Span nameSpan, List<Symbol> children) {
  /** What a name stands for. */
  public enum Kind {
    PACKAGE,
    MODEL,
    CONNECTOR,
    RECORD,
    TYPE,
    FUNCTION,
    PARAMETER,
    VARIABLE,
    SECTION,
    KEYWORD;

    static Kind of(Restriction restriction) {
      return switch (restriction) {
        case PACKAGE, OPERATOR -> PACKAGE;
        case CLASS, MODEL, BLOCK -> MODEL;
        case CONNECTOR, EXPANDABLE_CONNECTOR -> CONNECTOR;
        case RECORD, OPERATOR_RECORD -> RECORD;
        case TYPE -> TYPE;
        case FUNCTION, OPERATOR_FUNCTION -> FUNCTION;
      };
    }

    static Kind of(ComponentClause clause) {
      return clause.getVariability() == null || clause.getVariability().equals("discrete")
          ? VARIABLE
          : PARAMETER;
    }
  }
}
