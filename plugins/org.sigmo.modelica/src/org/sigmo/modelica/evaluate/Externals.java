package org.sigmo.modelica.evaluate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.ExternalArgument;
import org.sigmo.graph.ExternalCall;
import org.sigmo.graph.Function;
import org.sigmo.graph.GraphFactory;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.modelica.ast.Call;
import org.sigmo.modelica.ast.Expression;
import org.sigmo.modelica.ast.ExternalClause;
import org.sigmo.modelica.ast.Reference;
import org.sigmo.modelica.instance.ClassRef;
import org.sigmo.modelica.instance.Component;
import org.sigmo.modelica.instance.Instance;
import org.sigmo.modelica.instance.Scope;
import org.sigmo.modelica.library.Libraries;
import org.sigmo.modelica.syntax.Annotations;
import org.sigmo.modelica.syntax.Literals;
import org.sigmo.modelica.syntax.Source;
import org.sigmo.modelica.value.Fault;
import org.sigmo.modelica.value.RecordValue;
import org.sigmo.modelica.value.RunTimeArray;
import org.sigmo.modelica.value.Scalar;
import org.sigmo.modelica.value.Shapes;
import org.sigmo.modelica.value.StoredArray;
import org.sigmo.modelica.value.Type;
import org.sigmo.modelica.value.Value;
import org.sigmo.modelica.value.Values;

/** External functions and objects (section 12.9 of the specification). */
final class Externals {
  private final Context context;
  private final Map<List<Object>, Function> declared = new HashMap<>();

  /** While a constructor is called: the external clause of its destructor. */
  private @Nullable ExternalClause destructor;

  Externals(Context context) {
    this.context = context;
  }

  /** One argument of the external routine: the scalars that go in, and the output that it sets. */
  private record Passed(Value value, boolean isSize, @Nullable Component output) {}

  /** Assigns the results of the external routine to the function's outputs. */
  void call(Instance call, ExternalClause clause, Executor executor, Env env) {
    String language = clause.getLanguage() == null ? "C" : Literals.string(clause.getLanguage());
    String symbol = clause.getSymbol() != null ? clause.getSymbol() : env.scope().type().name();
    List<Component> outputs = Functions.outputs(call);
    Component returned =
        clause.getResult() != null
            ? context.references.head(clause.getResult(), env)
            : clause.getSymbol() == null && outputs.size() == 1 && outputs.get(0).rank() == 0
                ? outputs.get(0)
                : null;
    List<Passed> passed =
        clause.getSymbol() != null ? explicit(clause, env) : implicit(call, returned, env);
    if (language.equals("builtin")) {
      Value value = builtin(symbol, passed);
      executor.assign(
          Objects.requireNonNullElse(returned, outputs.get(0)),
          value,
          context.pool.bool(true),
          env);
      return;
    }
    if (symbol.equals("ModelicaError") && passed.size() == 1) {
      env.act(
          ActionKind.ERROR,
          context.pool.bool(true),
          Values.scalar(passed.get(0).value, Type.STRING),
          clause);
      return;
    }
    boolean isFortran = language.equals("FORTRAN 77");
    if (!isFortran && !language.matches("C\\d*")) {
      throw Source.unsupported(clause, "external functions in " + language);
    }
    if (!passed.stream()
            .allMatch(
                one ->
                    one.value.type().kind() != Type.Kind.RECORD
                        || (!isFortran && Structs.canHold(one.value)))
        || (returned != null && !returned.isPrimitive())) {
      throw Source.unsupported(
          clause,
          "passing a record to Fortran, or to C one that holds arrays, or a record as the return value");
    }
    List<Object> signature = new ArrayList<>(List.of(clause, call.type().qualifiedName()));
    passed.forEach(
        one ->
            signature.add(
                one.value instanceof RunTimeArray ? "in memory" : one.value.dimensions()));
    Function function =
        declared.computeIfAbsent(
            signature, key -> declare(symbol, language, passed, returned, clause, env));
    List<Expr> arguments =
        passed.stream()
            .flatMap(one -> elements(ordered(one.value, isFortran, clause), clause, env).stream())
            .toList();
    Iterator<Expr> results = results(function, arguments, clause, env).iterator();
    for (Component output : resultOrder(passed, returned)) {
      Value before = ordered(context.references.read(output, env), isFortran, clause);
      Value value =
          before instanceof RunTimeArray array
              ? new StoredArray(
                  context.arrays.element(array, output.type(), clause, env),
                  array.sizes(),
                  List.of(results.next()))
              : Structs.unpadded(
                  Values.mapExprs(Structs.padded(before, context.pool), e -> results.next()));
      executor.assign(output, ordered(value, isFortran, clause), context.pool.bool(true), env);
    }
  }

  private List<Expr> elements(Value value, EObject at, Env env) {
    return value instanceof RunTimeArray
        ? context.arrays.stored(value, at, env).vectors()
        : Values.flatten(Structs.padded(value, context.pool));
  }

  private List<Expr> results(
      Function function, List<Expr> arguments, ExternalClause clause, Env env) {
    Block block = env.block();
    // A routine that is not declared pure may keep a state which the effects around it change.
    if (block != null && !isDeclared("pure", env)) {
      block.function().noteExternal();
      if (block.function().plan.isOrdered) {
        return context.placement.ordered(function, arguments, clause, env);
      }
    }
    if (function.getResultTypes().isEmpty() && !function.isImpure()) {
      env.act(
          ActionKind.CALL,
          context.pool.bool(true),
          context.pool.call(function, 0, arguments.toArray(Expr[]::new)),
          clause);
    }
    return context.placement.call(function, arguments, clause, env);
  }

  private static List<Component> resultOrder(List<Passed> passed, @Nullable Component returned) {
    return Stream.concat(
            passed.stream().flatMap(one -> Stream.ofNullable(one.output)),
            Stream.ofNullable(returned))
        .toList();
  }

  /** Fortran stores a matrix column by column. */
  private Value ordered(Value value, boolean isFortran, EObject at) {
    if (isFortran && value.rank() > 2) {
      throw Fault.unsupported("passing an array of more than two dimensions to Fortran");
    }
    if (!isFortran || value.rank() != 2) {
      return value;
    }
    return value instanceof RunTimeArray
        ? context.runTimeBuiltins.transpose(value, at)
        : Shapes.transpose(value);
  }

  private List<Passed> explicit(ExternalClause clause, Env env) {
    List<Passed> passed = new ArrayList<>();
    for (Expression argument : clause.getArguments()) {
      Component output =
          argument instanceof Reference name
                  && name.getParts().size() == 1
                  && env.scope().instance().declared(name.getParts().get(0).getName())
                      instanceof Component local
                  && "output".equals(local.direction())
              ? local
              : null;
      boolean isSize =
          argument instanceof Call size
              && size.getFunction() != null
              && Literals.names(size.getFunction()).equals(List.of("size"));
      passed.add(new Passed(context.evaluate(argument, env), isSize, output));
    }
    return passed;
  }

  /**
   * Without a call in the clause, the components are passed in order, each array with its sizes.
   */
  private List<Passed> implicit(Instance call, @Nullable Component returned, Env env) {
    List<Passed> passed = new ArrayList<>();
    for (Component local : call.components()) {
      if (!local.equals(returned)) {
        passed.add(
            new Passed(
                context.references.read(local, env),
                false,
                "output".equals(local.direction()) ? local : null));
        context
            .arrays
            .sizes(context.references.read(local, env))
            .forEach(size -> passed.add(new Passed(new Scalar(Type.INTEGER, size), true, null)));
      }
    }
    return passed;
  }

  private Value builtin(String symbol, List<Passed> passed) {
    Op op =
        Arrays.stream(Op.values())
            .filter(known -> known.isMathFunction() && known.name().equalsIgnoreCase(symbol))
            .findFirst()
            .orElseThrow(() -> Fault.unsupported("the built-in external function " + symbol));
    if (passed.size() != (op == Op.ATAN2 || op == Op.MIN || op == Op.MAX ? 2 : 1)) {
      throw new Fault(Code.ARGUMENTS, symbol + " does not take " + passed.size() + " arguments");
    }
    return new Scalar(
        Type.REAL,
        context.pool.apply(
            op,
            passed.stream().map(one -> Values.scalar(one.value, Type.REAL)).toArray(Expr[]::new)));
  }

  private Function declare(
      String symbol,
      String language,
      List<Passed> passed,
      @Nullable Component returned,
      ExternalClause clause,
      Env env) {
    ClassRef type = env.scope().instance().type();
    Function function = GraphFactory.eINSTANCE.createFunction();
    function.setName(type.qualifiedName());
    function.setOrigin(Source.origin(clause));
    // A routine without results is called for its effects.
    function.setImpure(
        destructor != null
            || isDeclared("impure", env)
            || (Functions.outputs(env.scope().instance()).isEmpty() && !isDeclared("pure", env)));
    ExternalCall external = GraphFactory.eINSTANCE.createExternalCall();
    function.setExternal(external);
    external.setSymbol(symbol);
    external.setLanguage(language);
    if (destructor != null) {
      external.setDestructor(Objects.requireNonNullElse(destructor.getSymbol(), "destructor"));
      external
          .getDestructorIncludes()
          .addAll(Annotations.of(destructor.getAnnotation()).strings("Include"));
    }
    for (Passed one : passed) {
      ExternalArgument argument = GraphFactory.eINSTANCE.createExternalArgument();
      argument.setType(one.value.type().flat());
      argument.setArray(one.value.rank() > 0 || one.value instanceof RecordValue);
      argument.setSize(one.isSize);
      List<ValueType> types =
          one.value instanceof RunTimeArray
              ? List.of(RunTimeArrays.vectorOf(one.value.type()))
              : Values.leaves(Structs.padded(one.value, context.pool)).stream()
                  .map(Scalar::flat)
                  .toList();
      for (ValueType held : types) {
        argument.getValues().add(context.pool.argument(function.getArgumentTypes().size(), held));
        function.getArgumentTypes().add(held);
        if (one.output != null) {
          argument.getResults().add(function.getResultTypes().size());
          function.getResultTypes().add(held);
        }
      }
      external.getArguments().add(argument);
    }
    if (returned != null) {
      external.setReturnedResult(function.getResultTypes().size());
      function.getResultTypes().add(returned.type().flat());
    }
    addLinkage(external, Annotations.of(clause.getAnnotation()), env.scope());
    return function;
  }

  private static boolean isDeclared(String purity, Env env) {
    return env.scope().instance().scopes().stream()
        .anyMatch(scope -> scope.type().definition().getRestriction().startsWith(purity));
  }

  private static void addLinkage(ExternalCall external, Annotations annotations, Scope scope) {
    external.getIncludes().addAll(annotations.strings("Include"));
    external.getLibraries().addAll(annotations.strings("Library"));
    String resources =
        "modelica://" + Literals.split(scope.type().qualifiedName()).get(0) + "/Resources/";
    Libraries libraries = scope.globals().libraries();
    external
        .getIncludeDirectories()
        .addAll(folders(annotations.strings("IncludeDirectory"), libraries, resources + "Include"));
    external
        .getLibraryDirectories()
        .addAll(folders(annotations.strings("LibraryDirectory"), libraries, resources + "Library"));
    external
        .getSourceDirectories()
        .addAll(
            folders(
                annotations.strings("SourceDirectory"),
                libraries,
                resources + "Source",
                resources + "C-Sources"));
  }

  private static List<String> folders(List<String> given, Libraries libraries, String... standard) {
    return (given.isEmpty() ? List.of(standard) : given)
        .stream()
            .flatMap(uri -> Stream.ofNullable(libraries.resolve(uri)))
            .filter(Files::isDirectory)
            .map(Path::toString)
            .toList();
  }

  /** A new external object, or an array of them for a vectorized call. */
  Value construct(
      ClassRef type, List<Value> positional, Map<String, Value> named, Call at, Env env) {
    if (!(type.member("constructor") instanceof ClassRef constructor)
        || !(type.member("destructor") instanceof ClassRef free)
        || !constructor.restriction().isFunction()
        || !free.restriction().isFunction()) {
      throw Source.error(
          Code.RESTRICTION,
          type.definition(),
          type.name() + " needs the functions constructor and destructor");
    }
    ExternalClause clause = free.body().definition().getComposition().getExternal();
    if (clause == null) {
      throw Source.unsupported(free.definition(), "a destructor that is not external");
    }
    Map<String, Value> arguments =
        Calls.match(new FunctionValue(constructor, Map.of()), positional, named);
    destructor = clause;
    try {
      List<Value> made = context.calls.vectorized(constructor, arguments, at, env);
      if (made.size() != 1 || made.get(0).type().kind() != Type.Kind.OBJECT) {
        throw Source.error(
            Code.RESTRICTION, constructor.definition(), "a constructor has one output, the object");
      }
      return made.get(0);
    } finally {
      destructor = null;
    }
  }

  /** The file that a URI names. */
  Value resource(Value uri, Scope scope) {
    String text =
        context.constants.require(Values.scalar(uri, Type.STRING), "the URI of a resource").text();
    Path file = scope.globals().libraries().resolve(text);
    if (file == null) {
      throw new Fault(Code.MISSING_LIBRARY, "the library of " + text + " is not found");
    }
    return new Scalar(
        Type.STRING,
        context.pool.resource(file + (text.endsWith("/") && file.getParent() != null ? "/" : "")));
  }
}
