package org.sigmo.ui.commands;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.AbstractTextEditor;
import org.jspecify.annotations.Nullable;
import org.sigmo.ui.Places;

/** Comments the selected lines out, or in if they all are comments. */
public final class ToggleComment extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IEditorPart part = HandlerUtil.getActiveEditor(event);
    IDocument document = Places.document(part);
    if (document != null
        && part instanceof AbstractTextEditor editor
        && editor.validateEditorInputState()
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      IRewriteTarget undo = editor.getAdapter(IRewriteTarget.class);
      undo.beginCompoundChange();
      try {
        toggle(document, selection.getStartLine(), selection.getEndLine());
      } catch (BadLocationException e) {
        throw new ExecutionException("the selection lies outside the text", e);
      } finally {
        undo.endCompoundChange();
      }
    }
    return null;
  }

  private static void toggle(IDocument document, int first, int last) throws BadLocationException {
    List<String> lines = new ArrayList<>();
    for (int line = first; line <= last; line++) {
      lines.add(document.get(document.getLineOffset(line), document.getLineLength(line)));
    }
    boolean uncomment =
        lines.stream().allMatch(line -> line.isBlank() || line.strip().startsWith("//"));
    for (int line = first; line <= last; line++) {
      String text = lines.get(line - first);
      if (!text.isBlank()) {
        document.replace(
            document.getLineOffset(line) + (uncomment ? text.indexOf("//") : 0),
            uncomment ? 2 : 0,
            uncomment ? "" : "//");
      }
    }
  }
}
