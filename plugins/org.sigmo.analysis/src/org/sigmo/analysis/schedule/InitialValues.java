package org.sigmo.analysis.schedule;

import java.util.List;

/**
 * Where a model's initial values come from.
 *
 * @param given the fixed start values and initial equations that determine something
 * @param missing what no condition determines, so that it takes its start value
 * @param redundant the conditions that are left over, and must agree with the rest
 */
public record InitialValues(List<String> given, List<String> missing, List<String> redundant) {}
