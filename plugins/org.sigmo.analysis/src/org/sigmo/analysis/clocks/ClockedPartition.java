package org.sigmo.analysis.clocks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is reported of a sub-clock partition.
 *
 * @param baseClock counts the base-clock partitions from 0
 * @param ticks when it ticks, for people
 * @param period in seconds; null unless it is periodic
 * @param solver the method that integrates it; empty without states
 */
public record ClockedPartition(
    int baseClock, String ticks, @Nullable Double period, String solver, List<String> variables) {}
