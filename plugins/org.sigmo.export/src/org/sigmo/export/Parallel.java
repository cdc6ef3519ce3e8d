package org.sigmo.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs independent jobs, one on each processor. */
public final class Parallel {
  /** A job that reads or writes files. */
  public interface Job<T, R> {
    R apply(T item) throws IOException;
  }

  private Parallel() {}

  /** The results in the order of the items. The first failure in that order is thrown. */
  public static <T, R> List<R> map(List<T> items, Job<T, R> job) throws IOException {
    ExecutorService workers =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<R> results = new ArrayList<>();
      for (Future<R> result :
          workers.invokeAll(
              items.stream().<Callable<R>>map(item -> () -> job.apply(item)).toList())) {
        results.add(result.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      workers.shutdownNow();
    }
  }
}
