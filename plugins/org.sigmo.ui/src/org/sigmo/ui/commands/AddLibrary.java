package org.sigmo.ui.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.LibraryFolder;
import org.sigmo.ui.Plugin;

/** Installs a library, as {@code sigmo library add} does. */
public final class AddLibrary extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    LibraryFolder folder = LibraryFolder.standard();
    var dialog =
        new InputDialog(
            HandlerUtil.getActiveShellChecked(event),
            "Add Library",
            "Modelica or Modelica@VERSION, which is downloaded from GitHub; or a folder, a zip archive or a git URL.\nIt is installed into "
                + folder.path()
                + ".",
            "Modelica",
            text -> text.isBlank() ? "" : null);
    if (dialog.open() == Window.OK) {
      String source = dialog.getValue().strip();
      Translation.start(
          "Adding " + source,
          listener -> folder.add(source, listener),
          (added, warnings) -> {
            Plugin.librariesChanged();
            if (!warnings.isEmpty()) {
              Translation.tell(
                  MessageDialog.WARNING, "Added " + source + " with warnings", warnings);
            }
          });
    }
    return null;
  }
}
