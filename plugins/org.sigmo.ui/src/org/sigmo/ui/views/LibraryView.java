package org.sigmo.ui.views;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Catalog;
import org.sigmo.ide.ClassEntry;
import org.sigmo.ui.Places;
import org.sigmo.ui.Plugin;

/** The classes of the projects and the libraries, as a tree or as the results of a search. */
public final class LibraryView extends ViewPart {
  public static final String ID = "org.sigmo.ui.libraries";

  private static final int MAX_FOUND = 200;
  private static final long DELAY_MILLIS = 300;

  private final Job loading = Job.createSystem("Listing Modelica classes", this::load);
  private @Nullable Parts parts;
  private @Nullable Catalog catalog;

  private record Parts(Text search, TreeViewer tree, ClassIcons icons) {}

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
    var search = new Text(parent, SWT.SEARCH | SWT.ICON_CANCEL);
    search.setMessage("Search classes");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(search);
    var tree = new TreeViewer(parent, SWT.SINGLE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(tree.getControl());
    var icons = new ClassIcons(tree.getControl(), entry -> tree.update(entry, null));
    parts = new Parts(search, tree, icons);
    tree.setUseHashlookup(true);
    tree.setContentProvider(new Content());
    tree.setLabelProvider(new Labels(search, icons));
    ColumnViewerToolTipSupport.enableFor(tree);
    tree.setInput("");
    search.addListener(SWT.Modify, event -> tree.setInput(search.getText().strip()));
    tree.addDoubleClickListener(
        event -> withSelected(entry -> Places.open(getSite().getPage(), entry.origin())));
    tree.addPostSelectionChangedListener(
        event ->
            withSelected(
                entry ->
                    DocumentationView.follow(
                        getSite().getPage(), entry.name(), entry.text(), entry.origin())));
    Actions.menu(tree.getControl(), menu -> withSelected(entry -> fillMenu(menu, entry)));
    var drag = new DragSource(tree.getControl(), DND.DROP_COPY);
    drag.setTransfer(TextTransfer.getInstance());
    drag.addListener(DND.DragSetData, event -> withSelected(entry -> event.data = entry.name()));
    getViewSite()
        .getActionBars()
        .getToolBarManager()
        .add(Actions.of("Refresh", "List the libraries anew", Plugin::librariesChanged));

    Runnable reload = () -> loading.schedule(DELAY_MILLIS);
    List<Runnable> endings = List.of(Plugin.onLibraryChange(reload), Plugin.onFileChange(reload));
    parent.addDisposeListener(
        event -> {
          endings.forEach(Runnable::run);
          parts = null;
        });
    setContentDescription("Listing the classes…");
    loading.schedule();
  }

  private void fillMenu(IMenuManager menu, ClassEntry entry) {
    IWorkbenchPage page = getSite().getPage();
    menu.add(Actions.of("Open", "", () -> Places.open(page, entry.origin())));
    menu.add(
        Actions.of(
            "Show Documentation",
            "",
            () -> DocumentationView.open(page, entry.name(), entry.text(), entry.origin())));
    menu.add(
        Actions.of(
            "Copy Full Name",
            "",
            () -> {
              var clipboard = new Clipboard(getSite().getShell().getDisplay());
              clipboard.setContents(
                  new Object[] {entry.name()}, new Transfer[] {TextTransfer.getInstance()});
              clipboard.dispose();
            }));
  }

  private void withSelected(Consumer<ClassEntry> user) {
    if (parts != null
        && parts.tree.getStructuredSelection().getFirstElement() instanceof ClassEntry entry) {
      user.accept(entry);
    }
  }

  private IStatus load(IProgressMonitor monitor) {
    Catalog loaded = Plugin.catalog();
    Plugin.inUi(
        () -> {
          if (parts != null) {
            catalog = loaded;
            setContentDescription(
                loaded.members("").stream().anyMatch(entry -> entry.name().equals("Modelica"))
                    ? ""
                    : "Modelica > Add Library installs MSL.");
            parts.icons.forget();
            parts.tree.refresh();
          }
        });
    return Status.OK_STATUS;
  }

  /** The input is the text of the search. */
  private final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object words) {
      return catalog == null
          ? new Object[0]
          : (words.equals("") ? catalog.members("") : catalog.search((String) words))
              .stream().limit(words.equals("") ? Long.MAX_VALUE : MAX_FOUND).toArray();
    }

    @Override
    public Object[] getChildren(Object entry) {
      return catalog == null
          ? new Object[0]
          : catalog.members(((ClassEntry) entry).name()).toArray();
    }

    @Override
    public boolean hasChildren(Object entry) {
      return catalog != null && catalog.hasMembers((ClassEntry) entry);
    }

    @Override
    public @Nullable Object getParent(Object entry) {
      return null;
    }
  }

  private static final class Labels extends ColumnLabelProvider {
    private final Text search;
    private final ClassIcons icons;

    Labels(Text search, ClassIcons icons) {
      this.search = search;
      this.icons = icons;
    }

    @Override
    public String getText(Object element) {
      var entry = (ClassEntry) element;
      return entry.simpleName()
          + (search.getText().isBlank() || entry.owner().isEmpty() ? "" : " – " + entry.owner());
    }

    @Override
    public Image getImage(Object entry) {
      return icons.of((ClassEntry) entry);
    }

    @Override
    public String getToolTipText(Object element) {
      var entry = (ClassEntry) element;
      return (entry.name() + "\n" + entry.text()).strip();
    }
  }

  @Override
  public void setFocus() {
    if (parts != null) {
      parts.search.setFocus();
    }
  }
}
