package org.sigmo.ui.views;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.sigmo.ui.Plugin;

/** The Modelica perspective. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    layout.addView(IPageLayout.ID_PROJECT_EXPLORER, IPageLayout.LEFT, 0.18f, editors);
    IFolderLayout left =
        layout.createFolder("left", IPageLayout.BOTTOM, 0.4f, IPageLayout.ID_PROJECT_EXPLORER);
    left.addView(IPageLayout.ID_OUTLINE);
    left.addView(LibraryView.ID);
    layout.addView(StructureView.ID, IPageLayout.RIGHT, 0.62f, editors);
    IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.6f, editors);
    below.addView(IPageLayout.ID_PROBLEM_VIEW);
    below.addView(DiagramView.ID);
    below.addView(DocumentationView.ID);
    below.addPlaceholder(PlotView.ID);
    below.addPlaceholder(ReferencesView.ID);
    layout.addActionSet("org.eclipse.debug.ui.launchActionSet");
    Stream.of(
            StructureView.ID,
            DiagramView.ID,
            LibraryView.ID,
            DocumentationView.ID,
            PlotView.ID,
            IPageLayout.ID_OUTLINE,
            IPageLayout.ID_PROBLEM_VIEW)
        .forEach(layout::addShowViewShortcut);
    Stream.of(Plugin.ID + ".newProject", "org.eclipse.ui.wizards.new.file")
        .forEach(layout::addNewWizardShortcut);
  }
}
