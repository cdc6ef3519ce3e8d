package org.sigmo.ui.commands;

import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Input;
import org.sigmo.api.Simulation;
import org.sigmo.ide.ModelStructure;
import org.sigmo.ide.Report;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.views.PlotView;

/** Simulates the model at the caret, or the selected FMU, and plots the results. */
public final class Simulate extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    IFile file = Target.selected(page);
    if (file != null && "fmu".equals(file.getFileExtension()) && file.getLocation() != null) {
      run(page, file.getName(), Input.of(file.getLocation().toFile().toPath()), List.of());
      return null;
    }
    Target target = Target.of(page);
    if (target != null) {
      target.withModels(models -> choose(target, models));
    }
    return null;
  }

  private static void choose(Target target, List<Report.Model> models) {
    Report.Model model = models.get(0);
    if (models.size() > 1
        && !(model.runsAlone() && model.span().touches(Places.caret(target.editor())))) {
      var dialog =
          new ElementListSelectionDialog(
              target.shell(),
              LabelProvider.createTextProvider(element -> ((Report.Model) element).name()));
      dialog.setTitle("Simulate");
      dialog.setMessage("Choose the model:");
      dialog.setElements(models.stream().filter(Report.Model::runsAlone).toArray());
      if (dialog.open() != Window.OK) {
        return;
      }
      model = (Report.Model) dialog.getFirstResult();
    }
    ModelStructure structure = model.structure();
    run(
        target.page(),
        model.name(),
        target.input(model.name()),
        structure == null ? List.of() : structure.states());
  }

  private static void run(IWorkbenchPage page, String name, Input input, List<String> states) {
    Translation.start(
        "Simulating " + name,
        input,
        sigmo -> sigmo.simulate(Simulation.defaults()),
        (results, messages) -> {
          try {
            ((PlotView) page.showView(PlotView.ID))
                .show(name, results, states, Translation.text(messages));
          } catch (PartInitException e) {
            Plugin.log(e);
          }
        });
  }
}
