package org.sigmo.ui;

import java.io.File;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;

/** Shows places of Modelica files in an editor. */
public final class Places {
  private Places() {}

  /** Opens a file, inside the workspace or not, and selects from a place to the end of its line. */
  public static void open(IWorkbenchPage page, Origin origin) {
    var file = new File(origin.file());
    if (!file.isFile()) {
      return;
    }
    try {
      ITextEditor editor =
          Adapters.adapt(
              IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().fromLocalFile(file)),
              ITextEditor.class);
      IDocument document = editor == null ? null : document(editor);
      if (editor != null && document != null && origin.line() > 0) {
        IRegion line =
            document.getLineInformation(Math.min(origin.line(), document.getNumberOfLines()) - 1);
        int column = Math.min(origin.column() - 1, line.getLength());
        editor.selectAndReveal(line.getOffset() + column, line.getLength() - column);
      }
    } catch (PartInitException | BadLocationException e) {
      Plugin.log(e);
    }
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
