package org.sigmo.ui.views;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TreeColumnLayout;
import org.eclipse.jface.viewers.CheckboxTreeViewer;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ICheckStateProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;

/** The variables of a run, by their components, with units and last values. Each can be ticked. */
final class VariableTree {
  private static final int MAX_LISTED = 1000;
  private static final Pattern DERIVATIVE = Pattern.compile("(?s)((?:der\\()*)(.*?)(\\)*)");
  private static final Pattern STEP =
      Pattern.compile("(?s)(?:'(?:\\\\.|[^'\\\\])*'|\\[[^]]*]|[^.])+");

  /** A component, or a variable with its full name. */
  private record Node(String label, String name, boolean isVariable) {}

  private final Text filter;
  private final CheckboxTreeViewer tree;
  private final Set<String> ticked;
  private final Map<String, Set<Node>> children = new HashMap<>();
  private @Nullable Results results;

  VariableTree(Composite parent, Set<String> ticked, Runnable changed) {
    this.ticked = ticked;
    var side = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(side);
    filter = new Text(side, SWT.SEARCH | SWT.ICON_CANCEL);
    filter.setMessage("Filter");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(filter);
    var holder = new Composite(side, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(holder);
    var layout = new TreeColumnLayout();
    holder.setLayout(layout);
    tree = new CheckboxTreeViewer(holder, SWT.FULL_SELECTION);
    tree.setUseHashlookup(true);
    tree.getTree().setHeaderVisible(true);
    column(layout, "Variable", 5, Node::label);
    column(
        layout,
        "Last value",
        3,
        node -> {
          double[] values =
              results == null || !node.isVariable ? new double[0] : results.values(node.name);
          return values.length == 0 ? "" : Plot.number(values[values.length - 1]);
        });
    column(
        layout,
        "Unit",
        2,
        node -> results == null || !node.isVariable ? "" : results.unit(node.name));
    tree.setContentProvider(new Content());
    tree.setCheckStateProvider(new Ticks());
    tree.addCheckStateListener(
        event -> {
          var node = (Node) event.getElement();
          if (!node.isVariable) {
            ticked.removeIf(name -> isWithin(name, node));
          } else if (!ticked.remove(node.name)) {
            ticked.add(node.name);
          }
          tree.refresh(true);
          changed.run();
        });
    filter.addListener(SWT.Modify, event -> tree.setInput(filter.getText().strip()));
  }

  private void column(
      TreeColumnLayout layout, String title, int weight, Function<Node, String> text) {
    var column = new TreeViewerColumn(tree, SWT.LEFT);
    column.getColumn().setText(title);
    column.setLabelProvider(
        ColumnLabelProvider.createTextProvider(node -> text.apply((Node) node)));
    layout.setColumnData(column.getColumn(), new ColumnWeightData(weight));
  }

  /**
   * The components that lead to a variable, then the variable. A derivative stands beside its
   * variable.
   */
  private static List<Node> way(String name) {
    Matcher parts = DERIVATIVE.matcher(name);
    List<MatchResult> steps =
        parts.matches() ? STEP.matcher(parts.group(2)).results().toList() : List.of();
    if (steps.size() < 2) {
      return List.of(new Node(name, name, true));
    }
    List<Node> way = new ArrayList<>();
    steps
        .subList(0, steps.size() - 1)
        .forEach(
            step ->
                way.add(new Node(step.group(), parts.group(2).substring(0, step.end()), false)));
    way.add(
        new Node(
            parts.group(1) + steps.get(steps.size() - 1).group() + parts.group(3), name, true));
    return way;
  }

  private static boolean isWithin(String variable, Node node) {
    return way(variable).contains(node);
  }

  void show(Results next) {
    results = next;
    children.clear();
    for (String name : next.names()) {
      String owner = "";
      for (Node node : way(name)) {
        children.computeIfAbsent(owner, key -> new LinkedHashSet<>()).add(node);
        owner = node.name;
      }
    }
    tree.setInput(filter.getText().strip());
    ticked.stream()
        .flatMap(name -> way(name).stream())
        .filter(node -> !node.isVariable)
        .forEach(node -> tree.setExpandedState(node, true));
  }

  void setFocus() {
    tree.getControl().setFocus();
  }

  /** The input is the filter's text. What it finds is a flat list. */
  private final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object text) {
      String wanted = ((String) text).toLowerCase(Locale.ROOT);
      return wanted.isEmpty() || results == null
          ? getChildren(new Node("", "", false))
          : results.names().stream()
              .filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted))
              .limit(MAX_LISTED)
              .map(name -> new Node(name, name, true))
              .toArray();
    }

    @Override
    public Object[] getChildren(Object node) {
      Set<Node> all = children.getOrDefault(((Node) node).name, Set.of());
      Stream<Node> rest =
          Stream.of(new Node("Filter to see " + (all.size() - MAX_LISTED) + " more", "…", false))
              .filter(note -> all.size() > MAX_LISTED);
      return Stream.concat(all.stream().limit(MAX_LISTED), rest).toArray();
    }

    @Override
    public boolean hasChildren(Object element) {
      return element instanceof Node node && !node.isVariable && children.containsKey(node.name);
    }

    @Override
    public @Nullable Object getParent(Object node) {
      return null;
    }
  }

  /** A component is greyed if something in it is ticked. */
  private final class Ticks implements ICheckStateProvider {
    @Override
    public boolean isChecked(Object element) {
      var node = (Node) element;
      return node.isVariable
          ? ticked.contains(node.name)
          : ticked.stream().anyMatch(name -> isWithin(name, node));
    }

    @Override
    public boolean isGrayed(Object node) {
      return !((Node) node).isVariable;
    }
  }
}
