package org.sigmo.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Outline;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Span;

/** Folds classes, sections, annotations, compound statements and comments. */
public final class Folding extends Attachment {
  private final List<Annotation> folds = new ArrayList<>();
  private @Nullable Outline shown;

  @Override
  void update(ITextViewer viewer, LiveDocument live) {
    Outline outline = live.outline();
    ProjectionAnnotationModel model =
        viewer instanceof ProjectionViewer folding ? folding.getProjectionAnnotationModel() : null;
    if (model == null || outline == null || outline.equals(shown)) {
      return;
    }
    shown = outline;
    SourceText source = live.source();
    Set<Position> wanted = new HashSet<>();
    for (Span span : outline.folds()) {
      int start = source.offset(source.line(span.start()), 0);
      wanted.add(new Position(start, source.offset(source.line(span.end()) + 1, 0) - start));
    }
    // A fold that is still right stays, and so stays collapsed.
    List<Annotation> gone =
        folds.stream().filter(fold -> !wanted.remove(model.getPosition(fold))).toList();
    Map<Annotation, Position> added = new HashMap<>();
    wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
    folds.removeAll(new HashSet<>(gone));
    folds.addAll(added.keySet());
    model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
  }
}
