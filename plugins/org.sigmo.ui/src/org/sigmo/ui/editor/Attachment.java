package org.sigmo.ui.editor;

import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Follows a viewer's document and its results. The Generic Editor installs it as a reconciler; the
 * work is LiveDocument's.
 */
abstract class Attachment implements IReconciler {
  private Runnable detach = () -> {};

  /** There is a new outline or report. */
  abstract void update(ITextViewer viewer, LiveDocument live);

  @Override
  public void install(ITextViewer viewer) {
    detach.run();
    detach =
        LiveDocument.watch(
            live -> {
              if (live.equals(LiveDocument.of(viewer.getDocument()))) {
                update(viewer, live);
              }
            });
  }

  @Override
  public void uninstall() {
    detach.run();
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }
}
