package org.sigmo.ui.editor;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.swt.SWT;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextActivation;
import org.eclipse.ui.contexts.IContextService;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Report;

/** Keeps an editor's document checked, and its counts up to date. */
public final class Connection extends Attachment implements ITextInputListener {
  private @Nullable ITextViewer viewer;
  private @Nullable IDocument document;
  private @Nullable Report shown;
  private @Nullable IContextActivation keys;

  @Override
  public void install(ITextViewer installed) {
    super.install(installed);
    viewer = installed;
    installed.addTextInputListener(this);
    connect(installed.getDocument());
    installed.getTextWidget().addListener(SWT.FocusIn, event -> bindKeys(true));
    installed.getTextWidget().addListener(SWT.FocusOut, event -> bindKeys(false));
  }

  @Override
  public void uninstall() {
    super.uninstall();
    bindKeys(false);
    if (viewer != null) {
      viewer.removeTextInputListener(this);
    }
    connect(null);
  }

  @Override
  public void inputDocumentAboutToBeChanged(IDocument old, IDocument next) {
    connect(null);
  }

  @Override
  public void inputDocumentChanged(IDocument old, IDocument next) {
    connect(next);
  }

  /**
   * The keys have a context of their own, so that they clash with no other language's in the
   * Generic Editor.
   */
  private void bindKeys(boolean bound) {
    IContextService contexts = PlatformUI.getWorkbench().getService(IContextService.class);
    if (keys != null) {
      contexts.deactivateContext(keys);
    }
    keys = bound ? contexts.activateContext("org.sigmo.ui.editorKeys") : null;
  }

  private void connect(@Nullable IDocument next) {
    if (next != null) {
      LiveDocument.open(next);
    }
    if (document != null) {
      LiveDocument.close(document);
    }
    document = next;
  }

  @Override
  void update(ITextViewer updated, LiveDocument live) {
    Report report = live.report();
    boolean hasCounts =
        (shown != null && !shown.counts().isEmpty())
            || (report != null && !report.counts().isEmpty());
    if (hasCounts
        && (shown == null || !shown.equals(report))
        && updated instanceof ISourceViewerExtension5 minings) {
      minings.updateCodeMinings();
    }
    shown = report;
  }
}
