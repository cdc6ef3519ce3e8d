package org.sigmo.ide;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** The characters from an offset up to, not including, another. */
public record Span(int start, int end) {
  public int length() {
    return end - start;
  }

  /** Whether a caret at the offset touches it. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  static Span of(EObject node) {
    INode parsed = NodeModelUtils.getNode(node);
    return new Span(parsed.getOffset(), parsed.getEndOffset());
  }
}
