package org.sigmo.ui.views;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.ModelStructure;

/**
 * The states, and the blocks in solving order with their equations. Items are made as they come
 * into sight.
 */
final class BlockTree {
  private static final int MAX_NAMES = 6;
  private static final int MAX_EXPANDED = 12;
  private final Tree tree;

  /** An item: its text, where a click leads, and its children. */
  private record Node(String text, @Nullable Origin origin, int size, IntFunction<Node> children) {
    static Node leaf(String text, @Nullable Origin origin) {
      return new Node(
          text,
          origin,
          0,
          index -> {
            throw new IndexOutOfBoundsException(index);
          });
    }
  }

  BlockTree(Composite parent, Consumer<Origin> reveal) {
    tree = new Tree(parent, SWT.VIRTUAL | SWT.BORDER);
    tree.addListener(
        SWT.SetData,
        event -> {
          var item = (TreeItem) event.item;
          if (item.getParentItem() != null
              && item.getParentItem().getData() instanceof Node owner
              && event.index >= 0
              && event.index < owner.size) {
            fill(item, owner.children.apply(event.index));
          }
        });
    tree.addListener(
        SWT.Selection,
        event -> {
          if (event.item != null
              && event.item.getData() instanceof Node node
              && node.origin != null) {
            reveal.accept(node.origin);
          }
        });
  }

  private static void fill(TreeItem item, Node node) {
    item.setData(node);
    item.setText(node.text);
    item.setItemCount(node.size);
  }

  void setFocus() {
    tree.setFocus();
  }

  void show(@Nullable ModelStructure model) {
    tree.removeAll();
    if (model == null) {
      return;
    }
    Map<String, Origin> declared = new HashMap<>();
    model.unknowns().forEach(unknown -> declared.put(unknown.text(), unknown.origin()));
    List<String> states = model.states();
    List<String> chosen = model.choices();
    int size = states.size() + chosen.size();
    fill(
        new TreeItem(tree, SWT.NONE),
        new Node(
            "States: "
                + (size == 0
                    ? "none"
                    : brief(Stream.concat(states.stream(), chosen.stream()), size)),
            null,
            size,
            index ->
                index < states.size()
                    ? Node.leaf(
                        states.get(index),
                        declared.get(states.get(index).replaceAll("^(der\\()+|\\)+$", "")))
                    : Node.leaf(chosen.get(index - states.size()), null)));
    int count = model.structure().blocks().count();
    var blocks = new TreeItem(tree, SWT.NONE);
    fill(
        blocks,
        new Node("Blocks in solving order: " + count, null, count, block -> block(model, block)));
    blocks.setExpanded(true);
    for (int i = 0; model.equations().size() <= MAX_EXPANDED && i < count; i++) {
      fill(blocks.getItem(i), block(model, i));
      blocks.getItem(i).setExpanded(true);
    }
  }

  private static Node block(ModelStructure model, int block) {
    int[] rows = model.structure().blocks().rows(block);
    Stream<String> unknowns =
        Arrays.stream(model.structure().blocks().columns(block))
            .mapToObj(column -> model.unknowns().get(column).text());
    return new Node(
        "Block " + (block + 1) + ": " + brief(unknowns, rows.length),
        model.equations().get(rows[0]).origin(),
        rows.length,
        index -> {
          ModelStructure.Entry equation = model.equations().get(rows[index]);
          int count = model.structure().c(rows[index]);
          return Node.leaf((count == 0 ? "" : count + "×  ") + equation.text(), equation.origin());
        });
  }

  private static String brief(Stream<String> names, int size) {
    return names.limit(MAX_NAMES).collect(Collectors.joining(", "))
        + (size > MAX_NAMES ? " and " + (size - MAX_NAMES) + " more" : "");
  }
}
