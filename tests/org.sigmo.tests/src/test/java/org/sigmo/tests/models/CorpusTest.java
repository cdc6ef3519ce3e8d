package org.sigmo.tests.models;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The language, by chapter of its specification. -Dsigmo.corpus=REGEX chooses. */
class CorpusTest {
  @TestFactory
  List<DynamicTest> givesWhatItStates() throws IOException {
    return ModelFiles.tests("corpus");
  }
}
