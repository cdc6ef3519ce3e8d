package org.sigmo.structure;

/** The matrix has no transversal. */
public final class SingularStructureException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient DulmageMendelsohn parts;

  SingularStructureException(DulmageMendelsohn parts) {
    super("the signature matrix has no transversal");
    this.parts = parts;
  }

  /** The rows and columns at fault. */
  public DulmageMendelsohn parts() {
    return parts;
  }
}
