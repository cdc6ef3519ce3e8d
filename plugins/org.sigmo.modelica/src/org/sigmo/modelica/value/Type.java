package org.sigmo.modelica.value;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ValueType;

/**
 * The type of a scalar, or of an array's elements.
 *
 * @param literals those of an enumeration
 * @param owner the class of a record or external object
 */
public record Type(Kind kind, String name, List<String> literals, @Nullable Owner owner) {
  public static final Type REAL = new Type(Kind.REAL, "Real", List.of(), null);
  public static final Type INTEGER = new Type(Kind.INTEGER, "Integer", List.of(), null);
  public static final Type BOOLEAN = new Type(Kind.BOOLEAN, "Boolean", List.of(), null);
  public static final Type STRING = new Type(Kind.STRING, "String", List.of(), null);
  public static final Type CLOCK = new Type(Kind.CLOCK, "Clock", List.of(), null);
  public static final Type FUNCTION = new Type(Kind.FUNCTION, "function", List.of(), null);

  /** Of the elements of an empty array that say nothing of it. */
  public static final Type UNKNOWN = new Type(Kind.UNKNOWN, "unknown", List.of(), null);

  public static final Type STATE_SELECT =
      enumeration("StateSelect", List.of("never", "avoid", "default", "prefer", "always"));
  public static final Type ASSERTION_LEVEL =
      enumeration("AssertionLevel", List.of("warning", "error"));

  /** The families of types. */
  public enum Kind {
    REAL,
    INTEGER,
    BOOLEAN,
    STRING,
    CLOCK,
    ENUMERATION,
    OBJECT,
    RECORD,
    FUNCTION,
    UNKNOWN
  }

  /** A class; values need to know nothing of it. */
  public interface Owner {}

  public static Type enumeration(String name, List<String> literals) {
    return new Type(Kind.ENUMERATION, name, literals, null);
  }

  public boolean isNumeric() {
    return kind == Kind.REAL || kind == Kind.INTEGER || kind == Kind.UNKNOWN;
  }

  /**
   * Whether a value of the other type may be bound or assigned to this one; records apart from
   * their fields.
   */
  public boolean accepts(Type other) {
    return other.kind == Kind.UNKNOWN
        || (kind == Kind.REAL && other.kind == Kind.INTEGER)
        || (kind == other.kind
            && (kind != Kind.ENUMERATION || literals.equals(other.literals))
            && (kind != Kind.OBJECT || name.equals(other.name)));
  }

  /** The type that takes values of both, or null. */
  public @Nullable Type common(Type other) {
    return accepts(other) ? this : other.accepts(this) ? other : null;
  }

  /** How the graph holds scalars of this type. */
  public ValueType flat() {
    return switch (kind) {
      case INTEGER, ENUMERATION -> ValueType.INTEGER;
      case BOOLEAN -> ValueType.BOOLEAN;
      case STRING -> ValueType.STRING;
      case CLOCK -> ValueType.CLOCK;
      case OBJECT -> ValueType.OBJECT;
      default -> ValueType.REAL;
    };
  }

  /** Most types differ in their kind, or are one object. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Type type
            && kind == type.kind
            && name.equals(type.name)
            && literals.equals(type.literals)
            && Objects.equals(owner, type.owner));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
