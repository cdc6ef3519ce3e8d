package org.sigmo.modelica.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.Argument;
import org.sigmo.modelica.ast.ArrayLiteral;
import org.sigmo.modelica.ast.BooleanLiteral;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Comment;
import org.sigmo.modelica.ast.Composition;
import org.sigmo.modelica.ast.ElementModification;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.Modification;
import org.sigmo.modelica.ast.StringLiteral;

/** Looks entries up in annotations. */
public final class Annotations {
  private final List<Argument> arguments;

  private Annotations(List<Argument> arguments) {
    this.arguments = arguments;
  }

  public static Annotations of(@Nullable Annotation annotation) {
    return new Annotations(
        annotation == null ? List.of() : annotation.getModification().getArguments());
  }

  public static Annotations of(@Nullable Comment comment) {
    return of(comment == null ? null : comment.getAnnotation());
  }

  public static Annotations of(ClassDefinition definition) {
    Composition body = definition.getComposition();
    if (body == null) {
      return of(definition.getComment());
    }
    return new Annotations(
        Stream.concat(
                body.getAnnotations().stream(),
                body.getSections().stream().flatMap(s -> s.getAnnotations().stream()))
            .flatMap(annotation -> annotation.getModification().getArguments().stream())
            .toList());
  }

  /** The entries inside one, as StopTime is inside experiment. */
  public static Annotations inside(Modification entry) {
    return new Annotations(
        entry.getNested() == null ? List.of() : entry.getNested().getArguments());
  }

  /** The entries inside the first of this name. */
  public Annotations inside(String name) {
    return all(name).stream()
        .findFirst()
        .map(Annotations::inside)
        .orElse(new Annotations(List.of()));
  }

  /** The names of the entries. */
  public List<String> names() {
    return arguments.stream()
        .filter(ElementModification.class::isInstance)
        .map(entry -> ((ElementModification) entry).getName().getParts().get(0))
        .toList();
  }

  /** Every entry of this name. */
  public List<Modification> all(String name) {
    List<Modification> found = new ArrayList<>();
    for (Argument argument : arguments) {
      if (argument instanceof ElementModification entry
          && entry.getModification() != null
          && entry.getName().getParts().get(0).equals(name)) {
        found.add(entry.getModification());
      }
    }
    return found;
  }

  public @Nullable Expression value(String name) {
    List<Modification> found = arguments.isEmpty() ? List.of() : all(name);
    return found.isEmpty() ? null : found.get(0).getValue();
  }

  public boolean isTrue(String name) {
    return value(name) instanceof BooleanLiteral flag && flag.isValue();
  }

  public boolean isFalse(String name) {
    return value(name) instanceof BooleanLiteral flag && !flag.isValue();
  }

  /** The strings of an entry that is one string or an array of them. */
  public List<String> strings(String name) {
    Expression value = value(name);
    Stream<Expression> items =
        value instanceof ArrayLiteral array
            ? array.getElements().stream()
            : Stream.ofNullable(value);
    return items
        .filter(StringLiteral.class::isInstance)
        .map(item -> Literals.string(((StringLiteral) item).getText()))
        .toList();
  }
}
