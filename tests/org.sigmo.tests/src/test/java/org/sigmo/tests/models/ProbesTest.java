package org.sigmo.tests.models;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Small models, one for each kind of fault that was found. -Dsigmo.probes=REGEX chooses. */
class ProbesTest {
  @TestFactory
  List<DynamicTest> givesWhatItStates() throws IOException {
    return ModelFiles.tests("probes");
  }
}
