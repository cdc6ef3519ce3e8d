package org.sigmo.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sigmo.analysis.Phases;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/**
 * One call of the API: it times the phases, and runs on a thread whose stack is deep enough for any
 * model within the limits.
 */
final class Run implements Phases {
  private static final long STACK_BYTES = 1L << 30;

  private final Listener listener;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Set<String> reported = new HashSet<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private volatile boolean interrupted;

  private Run(Listener listener) {
    this.listener = listener;
  }

  static <T> T execute(Listener listener, Function<Run, T> work) {
    var run = new Run(listener);
    var task = new FutureTask<>(() -> work.apply(run));
    var thread = new Thread(null, task, "sigmo", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      run.interrupted = true;
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw new ModelException(Code.LIMIT, Origin.NONE, "the model is nested too deeply");
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    }
  }

  @Override
  public <T> T run(String name, Supplier<T> work) {
    if (isCancelled()) {
      throw new CancellationException();
    }
    listener.phase(name);
    long start = System.nanoTime();
    T result = work.get();
    seconds.merge(name, (System.nanoTime() - start) / 1e9, Double::sum);
    return result;
  }

  @Override
  public void warn(Diagnostic warning) {
    if (warning.severity() == Diagnostic.Severity.NOTE || reported.add(warning.headline())) {
      if (warning.severity() == Diagnostic.Severity.WARNING) {
        warnings.add(warning);
      }
      listener.message(warning);
    }
  }

  void expect(long scalars) {
    listener.size(scalars);
  }

  void reached(double time) {
    listener.time(time);
  }

  boolean isCancelled() {
    return interrupted || listener.isCancelled();
  }

  Map<String, Double> seconds() {
    return Collections.unmodifiableMap(seconds);
  }

  List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }
}
