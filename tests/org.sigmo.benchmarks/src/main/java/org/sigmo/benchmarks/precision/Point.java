package org.sigmo.benchmarks.precision;

/** One run: what it cost, and how many digits of the end values it got right. */
record Point(String problem, String integrator, double tolerance, double seconds, double digits) {}
