package org.sigmo.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.viewers.IElementComparer;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Outline;
import org.sigmo.ide.Symbol;
import org.sigmo.ui.Icons;
import org.sigmo.ui.Places;

/** The outline: classes, components and sections. */
final class OutlinePage extends ContentOutlinePage {
  private final ITextEditor editor;
  private @Nullable Outline shown;
  private boolean isRefreshing;

  /** A symbol, known by its place in the tree, so that what is expanded stays so through edits. */
  private record Node(String path, Symbol symbol) {}

  OutlinePage(ITextEditor editor) {
    this.editor = editor;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    tree.setComparer(
        new IElementComparer() {
          @Override
          public boolean equals(Object a, Object b) {
            return key(a).equals(key(b));
          }

          @Override
          public int hashCode(Object element) {
            return key(element).hashCode();
          }
        });
    tree.setContentProvider(new Content());
    tree.setLabelProvider(new Labels());
    tree.setInput(editor);
    tree.addSelectionChangedListener(
        event -> {
          if (!isRefreshing
              && event.getStructuredSelection().getFirstElement() instanceof Node node) {
            editor.selectAndReveal(node.symbol.nameSpan().start(), node.symbol.nameSpan().length());
          }
        });
    Runnable unwatch = LiveDocument.watch(live -> refresh());
    tree.getControl().addDisposeListener(event -> unwatch.run());
    refresh();
  }

  private static Object key(Object element) {
    return element instanceof Node node ? node.path : element;
  }

  private void refresh() {
    LiveDocument live = LiveDocument.of(Places.document(editor));
    Outline outline = live == null ? null : live.outline();
    if (outline != null && !outline.equals(shown)) {
      boolean isFirst = shown == null;
      shown = outline;
      isRefreshing = true;
      getTreeViewer().refresh();
      if (isFirst) {
        getTreeViewer().expandToLevel(2);
      }
      isRefreshing = false;
    }
  }

  private final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return nodes("", shown == null ? List.of() : shown.symbols());
    }

    @Override
    public Object[] getChildren(Object parent) {
      return nodes(((Node) parent).path, ((Node) parent).symbol.children());
    }

    private Object[] nodes(String path, List<Symbol> symbols) {
      Map<String, Integer> seen = new HashMap<>();
      return symbols.stream()
          .map(
              symbol ->
                  new Node(
                      path + "/" + symbol.name() + "#" + seen.merge(symbol.name(), 1, Integer::sum),
                      symbol))
          .toArray();
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return !((Node) element).symbol.children().isEmpty();
    }
  }

  private static final class Labels extends LabelProvider {
    @Override
    public String getText(Object element) {
      Symbol symbol = ((Node) element).symbol;
      return symbol.name()
          + (symbol.kind() == Symbol.Kind.PARAMETER || symbol.kind() == Symbol.Kind.VARIABLE
              ? " : " + symbol.detail()
              : "");
    }

    @Override
    public Image getImage(Object element) {
      return Icons.image(((Node) element).symbol.kind());
    }
  }
}
