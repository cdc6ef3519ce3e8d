package org.sigmo.export.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.export.ChildProcess;
import org.sigmo.export.Scratch;
import org.sigmo.graph.ActionKind;
import org.sigmo.graph.ValueType;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Printer;
import org.sigmo.graph.expr.Statements;
import org.sigmo.graph.io.TextFiles;

/**
 * Makes a call during translation that needs external code: it compiles the call, and runs it as a
 * child process.
 */
public final class NativeCall {
  private static final String HEAD = "#include <stdio.h>\n#include \"sigmo_instance.h\"\n";
  private static final String PROGRAM =
      """
      %s
      static const char *const strings[] = {%s};
      const SgModel sg_model = {.string_count = %s, .strings = strings};

      static void say(void *context, SgLevel level, const char *where, const char *message) {
        (void)context, (void)where;
        if (level == SG_ERROR) puts(message);
      }

      static void write_text(FILE *file, const char *text) {
        for (; *text; text++) fprintf(file, "%%02x", (unsigned char)*text);
        fputc('\\n', file);
      }

      static void work(Sg *m, void *file) {
        sg_add_literals(m);
      %s}

      int main(int count, char **arguments) {
        static double v[%s];
        static SgStatus status;
        static Sg m = {.model = &sg_model, .v = v, .status = &status, .logger = say};
        FILE *file = count == 2 ? fopen(arguments[1], "w") : NULL;
        if (!file) return 1;
        int done = sg_try(&m, work, file);
        if (!done) sg_log_failure(&m);
        sg_free_values(&m);
        return fclose(file) != 0 || !done;
      }
      """;

  private NativeCall() {}

  /**
   * The results of a call that holds no variable, as literals or UNDEFINED; none without a
   * compiler.
   */
  public static List<Expr> results(
      Expr call, @Nullable CCompiler compiler, BooleanSupplier cancelled) {
    if (compiler == null) {
      return List.of();
    }
    List<Expr> results = Statements.results(call);
    try (var scratch = new Scratch()) {
      Path program = compiler.build(sources(results), scratch.path(), "call.exe", false);
      Path file = scratch.path().resolve("results.txt");
      // In the user's folder, since the model may name files relative to it.
      ChildProcess.Outcome outcome =
          ChildProcess.run(
              List.of(program.toString(), file.toString()),
              Path.of("").toAbsolutePath(),
              scratch.path(),
              cancelled);
      if (outcome.exitCode() != 0) {
        throw new ModelException(
            Code.EVALUATION,
            call.function().getOrigin(),
            Printer.brief(call)
                + " is needed during translation, but it fails: "
                + (outcome.output().isBlank()
                    ? "exit code " + outcome.exitCode()
                    : outcome.output().strip().replace("at time 0: ", "")));
      }
      List<String> lines = Files.readAllLines(file);
      return IntStream.range(0, results.size())
          .mapToObj(k -> literal(results.get(k), lines.get(k)))
          .toList();
    } catch (IOException e) {
      throw TextFiles.failure("write", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static CSources sources(List<Expr> results) {
    var layout = new Layout(results.get(0).pool(), null);
    var operations = new Operations(layout);
    String work =
        Body.of(
            results.stream()
                .map(
                    result ->
                        result.type() == ValueType.STRING
                            ? Statement.of("write_text(file, sg_text(m, ", result, "));")
                            : Statement.of("fprintf(file, \"%.17g\\n\", ", result, ");"))
                .toList(),
            operations,
            "1, 0");
    // The run makes the call again, and gives the warnings.
    var writer =
        new FunctionWriter(
            operations,
            false,
            action ->
                action.getKind() == ActionKind.ERROR
                    ? Statement.of("sg_error(m, \"\", sg_text(m, ", action.getValue(), "));")
                    : Statement.of(";"));
    var functions = new CFunctions();
    String rest =
        PROGRAM.formatted(
            writer.define(functions),
            layout.strings().stream().map(CText::string).collect(Collectors.joining(", ")),
            layout.strings().size(),
            work,
            layout.size());
    return new CSources(
        functions.between(HEAD + writer.head(), new CBuffer().add(rest)),
        operations.functions().stream()
            .filter(function -> function.getExternal() != null)
            .toList());
  }

  private static Expr literal(Expr result, String line) {
    Expressions pool = result.pool();
    if (result.type() == ValueType.STRING) {
      return pool.string(new String(HexFormat.of().parseHex(line), StandardCharsets.UTF_8));
    }
    boolean isNumber =
        line.matches("[-+.e\\d]+")
            && result.type() != ValueType.OBJECT
            && !Statements.isArray(result.type());
    return isNumber
        ? pool.constant(result.type(), Double.parseDouble(line))
        : pool.undefined("it has no value during translation");
  }
}
