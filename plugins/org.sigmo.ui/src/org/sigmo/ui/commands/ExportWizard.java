package org.sigmo.ui.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.IEditorPart;
import org.sigmo.api.Export;
import org.sigmo.ide.Report;
import org.sigmo.ui.Plugin;

/** Exports a model in the background. */
final class ExportWizard extends Wizard {
  private final Target target;
  private final ExportPage page;

  ExportWizard(Target target, List<Report.Model> models) {
    this.target = target;
    page =
        new ExportPage(models, Objects.requireNonNull(target.live().source().file().getParent()));
    setWindowTitle("Export FMU");
  }

  @Override
  public void addPages() {
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    Export export = page.export();
    Translation.start(
        "Exporting " + page.model(),
        target.input(page.model()),
        sigmo -> refreshed(sigmo.export(export)),
        (path, warnings) -> {
          IEditorPart editor = target.page().getActiveEditor();
          if (editor != null) {
            editor
                .getEditorSite()
                .getActionBars()
                .getStatusLineManager()
                .setMessage("Exported " + path);
          }
          if (!warnings.isEmpty()) {
            Translation.tell(
                MessageDialog.WARNING,
                "Exported " + path.getFileName() + " with warnings",
                warnings);
          }
        });
    return true;
  }

  /** Makes the workspace see what was written into it. */
  private static Path refreshed(Path written) {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    try {
      for (IResource resource :
          Files.isDirectory(written)
              ? root.findContainersForLocationURI(written.toUri())
              : root.findFilesForLocationURI(written.toUri())) {
        resource.refreshLocal(IResource.DEPTH_INFINITE, null);
      }
    } catch (CoreException e) {
      Plugin.log(e);
    }
    return written;
  }
}
