package org.sigmo.ui.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PartInitException;
import org.sigmo.api.Input;
import org.sigmo.api.Results;
import org.sigmo.api.Simulation;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;
import org.sigmo.ui.views.PlotView;

/** Runs a launch configuration, and plots its results; after a failure, those that it got to. */
public final class Launcher extends LaunchConfigurationDelegate {
  /** Runs the configuration of a file's model. One is made if there is none. */
  static void launch(Path file, String model) {
    try {
      ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
      ILaunchConfigurationType type = manager.getLaunchConfigurationType(LaunchSettings.TYPE);
      var plain = new LaunchSettings(LaunchSettings.nameOf(file), model, "", "", "", "");
      for (ILaunchConfiguration known : manager.getLaunchConfigurations(type)) {
        LaunchSettings settings = LaunchSettings.of(known);
        if (settings.file().equals(plain.file()) && settings.model().equals(model)) {
          DebugUITools.launch(known, ILaunchManager.RUN_MODE);
          return;
        }
      }
      ILaunchConfigurationWorkingCopy made =
          type.newInstance(null, manager.generateLaunchConfigurationName(plain.title()));
      plain.saveTo(made);
      DebugUITools.launch(made.doSave(), ILaunchManager.RUN_MODE);
    } catch (CoreException e) {
      Plugin.log(e);
    }
  }

  /** A run takes the texts as they are in the editors, so nothing needs saving or building. */
  @Override
  public boolean preLaunchCheck(
      ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
    return true;
  }

  @Override
  public boolean buildForLaunch(
      ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
    return false;
  }

  @Override
  public void launch(
      ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
      throws CoreException {
    LaunchSettings settings = LaunchSettings.of(configuration);
    // The run is a job, and not a process for the Debug view to show.
    DebugPlugin.getDefault().getLaunchManager().removeLaunch(launch);
    try {
      start(settings, settings.input(), settings.simulation());
    } catch (IllegalArgumentException e) {
      Plugin.inUi(
          () ->
              MessageDialog.openError(
                  null, "Cannot simulate " + configuration.getName(), e.getMessage()));
    }
  }

  /** The results, and the errors that have cut them short. */
  private record Outcome(Results results, List<Diagnostic> errors) {}

  private static void start(LaunchSettings settings, Input input, Simulation simulation) {
    Translation.start(
        "Simulating " + settings.title(),
        input,
        sigmo -> {
          List<Results> partial = new ArrayList<>();
          try {
            return new Outcome(sigmo.simulate(simulation.onFailure(partial::add)), List.of());
          } catch (ModelException e) {
            if (partial.isEmpty()) {
              throw e;
            }
            return new Outcome(partial.get(0), e.diagnostics());
          }
        },
        (outcome, messages) -> {
          try {
            ((PlotView) Places.page().showView(PlotView.ID))
                .show(
                    settings.title(),
                    outcome.results,
                    !outcome.errors.isEmpty(),
                    states(settings),
                    Translation.text(
                        Stream.concat(outcome.errors.stream(), messages.stream()).toList()));
          } catch (PartInitException e) {
            Plugin.log(e);
          }
        });
  }

  /** As far as an open editor knows them. */
  private static List<String> states(LaunchSettings settings) {
    return LiveDocument.reports()
        .filter(report -> report.source().file().equals(settings.path()))
        .flatMap(report -> report.models().stream())
        .filter(model -> model.name().equals(settings.model()))
        .flatMap(model -> Stream.ofNullable(model.structure()))
        .flatMap(structure -> structure.states().stream())
        .toList();
  }
}
