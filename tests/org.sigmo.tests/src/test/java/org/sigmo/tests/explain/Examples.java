package org.sigmo.tests.explain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sigmo.tests.Fixtures;

/** The files under examples/, and the models in them. */
final class Examples {
  /** A file's text and one of its models; a matrix has the empty name. */
  record Example(String file, String text, String model) {
    /** Runs a command on a changed text. */
    Fixtures.Outcome run(Path folder, byte[] changed, String... command) throws IOException {
      List<Object> arguments = new ArrayList<>(List.of(command));
      arguments.add(Files.write(folder.resolve(file), changed));
      if (!model.isEmpty()) {
        arguments.add("--model=" + model);
      }
      return Fixtures.cli(arguments.toArray());
    }
  }

  private static final Pattern MODEL = Pattern.compile("(?m)^( *)model (\\w+)(?! \"Wrong)\\b");

  private Examples() {}

  /** The matrices, and the models that are not marked as wrong. Some are only parts of others. */
  static List<Example> all() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (String file : new TreeSet<>(List.of(Fixtures.example("").toFile().list()))) {
      if (file.endsWith(".mtx")) {
        examples.add(new Example(file, Files.readString(Fixtures.example(file)), ""));
      } else if (file.endsWith(".mo")) {
        String text = Files.readString(Fixtures.example(file));
        for (Matcher model = MODEL.matcher(text); model.find(); ) {
          examples.add(
              new Example(
                  file,
                  text,
                  (model.group(1).isEmpty() ? "" : file.replace(".mo", ".")) + model.group(2)));
        }
      }
    }
    return examples;
  }
}
