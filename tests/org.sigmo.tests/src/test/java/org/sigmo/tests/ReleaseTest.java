package org.sigmo.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Sigmo;
import org.sigmo.api.Simulation;

/** What a release offered and stored keeps working. Its files are never edited. */
class ReleaseTest {
  private static final Path RELEASE = Path.of("src/test/resources/released/325ab8b");

  private static Results simulate(String file) {
    return new Sigmo(Input.of(RELEASE.resolve(file)))
        .simulate(Simulation.defaults().interval(0.125).tolerance(1e-10));
  }

  @Test
  void savedGraphGivesTheResultsOfItsSource() {
    Results saved = simulate("Stored.xmi");
    Results source = simulate("Stored.mo");
    assertEquals(List.of("a", "b", "r", "w", "late", "n"), saved.names());
    assertEquals(saved.names(), source.names());
    assertArrayEquals(source.times(), saved.times(), 1e-12);
    saved.names().forEach(n -> assertArrayEquals(source.values(n), saved.values(n), 1e-8, n));
    assertArrayEquals(
        new double[] {1, 2, 2, 2, 0.75, 10},
        saved.names().stream().mapToDouble(name -> Fixtures.at(saved, name, 1)).toArray(),
        1e-8);
  }

  @Test
  void everyPublicMemberIsStillThere() throws IOException, ClassNotFoundException {
    List<String> lines = Files.readAllLines(RELEASE.resolve("api.txt"));
    assertFalse(lines.isEmpty());
    List<String> lost = new ArrayList<>();
    for (String line : lines) {
      Class<?> type =
          Class.forName(line.substring(0, line.indexOf(':')), false, getClass().getClassLoader());
      if (!Modifier.isPublic(type.getModifiers())
          || members(type).noneMatch(member -> line.equals(type.getName() + ": " + member + ";"))) {
        lost.add(line);
      }
    }
    assertEquals(List.of(), lost);
  }

  /** The public members, inherited ones too, as javap spells them. */
  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            Stream.of(type.getFields()).map(field -> head(field, field.getGenericType())),
            Stream.of(type.getMethods())
                .map(method -> head(method, method.getGenericReturnType()) + tail(method)),
            Stream.of(type.getConstructors()).map(maker -> maker.getName() + tail(maker)))
        .flatMap(members -> members);
  }

  private static String head(Member member, Type type) {
    return (Modifier.isStatic(member.getModifiers()) ? "static " : "")
        + type.getTypeName()
        + " "
        + member.getName();
  }

  private static String tail(Executable member) {
    String parameters = names(member.getGenericParameterTypes());
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
