package org.sigmo.scoreboard;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.ElementSection;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.SourceParser;

/** The models of a library that have an experiment annotation, and samples of them. */
final class Experiments {
  private static final Pattern EXPERIMENT = Pattern.compile("\\bexperiment\\s*\\(");
  private static final Pattern ONE_MODEL =
      Pattern.compile("\\A\\s*within[^;]*;\\s*(?:model|block) (\\w+)");

  private Experiments() {}

  /** By name. The folder's own name may hold a version. */
  static List<String> in(Path library) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(library)) {
      files = all.filter(file -> file.toString().endsWith(".mo")).toList();
    }
    List<String> models = new ArrayList<>();
    for (Path file : files) {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      if (EXPERIMENT.matcher(text).find() && Files.exists(file.resolveSibling("package.mo"))) {
        String name =
            (name(library) + "." + dotted(library.relativize(file)))
                .replaceFirst("(\\.package)?\\.mo$", "");
        // Most files need no parsing.
        if (ONE_MODEL.matcher(text).find()) {
          models.add(name);
        } else {
          for (Definition top :
              SourceParser.parse(file.toString(), text.replaceFirst("^ï»¿", "")).getClasses()) {
            collect(top.getClassDefinition(), name, models);
          }
        }
      }
    }
    return models.stream().sorted().toList();
  }

  private static void collect(ClassDefinition type, String name, List<String> models) {
    if (!type.getRestriction().equals("package")) {
      if (!type.isPartial() && !Annotations.of(type).all("experiment").isEmpty()) {
        models.add(name);
      }
    } else if (type.getComposition() != null) {
      Stream.concat(
              type.getComposition().getElements().stream(),
              type.getComposition().getSections().stream()
                  .flatMap(
                      section ->
                          section instanceof ElementSection part && !part.isProtected()
                              ? part.getElements().stream()
                              : Stream.empty()))
          .forEach(
              element -> {
                if (element instanceof Definition inner && inner.getClause() == null) {
                  ClassDefinition nested = inner.getClassDefinition();
                  collect(nested, name + "." + nested.getName(), models);
                }
              });
    }
  }

  static String name(Path library) {
    return String.valueOf(library.toAbsolutePath().normalize().getFileName()).split(" ", -1)[0];
  }

  static String dotted(Path relative) {
    return relative.toString().replace(File.separatorChar, '.');
  }

  /** Evenly spaced. Samples whose offsets differ by less than the spacing share no model. */
  static List<String> sample(List<String> all, int size, int offset) {
    return size >= all.size()
        ? all
        : IntStream.range(0, size)
            .mapToObj(
                i -> all.get(Math.floorMod((long) i * all.size() / size + offset, all.size())))
            .toList();
  }
}
