package org.sigmo.ui;

import java.io.File;
import java.util.Objects;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;

/** Shows places of Modelica files in an editor. */
public final class Places {
  private Places() {}

  /**
   * Opens a file, inside the workspace or not, and selects from a place to the end of its line, or
   * to an annotation.
   */
  public static void open(IWorkbenchPage page, Origin origin) {
    var file = new File(origin.file());
    if (!file.isFile()) {
      return;
    }
    try {
      ITextEditor editor = Adapters.adapt(editor(page, file), ITextEditor.class);
      IDocument document = editor == null ? null : document(editor);
      if (editor != null && document != null && origin.line() > 0) {
        IRegion line =
            document.getLineInformation(Math.min(origin.line(), document.getNumberOfLines()) - 1);
        int column = Math.min(origin.column() - 1, line.getLength());
        String rest = document.get(line.getOffset() + column, line.getLength() - column);
        editor.selectAndReveal(
            line.getOffset() + column, rest.replaceFirst("\\s+annotation\\b.*", "").length());
      }
    } catch (PartInitException | BadLocationException e) {
      Plugin.log(e);
    }
  }

  /** A library's file outside the workspace is read-only. */
  private static IEditorPart editor(IWorkbenchPage page, File file) throws PartInitException {
    IFileStore store = EFS.getLocalFileSystem().fromLocalFile(file);
    return ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toURI()).length
                == 0
            && Plugin.WORKSPACE.isInLibrary(file.toPath())
        ? page.openEditor(new LibraryInput(store), "org.eclipse.ui.genericeditor.GenericEditor")
        : IDE.openEditorOnFileStore(page, store);
  }

  /** The page of the active window, or else of the first. */
  public static IWorkbenchPage page() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    return Objects.requireNonNullElse(
            workbench.getActiveWorkbenchWindow(), workbench.getWorkbenchWindows()[0])
        .getActivePage();
  }

  /** The document of a text editor, or null. */
  public static @Nullable IDocument document(@Nullable IWorkbenchPart part) {
    return part instanceof ITextEditor editor && editor.getDocumentProvider() != null
        ? editor.getDocumentProvider().getDocument(editor.getEditorInput())
        : null;
  }

  /** Where the selection of a text editor starts; otherwise 0. */
  public static int caret(@Nullable IWorkbenchPart part) {
    return part instanceof ITextEditor editor
            && editor.getSelectionProvider().getSelection() instanceof ITextSelection text
        ? text.getOffset()
        : 0;
  }
}
