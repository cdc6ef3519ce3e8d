package org.sigmo.ui.views;

import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.Documentation;
import org.sigmo.ui.Plugin;

/**
 * The documentation of the class that is selected in the Libraries view, or was asked for in an
 * editor.
 */
public final class DocumentationView extends ViewPart {
  public static final String ID = "org.sigmo.ui.documentation";

  private @Nullable StyledText text;
  private @Nullable Origin wanted;

  /** Brings the view up, and shows a class. */
  public static void open(IWorkbenchPage page, String title, String description, Origin origin) {
    try {
      page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE);
      follow(page, title, description, origin);
    } catch (PartInitException e) {
      Plugin.log(e);
    }
  }

  /** Shows a class, if the view is open. */
  static void follow(IWorkbenchPage page, String title, String description, Origin origin) {
    if (page.findView(ID) instanceof DocumentationView view) {
      view.wanted = origin;
      Job.createSystem(
              "Reading documentation",
              (ICoreRunnable)
                  monitor -> {
                    String body =
                        (description + "\n\n" + Documentation.at(Plugin.WORKSPACE, origin)).strip();
                    Plugin.inUi(() -> view.show(origin, title, body));
                  })
          .schedule();
    }
  }

  private void show(Origin origin, String title, String body) {
    if (text != null && !text.isDisposed() && origin.equals(wanted)) {
      text.setText(title + "\n" + body);
      text.setStyleRange(new StyleRange(0, title.length(), null, null, SWT.BOLD));
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(6, 6, 6, 6);
    text.setText("Select a class in the Libraries view, or press Shift+F2 on its name.");
  }

  @Override
  public void setFocus() {
    if (text != null) {
      text.setFocus();
    }
  }
}
