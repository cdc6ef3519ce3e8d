package org.sigmo.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.sigmo.api.Analysis;
import org.sigmo.api.Input;
import org.sigmo.api.Sigmo;

/** Flattens and analyses each model. It needs no C compiler. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.COMPILE, threadSafe = true)
public final class CheckMojo extends ModelMojo {
  @Override
  void process(String model, Input input) {
    Analysis analysis = new Sigmo(input, new LogListener(getLog())).analyze();
    getLog()
        .info(model + ": " + analysis.size() + " equations, index " + analysis.structure().index());
  }
}
