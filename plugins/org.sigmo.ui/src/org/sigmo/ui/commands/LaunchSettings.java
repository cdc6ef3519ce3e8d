package org.sigmo.ui.commands;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.sigmo.api.Input;
import org.sigmo.api.Simulation;
import org.sigmo.ui.Plugin;

/**
 * A launch configuration's values, as they are typed. What is left empty comes from the model's
 * experiment annotation.
 *
 * @param file a Modelica file or an FMU: its path in the workspace, or else in the file system
 * @param parameters one NAME = VALUE a line
 */
record LaunchSettings(
    String file, String model, String stop, String tolerance, String solver, String parameters) {
  static final String TYPE = Plugin.ID + ".simulation";

  private static final List<String> KEYS =
      List.of("file", "model", "stop", "tolerance", "solver", "parameters");

  static LaunchSettings of(List<String> values) {
    return new LaunchSettings(
        values.get(0).strip(),
        values.get(1).strip(),
        values.get(2).strip(),
        values.get(3).strip(),
        values.get(4),
        values.get(5));
  }

  static LaunchSettings of(ILaunchConfiguration configuration) throws CoreException {
    Map<String, Object> attributes = configuration.getAttributes();
    return of(
        KEYS.stream()
            .map(key -> String.valueOf(attributes.getOrDefault(Plugin.ID + "." + key, "")))
            .toList());
  }

  List<String> values() {
    return List.of(file, model, stop, tolerance, solver, parameters);
  }

  void saveTo(ILaunchConfigurationWorkingCopy configuration) {
    for (int i = 0; i < KEYS.size(); i++) {
      configuration.setAttribute(
          Plugin.ID + "." + KEYS.get(i), values().get(i).isEmpty() ? null : values().get(i));
    }
  }

  /**
   * How a configuration names a file. One in the workspace keeps its name when the workspace moves.
   */
  static String nameOf(Path file) {
    IFile[] known = ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri());
    return known.length > 0 ? known[0].getFullPath().toString() : file.toString();
  }

  Path path() {
    return ResourcesPlugin.getWorkspace().getRoot().findMember(file) instanceof IFile known
            && known.getLocation() != null
        ? known.getLocation().toFile().toPath()
        : Path.of(file);
  }

  String title() {
    return model.isEmpty() ? new File(file).getName() : model;
  }

  /**
   * The input, with the texts as they are in the editors.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  Input input() {
    if (!Files.isRegularFile(path())) {
      throw new IllegalArgumentException(
          file.isEmpty() ? "Name a Modelica file or an FMU." : "There is no file " + file + ".");
    }
    Input input =
        file.endsWith(".mo")
            ? Plugin.withCompiler(Plugin.WORKSPACE.input(path()))
            : Input.of(path());
    for (String line : parameters.lines().filter(any -> !any.isBlank()).toList()) {
      List<String> sides =
          Stream.of(line.split("=", 2)).map(String::strip).filter(side -> !side.isEmpty()).toList();
      if (sides.size() < 2) {
        throw new IllegalArgumentException(
            "Write each parameter as NAME = VALUE, unlike \"" + line.strip() + "\".");
      }
      input = input.set(sides.get(0), sides.get(1));
    }
    return model.isEmpty() ? input : input.model(model);
  }

  /**
   * How to run it.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  Simulation simulation() {
    Simulation simulation = Simulation.defaults();
    if (!solver.isEmpty()) {
      simulation = simulation.method(Simulation.Method.valueOf(solver.toUpperCase(Locale.ROOT)));
    }
    if (!stop.isEmpty()) {
      simulation =
          simulation.stop(
              number(stop, Double::isFinite, "The stop time must be a number, such as 2.5."));
    }
    if (!tolerance.isEmpty()) {
      simulation =
          simulation.tolerance(
              number(
                  tolerance,
                  value -> value > 0 && value < 1,
                  "The tolerance must lie between 0 and 1, such as 1e-6."));
    }
    return simulation;
  }

  private static double number(String text, DoublePredicate isAllowed, String otherwise) {
    if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        || !isAllowed.test(Double.parseDouble(text))) {
      throw new IllegalArgumentException(otherwise);
    }
    return Double.parseDouble(text);
  }
}
