package org.sigmo.structure;

/** The matrix has no transversal. */
public final class SingularStructureException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient DulmageMendelsohn parts;

  SingularStructureException(Matching maximum) {
    super("the signature matrix has no transversal");
    parts = DulmageMendelsohn.of(maximum);
  }

  /** The rows and columns at fault. */
  public DulmageMendelsohn parts() {
    return parts;
  }
}
