package org.sigmo.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;
import org.sigmo.graph.diagnostics.ModelException;

/** A goal that works through a project's models, and reports the faults of all of them. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class ModelMojo extends AbstractMojo {
  /** A folder of Modelica files and package folders, or a package's own folder. */
  @Parameter(
      property = "sigmo.sourceDirectory",
      defaultValue = "${project.basedir}/src/main/modelica")
  File sourceDirectory;

  /** The full names of the models. They may be left out where the sources hold one model. */
  @Parameter(property = "sigmo.models")
  List<String> models = new ArrayList<>();

  /** Folders that hold libraries, or are one. MODELICAPATH is searched after them. */
  @Parameter(property = "sigmo.libraries")
  List<File> libraries = new ArrayList<>();

  /** Modifications of each model, as NAME=VALUE. */
  @Parameter List<String> settings = new ArrayList<>();

  /** Does nothing. */
  @Parameter(property = "sigmo.skip", defaultValue = "false")
  boolean skip;

  /** Does the goal's work for one model. */
  abstract void process(String model, Input input) throws IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    List<String> faults = new ArrayList<>();
    try {
      Input input = input();
      for (String model :
          models.isEmpty() ? List.of(new Sigmo(input).flatten().getName()) : models) {
        try {
          process(model, input.model(model));
        } catch (ModelException e) {
          faults.add(model + " failed:\n" + e.getMessage());
        }
      }
    } catch (ModelException e) {
      faults.add(e.getMessage());
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot read or write a file: " + e, e);
    }
    if (!faults.isEmpty()) {
      throw new MojoFailureException(inMavenTerms(String.join("\n", faults)));
    }
  }

  /** Hints name the options of the command line. */
  private static String inMavenTerms(String message) {
    return message
        .replaceAll("--model\\b", "<models>")
        .replaceAll("--lib\\b", "<libraries>")
        .replaceAll("--set\\b", "<settings>");
  }

  private Input input() throws IOException, MojoFailureException {
    List<Path> files = sourceFiles();
    if (files.isEmpty() && models.isEmpty()) {
      throw new MojoFailureException(
          sourceDirectory + " holds no Modelica file, and <models> names no model of a library");
    }
    Input input = Input.of(files);
    for (File library : libraries) {
      input = input.library(library.toPath());
    }
    for (String setting : settings) {
      int sign = setting == null ? -1 : setting.indexOf('=');
      if (sign < 1) {
        throw new MojoFailureException("A setting must be NAME=VALUE, not " + setting);
      }
      input = input.set(setting.substring(0, sign).strip(), setting.substring(sign + 1));
    }
    return input;
  }

  private List<Path> sourceFiles() throws IOException {
    Path folder = sourceDirectory.toPath();
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    if (isPackage(folder)) {
      return List.of(folder);
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              entry ->
                  isPackage(entry)
                      || (Files.isRegularFile(entry) && entry.toString().endsWith(".mo")))
          .sorted()
          .toList();
    }
  }

  private static boolean isPackage(Path folder) {
    return Files.isRegularFile(folder.resolve("package.mo"));
  }
}
