package org.sigmo.simulation.results;

/**
 * Where a run keeps a variable's values. Aliases share a place.
 *
 * @param place from 0, among the constants or among a row's values after the time
 */
public record Signal(
    int place, boolean isConstant, boolean isNegated, String description, String unit) {
  double signed(double value) {
    return isNegated ? 0 - value : value;
  }
}
