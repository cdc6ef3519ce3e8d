package org.sigmo.ui.commands;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Input;
import org.sigmo.ide.Report;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;
import org.sigmo.ui.editor.LiveDocument;

/** What a command acts on: the file that is selected in a view, or else the active editor's. */
record Target(IWorkbenchPage page, IEditorPart editor, LiveDocument live) {
  /** The file that is selected in the active view, or null. */
  static @Nullable IFile selected(IWorkbenchPage page) {
    return page.getSelection() instanceof IStructuredSelection selection
        ? Adapters.adapt(selection.getFirstElement(), IFile.class)
        : null;
  }

  /** Opens the selected file if need be. Without any Modelica file it says so, and gives null. */
  static @Nullable Target of(IWorkbenchPage page) {
    IFile file = selected(page);
    try {
      IEditorPart editor =
          file != null && "mo".equals(file.getFileExtension())
              ? IDE.openEditor(page, file)
              : page.getActiveEditor();
      LiveDocument live = LiveDocument.of(Places.document(editor));
      if (live != null) {
        return new Target(page, editor, live);
      }
    } catch (PartInitException e) {
      Plugin.log(e);
    }
    MessageDialog.openInformation(
        page.getWorkbenchWindow().getShell(), "sigmo", "Open a Modelica file first.");
    return null;
  }

  Shell shell() {
    return page.getWorkbenchWindow().getShell();
  }

  /** Passes on the models to choose from, the one at the caret first; or says why there is none. */
  void withModels(Consumer<List<Report.Model>> user) {
    live.whenChecked(
        report -> {
          Report.Model first = report.modelAt(Places.caret(editor));
          if (first == null) {
            MessageDialog.openInformation(
                shell(),
                "sigmo",
                report.problems().isEmpty()
                    ? "This file holds no model."
                    : "This file has an error: " + report.problems().get(0).message());
          } else {
            user.accept(
                Stream.concat(
                        Stream.of(first),
                        report.models().stream()
                            .filter(
                                model -> model.runsAlone() && !model.name().equals(first.name())))
                    .toList());
          }
        });
  }

  /** The input for a model, with the text as it is now. */
  Input input(String model) {
    return Plugin.withCompiler(Plugin.WORKSPACE.input(live.source()).model(model));
  }
}
