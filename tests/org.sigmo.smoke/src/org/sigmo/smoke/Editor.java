package org.sigmo.smoke;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.inlined.AbstractInlinedAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.texteditor.ITextEditor;

/** The active text editor, as its user handles it. */
record Editor(ITextEditor part, ProjectionViewer viewer) {
  static Editor active() {
    var part = (ITextEditor) Robot.page().getActiveEditor();
    return new Editor(part, (ProjectionViewer) part.getAdapter(ITextOperationTarget.class));
  }

  String text() {
    return viewer.getDocument().get();
  }

  int offset(String text) {
    int offset = text().indexOf(text);
    if (offset < 0) {
      throw new AssertionError("the editor does not show " + text);
    }
    return offset;
  }

  void replace(String old, String text) throws BadLocationException {
    viewer.getDocument().replace(offset(old), old.length(), text);
  }

  /** Puts the keyboard here, with the caret before a text. */
  void goTo(String text) {
    Robot.page().activate(part);
    part.selectAndReveal(offset(text), 0);
  }

  String selection() {
    return ((ITextSelection) part.getSelectionProvider().getSelection()).getText();
  }

  /** The lines, from 1, that have an error marker. */
  List<Integer> errorLines() throws CoreException {
    return errorLines(part.getEditorInput().getAdapter(IFile.class));
  }

  static List<Integer> errorLines(IFile file) throws CoreException {
    return Stream.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
        .filter(marker -> marker.getAttribute(IMarker.SEVERITY, 0) == IMarker.SEVERITY_ERROR)
        .map(marker -> marker.getAttribute(IMarker.LINE_NUMBER, 0))
        .sorted()
        .toList();
  }

  long folds() {
    return stream(viewer.getProjectionAnnotationModel()).count();
  }

  /** The number of labels that stand within the text. */
  long labels() {
    return stream(viewer.getAnnotationModel())
        .filter(
            annotation ->
                annotation instanceof AbstractInlinedAnnotation && !annotation.isMarkedDeleted())
        .count();
  }

  private static Stream<Annotation> stream(IAnnotationModel model) {
    List<Annotation> all = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(all::add);
    return all.stream();
  }

  /** The brightness of a text's colour, from 0 to 1; -1 if it has none of its own. */
  float brightness(String text) {
    StyleRange style = viewer.getTextWidget().getStyleRangeAtOffset(offset(text));
    return style == null || style.foreground == null ? -1 : style.foreground.getRGB().getHSB()[2];
  }

  /** Rests the mouse on a text. */
  void point(String text) throws InterruptedException {
    StyledText widget = viewer.getTextWidget();
    Point at = widget.getLocationAtOffset(offset(text));
    var event = new Event();
    event.x = at.x + 2;
    event.y = at.y + widget.getLineHeight() / 2;
    widget.getDisplay().setCursorLocation(widget.toDisplay(event.x, event.y));
    Robot.pump(200);
    widget.notifyListeners(SWT.MouseHover, event);
    Robot.pump(1000);
  }
}
