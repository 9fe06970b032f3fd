package dev.steadymap.reference.hash;

import dev.steadymap.reference.internal.Require;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Siegel's family (2012, section 3.1): a random value M[y] for each right vertex of a graph, and
 * h(x) the XOR of M over the neighbours of x. On a weak expander up to h it is h-wise independent.
 *
 * <p>The graph is the c-th tensor power of a small stored one. A key is c digits, each a left
 * vertex, and its neighbours are all d^c ways to pick one neighbour for each digit. The power keeps
 * the independence, because a unique neighbour can be found one digit at a time.
 */
public final class Siegel implements HashFamily {
  private static final int DEGREE = 5;

  private final Expander graph;
  private final int power;
  private final int tableSize;

  /** Creates the family over the keys below left^power, with tables of right^power values. */
  public Siegel(Expander graph, int power) {
    this(graph, power, Integer.MAX_VALUE);
  }

  private Siegel(Expander graph, int power, long mostKeys) {
    this.graph = graph;
    this.power = Require.between("power", power, 1, 8);
    if (universe() > mostKeys) {
      throw new IllegalArgumentException(
          "left^power must be from 1 to " + mostKeys + ", not " + universe());
    }
    this.tableSize =
        Require.between("right^power", (long) Math.pow(graph.right(), power), 1, 1 << 24);
  }

  /**
   * Theorem 5 at a fixed size: the XOR of independent instances over all longs, each with its own
   * unchecked graph and its own reduction of the universe. The graphs have 256 left vertices, 64
   * right ones and degree 5, and are squared: 25 lookups in 4,096 values for each instance.
   *
   * <p>Departure: a reduction has 65,536 values, so it is unlikely to keep more than 300 keys
   * apart, as the theorem's proof needs. {@link #xorOfInstances(int, int, RandomGenerator)} does.
   */
  public static HashFamily xorOfInstances(int instances, RandomGenerator random) {
    return xor(
        instances,
        () -> new Siegel(Expander.random(256, 64, DEGREE, random), 2).overAllLongs(random));
  }

  /**
   * Theorem 5 for n = {@code keys}. The graphs have 4n^(2/3) left vertices, 8n^(1/6) right ones and
   * degree 5, and are cubed: 125 lookups in 512√n values for each instance. So a function takes
   * o(n) space, and each reduction has 64n² values and keeps n keys apart 127 times in 128.
   *
   * <p>Departure: the theorem's reduction fails with a chance that falls as a power of n. Here it
   * is 1/128 for each instance, as n³ values in o(n) space would take 625 lookups.
   */
  public static HashFamily xorOfInstances(int instances, int keys, RandomGenerator random) {
    double cubeRoot = StrictMath.cbrt(Require.capacity(keys));
    int left = (int) Math.ceil(4 * cubeRoot * cubeRoot);
    int right = (int) Math.ceil(8 * Math.sqrt(cubeRoot));
    return xor(
        instances,
        () ->
            new Siegel(Expander.random(left, right, DEGREE, random), 3, Long.MAX_VALUE)
                .reducingEachDigit(random));
  }

  /** Puts one universal function in front. Independence holds on the keys that it keeps apart. */
  public HashFamily overAllLongs(RandomGenerator random) {
    return after(Pairwise.draw((int) universe(), random)::cell);
  }

  @Override
  public HashFunction draw(int range, RandomGenerator random) {
    int last = (int) universe() - 1;
    return after(key -> Require.between("key", key, 0, last)).draw(range, random);
  }

  private static HashFamily xor(int instances, Supplier<HashFamily> instance) {
    Require.between("instances", instances, 1, 64);
    return new XorOf(Stream.generate(instance).limit(instances).toList());
  }

  private long universe() {
    return (long) Math.pow(graph.left(), power);
  }

  /** A universal function for each digit makes one onto more values than an int has. */
  private HashFamily reducingEachDigit(RandomGenerator random) {
    Pairwise[] digits = new Pairwise[power];
    Arrays.setAll(digits, i -> Pairwise.draw(graph.left(), random));
    return after(
        key -> {
          long reduced = 0;
          for (Pairwise digit : digits) {
            reduced = reduced * graph.left() + digit.cell(key);
          }
          return reduced;
        });
  }

  private HashFamily after(LongUnaryOperator reduction) {
    return (range, random) -> {
      Ranges.check(range);
      int[] values = new int[tableSize];
      Arrays.setAll(values, y -> random.nextInt(range));
      return key -> sum(reduction.applyAsLong(key), power, 0, values, range);
    };
  }

  /** Combines the values of all neighbours whose leading digits are {@code prefix}. */
  private int sum(long key, int digits, int prefix, int[] values, int range) {
    long rest = key / graph.left();
    int sum = 0;
    for (int y : graph.neighbours((int) (key % graph.left()))) {
      int vertex = prefix * graph.right() + y;
      int term = digits == 1 ? values[vertex] : sum(rest, digits - 1, vertex, values, range);
      sum = Ranges.combine(sum, term, range);
    }
    return sum;
  }
}
