package org.sigmo.ui;

import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.editors.text.TextFileDocumentProvider;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.jspecify.annotations.Nullable;

/** A library's file, which an editor shows but cannot change. */
public final class LibraryInput extends FileStoreEditorInput {
  /** Gives the documents of these inputs. */
  public static final class Provider extends TextFileDocumentProvider {
    @Override
    public boolean isModifiable(Object element) {
      return false;
    }

    @Override
    public boolean isReadOnly(Object element) {
      return true;
    }
  }

  LibraryInput(IFileStore file) {
    super(file);
  }

  /** It is not opened again in the next session, where it would be an ordinary file. */
  @Override
  public @Nullable IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public String getToolTipText() {
    return super.getToolTipText() + " (read-only)";
  }
}
