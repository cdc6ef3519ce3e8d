package org.sigmo.analysis.jacobian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.EquationSystem;
import org.sigmo.analysis.Occurrences;
import org.sigmo.graph.Equation;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Gradient;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.Structure;

/**
 * The system Jacobian: ∂f_i/∂x_j^(σ) where d_j − c_i = σ_ij. The analysis holds where it is
 * regular.
 */
public final class SystemJacobian {
  /** What is known of the Jacobian's regularity; a later one is worse. */
  public enum Verdict {
    REGULAR,
    /** Regular in general, but not at the start values. */
    SINGULAR_AT_START,
    SINGULAR
  }

  private final EquationSystem system;
  private final Structure structure;
  private final Blocks blocks;
  private final @Nullable SparseRow[] rows;
  private final List<Integer> singular = new ArrayList<>();
  private final List<Integer> varying = new ArrayList<>();
  private @Nullable Magnitudes magnitudes;
  private @Nullable AffineAliases aliases;
  private @Nullable KnownFactors factors;

  public SystemJacobian(EquationSystem system, Structure structure) {
    this.system = system;
    this.structure = structure;
    blocks = structure.jacobianBlocks();
    rows = new SparseRow[system.equations().size()];
  }

  public Blocks blocks() {
    return blocks;
  }

  /** A row's entries by column; those that fold to zero are left out. */
  public SparseRow row(int row) {
    SparseRow known = rows[row];
    if (known == null) {
      known = differentiate(row, Occurrences.residual(system.equations().get(row)));
      rows[row] = known;
    }
    return known;
  }

  private SparseRow differentiate(int row, Expr residual) {
    Predicate<Expr> isLeading =
        e -> {
          int column = Occurrences.isContinuous(e) ? system.column(e.variable()) : -1;
          return column >= 0 && e.number() == structure.d(column) - structure.c(row);
        };
    return SparseRow.of(Gradient.of(residual, isLeading), leaf -> system.column(leaf.variable()));
  }

  /** A block's rows, with the entries in its own columns. */
  public Map<Integer, Map<Integer, Expr>> block(int block) {
    Map<Integer, Map<Integer, Expr>> matrix = new LinkedHashMap<>();
    for (int row : blocks.rows(block)) {
      matrix.put(row, withinBlock(row));
    }
    return matrix;
  }

  /** A row's entries in the columns of its own block. */
  public SparseRow withinBlock(int row) {
    return withinBlock(row, row(row));
  }

  private SparseRow withinBlock(int row, SparseRow entries) {
    int block = blocks.blockOfRow(row);
    return entries.filter(
        column -> blocks.blockOfRow(structure.transversal().rowOf(column)) == block);
  }

  /** The same for a block of one row. Most of these are never asked for their other entries. */
  private SparseRow diagonal(int row) {
    int column = structure.transversal().columnOf(row);
    Expr leading =
        system
            .graph()
            .getExpressions()
            .variable(system.unknowns().get(column), structure.d(column) - structure.c(row));
    Equation equation = system.equations().get(row);
    Expr entry =
        Gradient.by(leading, equation.getLeft()).minus(Gradient.by(leading, equation.getRight()));
    return SparseRow.of(entry.is(0) ? Map.of() : Map.of(leading, entry), leaf -> column);
  }

  /** The blocks that {@link #check} found singular everywhere, for the present parameter values. */
  public List<Integer> singularBlocks() {
    return singular;
  }

  /** The blocks with an entry that varies in time. */
  public List<Integer> varyingBlocks() {
    return varying;
  }

  /** A generic point in the model's own units, as the equations show them. */
  public SamplePoint scaled(SamplePoint generic) {
    magnitudes = magnitudes != null ? magnitudes : new Magnitudes(system.graph());
    return generic.scaled(magnitudes);
  }

  public AffineAliases aliases() {
    aliases = aliases != null ? aliases : new AffineAliases(system);
    return aliases;
  }

  public KnownFactors factors() {
    factors = factors != null ? factors : new KnownFactors(system, structure);
    return factors;
  }

  public Verdict check() {
    var points = new ArrayList<>(List.of(SamplePoint.generic(system.graph(), 1)));
    SamplePoint start = SamplePoint.atStart(system.graph());
    Verdict verdict = Verdict.REGULAR;
    for (int block = 0; block < blocks.count(); block++) {
      int[] members = blocks.rows(block);
      if (system.isDiscrete(members[0])) {
        continue;
      }
      var matrix = new SparseRow[members.length];
      boolean varies = false;
      for (int i = 0; i < matrix.length; i++) {
        matrix[i] = members.length == 1 ? diagonal(members[0]) : withinBlock(members[i]);
        for (int k = 0; k < matrix[i].size(); k++) {
          varies |= matrix[i].entry(k).varies();
        }
      }
      if (!(varies
          ? isRegularOnSolutions(members, matrix, points)
          : isRegularAtAny(matrix, points))) {
        singular.add(block);
      } else if (varies) {
        varying.add(block);
        verdict =
            verdict == Verdict.REGULAR && isRegular(matrix, start)
                ? verdict
                : Verdict.SINGULAR_AT_START;
      }
    }
    return singular.isEmpty() ? verdict : Verdict.SINGULAR;
  }

  /** Uses what the equations say of aliases and factors, which a generic point does not heed. */
  private boolean isRegularOnSolutions(
      int[] members, SparseRow[] matrix, List<SamplePoint> points) {
    boolean isRegular = isRegularAtAny(inlined(matrix), points);
    if (!isRegular || !factors().mislead(members)) {
      return isRegular;
    }
    SparseRow[] shortened = matrix.clone();
    for (int i = 0; i < members.length; i++) {
      Expr residual = factors().shortened().get(members[i]);
      if (residual != null) {
        shortened[i] = withinBlock(members[i], differentiate(members[i], residual));
      }
    }
    return isRegularAtAny(inlined(shortened), points);
  }

  private SparseRow[] inlined(SparseRow[] matrix) {
    return Arrays.stream(matrix).map(row -> row.map(aliases()::inline)).toArray(SparseRow[]::new);
  }

  /** The points after the first cost more, and are added only once it fails. */
  private boolean isRegularAtAny(SparseRow[] matrix, List<SamplePoint> points) {
    if (isRegular(matrix, points.get(0))) {
      return true;
    }
    if (points.size() == 1) {
      points.add(scaled(SamplePoint.generic(system.graph(), 1)));
      points.add(scaled(SamplePoint.generic(system.graph(), 2)));
    }
    return points.stream().skip(1).anyMatch(point -> isRegular(matrix, point));
  }

  private static boolean isRegular(SparseRow[] matrix, SamplePoint point) {
    if (matrix.length == 1) {
      return matrix[0].size() > 0 && point.value(matrix[0].entry(0)) != 0;
    }
    Elimination elimination = Elimination.ofEstimates(Arrays.asList(matrix), point::estimate);
    elimination.takeAll();
    return elimination.hasFullRowRank();
  }
}
