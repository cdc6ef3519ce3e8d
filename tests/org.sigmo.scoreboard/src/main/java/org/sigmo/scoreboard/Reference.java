package org.sigmo.scoreboard;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.api.Results;

/** Another tool's result for a model, with the rule by which ours matches it. */
interface Reference {
  /** Our name for a signal. Dymola writes der(a.x) as a.der(x). */
  static String name(String written) {
    return written.replace(" ", "").replaceFirst("^(.*\\.)der\\(", "der($1");
  }

  /** The variables that it holds, without the time. */
  List<String> signals();

  /** The first signal that is too far off, described; null if the results match. */
  @Nullable String firstDifference(Results results);
}
