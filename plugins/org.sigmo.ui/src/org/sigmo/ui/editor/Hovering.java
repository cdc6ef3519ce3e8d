package org.sigmo.ui.editor;

import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Description;
import org.sigmo.ide.Token;
import org.sigmo.ui.Plugin;

/** Shows a name's declaration, description and unit. The platform asks in a background thread. */
public final class Hovering implements ITextHover, ITextHoverExtension {
  @Override
  public @Nullable IRegion getHoverRegion(ITextViewer viewer, int offset) {
    LiveDocument live = LiveDocument.of(viewer.getDocument());
    Token name = live == null ? null : live.source().nameAt(offset);
    return name == null ? null : new Region(name.start(), name.text().length());
  }

  @Override
  @SuppressWarnings("deprecation") // The interface demands it.
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    LiveDocument live = LiveDocument.of(viewer.getDocument());
    Description found =
        live == null || region == null
            ? null
            : Description.at(Plugin.WORKSPACE, live.source(), region.getOffset());
    return found == null ? null : html(found.signature(), found.text(), found.unit());
  }

  private static String html(String signature, String text, String unit) {
    return "<b>"
        + escaped(signature)
        + "</b>"
        + (text.isEmpty() ? "" : "<br>" + escaped(text))
        + (unit.isEmpty() ? "" : "<br>Unit: " + escaped(unit));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return parent -> new DefaultInformationControl(parent, false);
  }
}
