package org.sigmo.ui.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Opens the export wizard. */
public final class ExportFmu extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Target target = Target.of(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
    if (target != null) {
      target.withModels(
          models -> {
            var dialog = new WizardDialog(target.shell(), new ExportWizard(target, models));
            dialog.setHelpAvailable(false);
            dialog.open();
          });
    }
    return null;
  }
}
