package org.sigmo.ui.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Catalog;
import org.sigmo.ide.ClassEntry;
import org.sigmo.ui.Icons;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;

/** Opens a class of the projects or libraries, chosen by its name. */
public final class OpenClass extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    Job.create(
            "Listing Modelica classes",
            (ICoreRunnable)
                monitor -> {
                  Catalog catalog = Plugin.catalog();
                  Plugin.inUi(() -> new Chooser(window, catalog).open());
                })
        .schedule();
    return null;
  }

  private static final class Chooser extends Dialog {
    private static final int MAX_FOUND = 200;

    private final IWorkbenchWindow window;
    private final Catalog catalog;
    private @Nullable TableViewer list;

    Chooser(IWorkbenchWindow window, Catalog catalog) {
      super(window);
      this.window = window;
      this.catalog = catalog;
    }

    @Override
    protected boolean isResizable() {
      return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
      getShell().setText("Open Class");
      var area = (Composite) super.createDialogArea(parent);
      var search = new Text(area, SWT.BORDER);
      search.setMessage("Words of its name or description, such as: rotational spring");
      GridDataFactory.fillDefaults().grab(true, false).applyTo(search);
      var found = new TableViewer(area, SWT.SINGLE | SWT.BORDER);
      list = found;
      GridDataFactory.fillDefaults()
          .grab(true, true)
          .hint(convertWidthInCharsToPixels(90), convertHeightInCharsToPixels(18))
          .applyTo(found.getControl());
      found.setContentProvider(ArrayContentProvider.getInstance());
      found.setLabelProvider(
          LabelProvider.createTextImageProvider(
              entry ->
                  (((ClassEntry) entry).simpleName() + " – " + ((ClassEntry) entry).owner())
                      .replaceFirst(" – $", ""),
              entry -> Icons.image(((ClassEntry) entry).kind())));
      found.addDoubleClickListener(event -> okPressed());
      search.addListener(
          SWT.Modify,
          event -> {
            found.setInput(catalog.search(search.getText()).stream().limit(MAX_FOUND).toList());
            found.getTable().setSelection(0);
          });
      search.addListener(
          SWT.KeyDown,
          event -> {
            if (event.keyCode == SWT.ARROW_DOWN) {
              found.getTable().setFocus();
            }
          });
      return area;
    }

    @Override
    protected void okPressed() {
      if (list != null
          && list.getStructuredSelection().getFirstElement() instanceof ClassEntry entry) {
        super.okPressed();
        Places.open(window.getActivePage(), entry.origin());
      }
    }
  }
}
