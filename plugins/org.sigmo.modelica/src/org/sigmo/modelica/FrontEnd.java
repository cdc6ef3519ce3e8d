package org.sigmo.modelica;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.Diagnostic;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.io.TextFiles;
import org.sigmo.modelica.ast.ClassModification;
import org.sigmo.modelica.ast.Definition;
import org.sigmo.modelica.ast.ElementModification;
import org.sigmo.modelica.ast.ShortSpecifier;
import org.sigmo.modelica.ast.StoredDefinition;
import org.sigmo.modelica.check.OwnCode;
import org.sigmo.modelica.evaluate.Context;
import org.sigmo.modelica.evaluate.ExternalCode;
import org.sigmo.modelica.flatten.Flattener;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.ElementSettings;
import org.sigmo.modelica.instance.GlobalScope;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Lookup;
import org.sigmo.modelica.instance.Restriction;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.syntax.EditedSources;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.syntax.SourceCache;
import org.sigmo.modelica.syntax.SourceParser;

/** Modelica text in, equation graph out. */
public final class FrontEnd {
  private final Consumer<Diagnostic> warnings;
  private final Libraries libraries;
  private final BooleanSupplier cancelled;
  private boolean keepsParameters;
  private LongConsumer sizeListener = scalars -> {};
  private boolean keepsDrawings;
  private @Nullable OwnCode own;
  private final Map<Path, String> texts;
  private final Map<Path, StoredDefinition> parsed = new HashMap<>();

  /**
   * Parses the given files or package folders. Libraries are parsed as far as a model needs them.
   *
   * @param texts what stands for the content of some files, by their absolute, normalized paths
   * @param libraryFolders each holds libraries, or is one
   */
  public FrontEnd(
      List<Path> files,
      Map<Path, String> texts,
      List<Path> libraryFolders,
      Consumer<Diagnostic> warnings,
      BooleanSupplier cancelled) {
    this.warnings = warnings;
    this.cancelled = cancelled;
    this.texts = texts;
    List<Diagnostic> errors = new ArrayList<>();
    for (Path given : files) {
      Path file = Files.isDirectory(given) ? given.resolve("package.mo") : given;
      if (!texts.containsKey(key(file))) {
        try {
          parsed.put(
              key(file), SourceParser.parse(file.toString(), TextFiles.read(file, warnings)));
        } catch (ModelException e) {
          errors.addAll(e.diagnostics());
        }
      }
    }
    if (!errors.isEmpty()) {
      throw new ModelException(errors);
    }
    libraries = new Libraries(files, libraryFolders, this::parse);
  }

  private static Path key(Path file) {
    return file.toAbsolutePath().normalize();
  }

  private StoredDefinition parse(Path file) {
    return parsed.computeIfAbsent(
        key(file),
        key -> {
          String text = texts.get(key);
          return text == null
              ? SourceCache.parse(file, keepsDrawings, warnings)
              : EditedSources.parse(file, text);
        });
  }

  /**
   * Flattens a model.
   *
   * @param name null if the files hold one model
   * @param settings Modelica expressions by the names of the components that they modify
   */
  public EquationGraph flatten(@Nullable String name, Map<String, String> settings) {
    return flatten(name, settings, ExternalCode.NONE::results);
  }

  /**
   * Likewise, with what runs a call of external code whose results a size needs; see {@link
   * ExternalCode}.
   */
  public EquationGraph flatten(
      @Nullable String name,
      Map<String, String> settings,
      java.util.function.Function<Expr, List<Expr>> externalCode) {
    var context = new Context(cancelled, externalCode::apply);
    var globals = new GlobalScope(libraries, context, warnings);
    ClassRef model = model(globals, name);
    EquationGraph graph;
    try {
      graph =
          new Flattener(context, keepsParameters, sizeListener)
              .flatten(model, modifications(globals, settings), this::check);
    } catch (ModelException e) {
      throw globals.versions().explained(e);
    }
    globals.versions().warn();
    globals.elementSettings().requireUsed(graph);
    return graph;
  }

  private ClassRef model(GlobalScope globals, @Nullable String name) {
    return name == null ? onlyModel(globals) : named(globals, Literals.split(name));
  }

  /** Settings of single elements are no modifications, and go to the globals. */
  private static List<ClassModification> modifications(
      GlobalScope globals, Map<String, String> settings) {
    List<ClassModification> modifications = new ArrayList<>();
    settings.forEach(
        (target, value) -> {
          if (ElementSettings.namesElement(target)) {
            var element =
                (ElementModification) setting(target, "element = " + value).getArguments().get(0);
            if (element.getModification().getValue() == null) {
              throw Source.error(Code.MODIFIER, element, "one element cannot lose its value");
            }
            globals.elementSettings().put(target, element.getModification().getValue());
          } else {
            modifications.add(setting(target, target + " = " + value));
          }
        });
    return modifications;
  }

  private void check(Instance model) {
    own = new OwnCode(model);
    own.checkRules();
    own.checkUnits();
  }

  /** Of the model that was flattened last. */
  public OwnCode ownCode() {
    return Objects.requireNonNull(own);
  }

  /**
   * The model's instance, with the drawings of its libraries. This must be the first and only use.
   */
  public Instance instantiate(
      @Nullable String name, Map<String, String> settings, Context context) {
    keepsDrawings = true;
    var globals = new GlobalScope(libraries, context, warnings);
    return Instance.root(model(globals, name), modifications(globals, settings));
  }

  /** Tells estimates of the number of scalars and components, as they grow. */
  public void tellSize(LongConsumer listener) {
    sizeListener = listener;
  }

  /** Leaves conditions on parameters in the equations, where the structure does not need them. */
  public void keepParameters() {
    keepsParameters = true;
  }

  private ClassRef named(GlobalScope globals, List<String> names) {
    // A given file's class counts, whether it is named in full or without the packages that it lies
    // in.
    for (Libraries.Input input : libraries.inputs()) {
      int skip =
          names.size() > input.within().size()
                  && names.subList(0, input.within().size()).equals(input.within())
              ? input.within().size()
              : 0;
      if (names.get(skip).equals(input.stored().name())) {
        return Lookup.inside(
            globals.classOf(input), names.subList(skip + 1, names.size()), origin());
      }
    }
    if (libraries.find(names.get(0)) == null
        && !libraries.inputs().isEmpty()
        && !names.get(0).equals("Modelica")) {
      throw noSuchModel("there is no class " + String.join(".", names), models(globals));
    }
    return Lookup.global(globals, names, origin());
  }

  private Origin origin() {
    return libraries.inputs().isEmpty()
        ? Origin.NONE
        : Source.origin(libraries.inputs().get(0).stored().definition());
  }

  private ClassRef onlyModel(GlobalScope globals) {
    List<ClassRef> models = models(globals);
    if (models.size() != 1) {
      throw noSuchModel(
          models.isEmpty()
              ? "there is no model to translate"
              : "there are " + models.size() + " models",
          models);
    }
    return models.get(0);
  }

  private ModelException noSuchModel(String message, List<ClassRef> models) {
    String names =
        models.stream().limit(20).map(ClassRef::qualifiedName).collect(Collectors.joining(", "));
    return new ModelException(
        Diagnostic.error(Code.NO_MODEL, origin(), message)
            .withHint(
                models.isEmpty()
                    ? ""
                    : "choose with --model among " + names + (models.size() > 20 ? ", ..." : "")));
  }

  /** The models of the given files; without any at their top level, those in their packages. */
  private List<ClassRef> models(GlobalScope globals) {
    List<ClassRef> level = libraries.inputs().stream().map(globals::classOf).toList();
    List<ClassRef> models = new ArrayList<>();
    for (boolean top = true; !level.isEmpty(); top = false) {
      level.stream()
          .filter(type -> type.restriction().isModel() && !type.definition().isPartial())
          .forEach(models::add);
      level =
          top && !models.isEmpty()
              ? List.of()
              : level.stream()
                  .filter(
                      type ->
                          type.restriction() == Restriction.PACKAGE
                              && type.definition().getComposition() != null)
                  .flatMap(
                      type -> type.asPackage().names().stream().map(type.asPackage()::declared))
                  .flatMap(
                      member -> member instanceof ClassRef type ? Stream.of(type) : Stream.empty())
                  .toList();
    }
    return models;
  }

  /** Parses the modification that a setting stands for. */
  private static ClassModification setting(String name, String modification) {
    String label = "--set " + name;
    List<Definition> classes =
        SourceParser.parseUnplaced(label, "model M = M(\n" + modification + "\n);").getClasses();
    if (classes.size() == 1
        && classes.get(0).getClassDefinition().getSpecifier() instanceof ShortSpecifier specifier
        && specifier.getModification().getArguments().size() == 1
        && specifier.getModification().getArguments().get(0) instanceof ElementModification) {
      return specifier.getModification();
    }
    throw new ModelException(Code.SYNTAX, Origin.of(label), "the value must be one expression");
  }
}
