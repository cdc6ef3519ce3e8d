package org.sigmo.ui.views;

import java.io.File;
import java.util.List;
import java.util.Objects;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Usage;
import org.sigmo.ui.Places;

/** The places where a class or component is named. */
public final class ReferencesView extends ViewPart {
  public static final String ID = "org.sigmo.ui.references";

  private @Nullable TableViewer table;

  @Override
  public void createPartControl(Composite parent) {
    table = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION);
    table.setContentProvider(ArrayContentProvider.getInstance());
    table.setLabelProvider(
        LabelProvider.createTextProvider(
            element -> {
              var usage = (Usage) element;
              return new File(usage.origin().file()).getName()
                  + ":"
                  + usage.origin().line()
                  + "   "
                  + usage.line();
            }));
    table.addOpenListener(
        event -> {
          if (((IStructuredSelection) event.getSelection()).getFirstElement()
              instanceof Usage usage) {
            Places.open(getSite().getPage(), usage.origin());
          }
        });
    setContentDescription("Press Ctrl+Shift+G on a name.");
  }

  public void show(String name, List<Usage> usages) {
    long count = usages.stream().filter(usage -> !usage.isDeclaration()).count();
    setContentDescription(count + (count == 1 ? " reference to " : " references to ") + name);
    Objects.requireNonNull(table).setInput(usages);
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.getControl().setFocus();
    }
  }
}
