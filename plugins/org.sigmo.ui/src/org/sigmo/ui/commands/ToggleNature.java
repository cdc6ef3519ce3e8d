package org.sigmo.ui.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.ui.build.Nature;

/** Turns the checking of a project's closed files on or off. */
public final class ToggleNature extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IProject project =
        Adapters.adapt(
            HandlerUtil.getCurrentStructuredSelection(event).getFirstElement(), IProject.class);
    try {
      if (project != null && project.isOpen()) {
        Nature.set(project, !Nature.isOf(project));
      }
    } catch (CoreException e) {
      throw new ExecutionException("cannot change the project", e);
    }
    return null;
  }
}
