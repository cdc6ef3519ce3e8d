package org.sigmo.export.c;

/** Where a {@link Recorder} puts statements. */
interface Sink {
  /** Whether statements should be cut into pieces so small that few new shapes arise. */
  boolean hasManyShapes();

  /** Begins a statement; its numbers must follow. */
  void begin(Shape shape);

  void add(int number);

  /** Tells that the last statement has set a slot that only this computation reads, as v[slot]. */
  default void noteIntermediate(int slot) {}

  /** The statements up to {@link #endSkip} run only if the value in a slot is not zero. */
  void beginSkip(int flag);

  /** Does nothing if none has begun. */
  void endSkip();
}
