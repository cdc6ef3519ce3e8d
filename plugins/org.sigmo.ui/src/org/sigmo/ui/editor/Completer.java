package org.sigmo.ui.editor;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;
import org.sigmo.ide.Completion;
import org.sigmo.ide.Span;
import org.sigmo.ui.Icons;
import org.sigmo.ui.Plugin;

/** Proposes components and classes. The Generic Editor asks in a background thread. */
public final class Completer implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    LiveDocument live = LiveDocument.of(viewer.getDocument());
    if (live == null) {
      return new ICompletionProposal[0];
    }
    Completion completion = Completion.at(Plugin.WORKSPACE, live.source(), offset);
    return completion.proposals().stream()
        .map(proposal -> new Choice(proposal, completion.replaced()))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[] {'.'};
  }

  @Override
  public IContextInformation @Nullable [] computeContextInformation(
      ITextViewer viewer, int offset) {
    return null;
  }

  @Override
  public char @Nullable [] getContextInformationAutoActivationCharacters() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  /** A proposal that stays in the list while what is typed begins it. */
  private record Choice(Completion.Proposal proposal, Span replaced)
      implements ICompletionProposal, ICompletionProposalExtension {
    @Override
    public void apply(IDocument document) {
      apply(document, '\0', replaced.end());
    }

    @Override
    public void apply(IDocument document, char trigger, int offset) {
      try {
        document.replace(replaced.start(), offset - replaced.start(), proposal.inserted());
      } catch (BadLocationException e) {
        Plugin.log(e);
      }
    }

    @Override
    public boolean isValidFor(IDocument document, int offset) {
      int typed = offset - replaced.start();
      try {
        return typed >= 0
            && proposal
                .name()
                .regionMatches(true, 0, document.get(replaced.start(), typed), 0, typed);
      } catch (BadLocationException e) {
        return false;
      }
    }

    @Override
    public Point getSelection(IDocument document) {
      return new Point(replaced.start() + proposal.inserted().length(), 0);
    }

    @Override
    public String getDisplayString() {
      return proposal.inserted() + (proposal.text().isEmpty() ? "" : " – " + proposal.text());
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      return proposal.signature().isEmpty()
          ? null
          : (proposal.signature() + "\n" + proposal.text()).strip();
    }

    @Override
    public Image getImage() {
      return Icons.image(proposal.kind());
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
      return null;
    }

    @Override
    public int getContextInformationPosition() {
      return -1;
    }

    @Override
    public char @Nullable [] getTriggerCharacters() {
      return null;
    }
  }
}
