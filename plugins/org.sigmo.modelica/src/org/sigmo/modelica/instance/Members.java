package org.sigmo.modelica.instance;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An instance's members by name, in order. Instances of one class can share the names. */
final class Members {
  /** Those of an instance that is not expanded. */
  static final Members NONE = new Members();

  private Map<String, Integer> places;
  private boolean isShared;
  private Member[] values;

  Members() {
    places = new LinkedHashMap<>(4);
    values = new Member[4];
  }

  /** Others under the names of a model, in the same order. */
  Members(Members model, Member[] values) {
    places = model.places;
    isShared = true;
    model.isShared = true;
    this.values = values;
  }

  int size() {
    return places.size();
  }

  Member get(int place) {
    return values[place];
  }

  @Nullable Member get(String name) {
    Integer place = places.get(name);
    return place == null ? null : values[place];
  }

  boolean containsKey(String name) {
    return places.containsKey(name);
  }

  void put(String name, Member member) {
    Integer place = places.get(name);
    if (place == null) {
      places = isShared ? new LinkedHashMap<>(places) : places;
      isShared = false;
      place = places.size();
      places.put(name, place);
      values = place < values.length ? values : Arrays.copyOf(values, 2 * place + 1);
    }
    values[place] = member;
  }

  Set<String> names() {
    return Collections.unmodifiableSet(places.keySet());
  }

  List<Member> values() {
    return Arrays.asList(values).subList(0, size());
  }
}
