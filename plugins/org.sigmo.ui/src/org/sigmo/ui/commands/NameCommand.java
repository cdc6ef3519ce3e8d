package org.sigmo.ui.commands;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Token;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;

/** A command on the name at the caret. It works in a job, since libraries may need loading. */
abstract class NameCommand extends AbstractHandler {
  /** Does the work, and returns what shows its result. */
  abstract Consumer<IWorkbenchPage> work(SourceText source, Token name, IProgressMonitor monitor);

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IEditorPart editor = HandlerUtil.getActiveEditorChecked(event);
    LiveDocument live = LiveDocument.of(Places.document(editor));
    SourceText source = live == null ? null : live.source();
    Token name = source == null ? null : source.nameAt(Places.caret(editor));
    if (source == null || name == null) {
      editor
          .getEditorSite()
          .getActionBars()
          .getStatusLineManager()
          .setMessage("Put the caret on a name first.");
      return null;
    }
    Job.create(
            "Looking up " + name.text(),
            monitor -> {
              try {
                Consumer<IWorkbenchPage> result = work(source, name, monitor);
                Plugin.inUi(() -> result.accept(editor.getSite().getPage()));
                return Status.OK_STATUS;
              } catch (CancellationException e) {
                return Status.CANCEL_STATUS;
              }
            })
        .schedule();
    return null;
  }
}
