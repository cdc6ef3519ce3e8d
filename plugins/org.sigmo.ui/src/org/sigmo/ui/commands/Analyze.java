package org.sigmo.ui.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.ui.views.StructureView;

/** Checks the file anew, with its libraries as they are now, and shows the Structure view. */
public final class Analyze extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Target target = Target.of(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
    if (target != null) {
      target.live().check(0);
      try {
        target.page().showView(StructureView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
      } catch (PartInitException e) {
        throw new ExecutionException("cannot show the Structure view", e);
      }
    }
    return null;
  }
}
