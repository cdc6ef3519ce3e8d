package org.sigmo.modelica.value;

import java.util.Map;

/** A record's or connector's fields, in declaration order. */
public record RecordValue(Type type, Map<String, Value> fields) implements Value {}
