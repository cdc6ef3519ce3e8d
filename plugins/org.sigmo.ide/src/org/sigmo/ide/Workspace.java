package org.sigmo.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sigmo.api.Input;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.ExternalCode;
import org.sigmo.modelica.instance.GlobalScope;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.syntax.EditedSources;
import org.sigmo.modelica.syntax.SourceCache;

/**
 * The texts that are open in editors, and the settings for translating them. Safe for several
 * threads.
 */
public final class Workspace {
  private final Map<Path, SourceText> open = new ConcurrentHashMap<>();
  private volatile List<Path> libraries = List.of();

  public void setLibraries(List<Path> folders) {
    libraries = folders.stream().map(folder -> folder.toAbsolutePath().normalize()).toList();
  }

  /** From now on the text stands for its file. */
  public void put(SourceText source) {
    open.put(source.file(), source);
  }

  public void close(Path file) {
    open.remove(file);
  }

  /** The input for a file's models, with every open text in place of what is saved. */
  public Input input(SourceText source) {
    Input input = Input.of(source.file());
    // Outside a package, the files beside this one are its nearest library.
    Path folder = source.file().getParent();
    if (folder != null
        && Files.isDirectory(folder)
        && !Files.exists(folder.resolve("package.mo"))) {
      input = input.library(folder);
    }
    for (Path library : libraries) {
      input = input.library(library);
    }
    for (SourceText other : open.values()) {
      input = input.text(other.file(), other.text());
    }
    return input.text(source.file(), source.text());
  }

  /** The classes as a file sees them, given its tree. */
  GlobalScope globals(SourceText source, StoredDefinition tree) {
    var found =
        new Libraries(
            List.of(source.file()),
            input(source).libraryPath(),
            file -> {
              Path key = file.toAbsolutePath().normalize();
              SourceText edited = open.get(key);
              if (key.equals(source.file())) {
                return tree;
              }
              return edited != null
                  ? EditedSources.parse(file, edited.text())
                  : SourceCache.parse(file, warning -> {});
            });
    return new GlobalScope(found, new Context(() -> false, ExternalCode.NONE), warning -> {});
  }
}
