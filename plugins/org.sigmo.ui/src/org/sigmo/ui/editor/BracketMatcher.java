package org.sigmo.ui.editor;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Span;

/** Pairs the bracket beside the caret, passing over strings and comments. */
public final class BracketMatcher extends DefaultCharacterPairMatcher {
  private int anchor = RIGHT;

  public BracketMatcher() {
    super("()[]{}".toCharArray());
  }

  @Override
  public @Nullable IRegion match(IDocument document, int caret) {
    LiveDocument live = LiveDocument.of(document);
    SourceText source = live == null ? null : live.source();
    for (int offset = caret - 1; source != null && offset <= caret; offset++) {
      Span pair = source.brackets(offset);
      if (pair != null) {
        anchor = pair.start() == offset ? LEFT : RIGHT;
        return new Region(pair.start(), pair.length());
      }
    }
    return null;
  }

  @Override
  public @Nullable IRegion match(IDocument document, int offset, int length) {
    return Math.abs(length) > 1 ? null : match(document, Math.max(offset, offset + length));
  }

  @Override
  public int getAnchor() {
    return anchor;
  }
}
