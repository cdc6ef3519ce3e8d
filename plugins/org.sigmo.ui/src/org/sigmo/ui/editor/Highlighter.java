package org.sigmo.ui.editor;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Lexer;
import org.sigmo.ide.SourceText;
import org.sigmo.ide.Token;
import org.sigmo.ui.Palette;

/** Colours the tokens, for a light or a dark background. */
public final class Highlighter extends PresentationReconciler {
  private static final Path NO_FILE = Path.of("");
  private final Painter painter = new Painter();
  private final IPropertyChangeListener themeChanges = change -> repaint();
  private @Nullable ITextViewer viewer;
  private @Nullable Color background;

  @Override
  public void install(ITextViewer installed) {
    viewer = installed;
    setDamager(painter, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(painter, IDocument.DEFAULT_CONTENT_TYPE);
    super.install(installed);
    PlatformUI.getWorkbench().getThemeManager().addPropertyChangeListener(themeChanges);
    StyledText widget = installed.getTextWidget();
    widget.addListener(
        SWT.Paint,
        event -> {
          if (!widget.getBackground().equals(background)) {
            background = widget.getBackground();
            widget.getDisplay().asyncExec(this::repaint);
          }
        });
  }

  @Override
  public void uninstall() {
    PlatformUI.getWorkbench().getThemeManager().removePropertyChangeListener(themeChanges);
    super.uninstall();
    viewer = null;
  }

  private void repaint() {
    if (viewer != null && viewer.getTextWidget() != null) {
      viewer.invalidateTextPresentation();
    }
  }

  private final class Painter implements IPresentationDamager, IPresentationRepairer {
    private IDocument document = new Document();
    private SourceText source = new SourceText(NO_FILE, "");

    @Override
    public void setDocument(IDocument next) {
      document = next;
    }

    private void read() {
      String text = document.get();
      if (!text.equals(source.text())) {
        source = new SourceText(NO_FILE, text);
      }
    }

    /**
     * From the edit's line to where the tokens are the same as before: a quote or comment may reach
     * far.
     */
    @Override
    public IRegion getDamageRegion(
        ITypedRegion partition, DocumentEvent edit, boolean partitioningChanged) {
      SourceText old = source;
      read();
      int shift = source.text().length() - old.text().length();
      int editEnd = edit.getOffset() + (edit.getText() == null ? 0 : edit.getText().length());
      int end = source.text().length();
      for (int i = source.tokens().size() - 1, j = old.tokens().size() - 1;
          i >= 0 && j >= 0;
          i--, j--) {
        Token now = source.tokens().get(i);
        Token before = old.tokens().get(j);
        if (now.start() <= editEnd
            || now.start() != before.start() + shift
            || !now.is(before.text())) {
          break;
        }
        end = now.start();
      }
      int start = source.offset(source.line(edit.getOffset()), 0);
      return new Region(start, end - start);
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
      read();
      int end = damage.getOffset() + damage.getLength();
      presentation.setDefaultStyleRange(
          new StyleRange(damage.getOffset(), damage.getLength(), null, null));
      Map<Palette, Color> colors = new EnumMap<>(Palette.class);
      for (Token token : source.tokens()) {
        Palette color = color(token);
        if (viewer != null
            && color != null
            && token.end() > damage.getOffset()
            && token.start() < end) {
          int start = Math.max(token.start(), damage.getOffset());
          StyledText widget = viewer.getTextWidget();
          presentation.addStyleRange(
              new StyleRange(
                  start,
                  Math.min(token.end(), end) - start,
                  colors.computeIfAbsent(color, key -> key.on(widget)),
                  null,
                  color == Palette.KEYWORD ? SWT.BOLD : SWT.NORMAL));
        }
      }
    }
  }

  private static @Nullable Palette color(Token token) {
    return switch (token.kind()) {
      case KEYWORD -> Palette.KEYWORD;
      case NUMBER -> Palette.NUMBER;
      case STRING -> Palette.STRING;
      case COMMENT -> Palette.COMMENT;
      case NAME -> Lexer.TYPES.contains(token.text()) || token.is("time") ? Palette.TYPE : null;
      case SYMBOL -> null;
    };
  }
}
