package org.sigmo.modelica.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.modelica.ast.Annotation;
import org.sigmo.modelica.ast.ClassDefinition;
import org.sigmo.modelica.ast.StoredDefinition;

/** The file that a syntax tree came from. It gives the positions of the tree's nodes. */
public final class Source extends AdapterImpl {
  private final String file;
  private final int[] lineStarts;

  Source(String file, String text) {
    this.file = file;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      starts.add(i + 1);
    }
    lineStarts = starts.build().toArray();
  }

  /** A text without positions. */
  Source(String label) {
    file = label;
    lineStarts = new int[0];
  }

  /** Where a node of a parsed tree starts. */
  public static Origin origin(EObject node) {
    return of(node).at(NodeModelUtils.getNode(node).getOffset());
  }

  private static Source of(EObject node) {
    return (Source) EcoreUtil.getExistingAdapter(EcoreUtil.getRootContainer(node), Source.class);
  }

  /** A node's tokens, without comments and layout. */
  public static String text(EObject node) {
    return NodeModelUtils.getTokenText(NodeModelUtils.getNode(node));
  }

  /** The full name of the class that a node is or lies in, as its file has it. */
  public static List<String> className(EObject node) {
    Deque<String> names = new ArrayDeque<>();
    for (EObject at = node; at != null; at = at.eContainer()) {
      if (at instanceof ClassDefinition type) {
        names.push(type.getName());
      } else if (at instanceof StoredDefinition file && file.getWithin() != null) {
        return Stream.concat(file.getWithin().getParts().stream(), names.stream()).toList();
      }
    }
    return List.copyOf(names);
  }

  /** The top-level class that a node lies in; empty outside any. */
  public static String topLevelName(EObject node) {
    return className(node).stream().findFirst().orElse("");
  }

  /** A node as it is written, without its annotations and the indentation of its first line. */
  public static String withoutAnnotations(EObject node) {
    String all = NodeModelUtils.getNode(node).getRootNode().getText();
    var text = new StringBuilder();
    List<INode> cuts = new ArrayList<>();
    int from = NodeModelUtils.getNode(node).getOffset();
    for (TreeIterator<EObject> inner = node.eAllContents(); inner.hasNext(); ) {
      if (inner.next() instanceof Annotation annotation) {
        inner.prune();
        cuts.add(NodeModelUtils.getNode(annotation));
      }
    }
    // The comment of an equation lies after its node.
    cuts.removeIf(cut -> cut.getOffset() >= NodeModelUtils.getNode(node).getEndOffset());
    cuts.sort(Comparator.comparingInt(INode::getOffset));
    for (INode cut : cuts) {
      text.append(all.substring(from, cut.getOffset()).stripTrailing());
      from = cut.getEndOffset();
    }
    text.append(all, from, NodeModelUtils.getNode(node).getEndOffset());
    int indent = origin(node).column() - 1;
    return text.toString().replace(";;", ";").replaceAll("\n[ \t]{0," + indent + "}", "\n");
  }

  /** Whether a place lies within a node. */
  public static boolean spans(EObject node, Origin place) {
    Source source = of(node);
    if (!source.file.equals(place.file())
        || place.line() < 1
        || place.line() > source.lineStarts.length) {
      return false;
    }
    int offset = source.lineStarts[place.line() - 1] + place.column() - 1;
    return NodeModelUtils.getNode(node).getOffset() <= offset
        && offset < NodeModelUtils.getNode(node).getEndOffset();
  }

  /** An error at a node. */
  public static ModelException error(Code code, EObject node, String message) {
    return new ModelException(code, origin(node), message);
  }

  /** Legal Modelica at a node that sigmo cannot translate. */
  public static ModelException unsupported(EObject node, String what) {
    return ModelException.unsupported(origin(node), what);
  }

  Origin at(int offset) {
    if (lineStarts.length == 0) {
      return Origin.of(file);
    }
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found : -found - 2;
    return new Origin(file, line + 1, offset - lineStarts[line] + 1, "");
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return type == Source.class;
  }
}
