package org.sigmo.ui.commands;

import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Report;
import org.sigmo.ui.Places;

/**
 * Launches the model at the caret, or the selected FMU. It is a command, and the entry of Run As.
 */
public final class Simulate extends AbstractHandler implements ILaunchShortcut {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    simulate(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
    return null;
  }

  @Override
  public void launch(ISelection selection, String mode) {
    simulate(Places.page());
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    simulate(editor.getSite().getPage());
  }

  private static void simulate(IWorkbenchPage page) {
    IFile file = Target.selected(page);
    if (file != null && "fmu".equals(file.getFileExtension()) && file.getLocation() != null) {
      Launcher.launch(file.getLocation().toFile().toPath(), "");
      return;
    }
    Target target = Target.of(page);
    if (target != null) {
      target.withModels(models -> choose(target, models));
    }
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
    Launcher.launch(target.live().source().file(), model.name());
  }
}
