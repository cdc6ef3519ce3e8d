package org.sigmo.tests.scale;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sigmo.graph.collect.IntMap;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Numbering;
import org.sigmo.graph.expr.Op;

/** The collections for large models behave as the JDK's do. */
class CollectionsTest {
  @Property(seed = "1", tries = 60)
  void numberingIsAnInsertionOrderedSet(
      @ForAll @IntRange(min = 1, max = 3000) int steps,
      @ForAll boolean twoPools,
      @ForAll long seed) {
    var random = new Random(seed);
    List<Expressions> pools = List.of(new Expressions(), new Expressions());
    var numbering = new Numbering();
    Map<Expr, Integer> expected = new LinkedHashMap<>();
    for (int i = 0; i < steps; i++) {
      Expressions pool = pools.get(twoPools && i > steps / 2 ? random.nextInt(2) : 0);
      Expr e = pool.integer(random.nextInt(steps));
      assertEquals(expected.getOrDefault(e, -1), numbering.find(e));
      if (random.nextInt(3) > 0) {
        expected.putIfAbsent(e, expected.size());
        assertEquals(expected.get(e), numbering.number(e));
      }
    }
    assertEquals(List.copyOf(expected.keySet()), numbering);
  }

  @Property(seed = "2", tries = 200)
  void intMapIsAMap(@ForAll @IntRange(min = 1, max = 300) int keys, @ForAll long seed) {
    var random = new Random(seed);
    int stride = 1 << random.nextInt(12);
    var map = new IntMap<Integer>();
    var expected = new TreeMap<Integer, Integer>();
    for (int i = 0; i < 6 * keys; i++) {
      int key = stride * random.nextInt(keys);
      boolean removes = random.nextBoolean();
      assertEquals(
          removes ? expected.remove(key) : expected.put(key, i), map.put(key, removes ? null : i));
      assertEquals(expected.size(), map.size());
    }
    Map<Integer, Integer> found = new HashMap<>();
    map.forEach(found::put);
    assertEquals(expected, found);
    assertArrayEquals(expected.keySet().stream().mapToInt(key -> key).toArray(), map.keys());
  }

  @Property(seed = "3", tries = 50)
  void anOperationIsMadeOnceHoweverManyShareItsOperands(@ForAll long seed) {
    var random = new Random(seed);
    var pool = new Expressions();
    List<Expr> all = new ArrayList<>(List.of(pool.time(), pool.real(3), pool.real(5)));
    Map<List<Object>, Expr> made = new HashMap<>();
    for (int i = 0; i < 2000; i++) {
      Op op = List.of(Op.MIN, Op.MAX, Op.ATAN2).get(random.nextInt(3));
      Expr a = all.get(random.nextInt(Math.min(12, all.size())));
      Expr b = all.get(random.nextInt(Math.min(12, all.size())));
      Expr e = a.apply(op, b);
      assertEquals(made.computeIfAbsent(List.of(op, a, b), key -> e), e);
      if (e.varies()) {
        assertEquals(List.of(op, List.of(a, b)), List.of(e.op(), e.operands()));
        all.add(e);
      }
    }
  }
}
