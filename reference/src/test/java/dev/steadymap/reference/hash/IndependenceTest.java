package dev.steadymap.reference.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Enumerates every function of a tiny family, and counts its values on every set of keys. */
class IndependenceTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"2, 2", "2, 3", "3, 2", "3, 3", "3, 4", "4, 2", "4, 3"})
  void polynomialsAreExactlyKWiseIndependent(int bits, int k) {
    int size = 1 << bits;
    int[][] functions = everyFunction(new Polynomials(k, bits), k, size, size, size);

    assertThat(isIndependent(functions, k, size)).isTrue();
    assertThat(isIndependent(functions, k + 1, size)).isFalse();
  }

  @Test
  void polynomialsStayIndependentOnASmallerRange() {
    assertThat(isIndependent(everyFunction(new Polynomials(3, 4), 3, 16, 16, 4), 3, 4)).isTrue();
  }

  /** In GF(2^64), x^63 · x is the low part of the modulus x^64 + x^4 + x^3 + x + 1. */
  @Test
  void fullWidthPolynomialsReduceByTheirModulus() {
    long[] coefficients = {Long.MIN_VALUE, 0};
    int[] next = {0};
    HashFunction timesTopBit = new Polynomials(2).draw(1 << 30, () -> coefficients[next[0]++]);

    assertThat(timesTopBit.cell(1L << 35)).isEqualTo(0x1B);
  }

  @ParameterizedTest
  @CsvSource({"8, 14, 4, 2", "5, 9, 3, 3"})
  void siegelIsIndependentOnACheckedExpander(int left, int right, int k, int range) {
    Siegel family = new Siegel(Expander.checked(left, right, 3, k, random), 1);
    assertThat(isIndependent(everyFunction(family, right, range, left, range), k, range)).isTrue();
  }

  @Test
  void tensoringKeepsTheIndependence() {
    Siegel squared = new Siegel(Expander.checked(4, 4, 3, 2, random), 2);
    assertThat(isIndependent(everyFunction(squared, 16, 2, 16, 2), 2, 2)).isTrue();
  }

  /**
   * There are 2^81 functions, but they are linear in their tables. So they are independent on a set
   * of keys if no subset has neighbourhoods that cancel out, and that is checked for every set.
   */
  @Test
  void tensoringKeepsFourWiseIndependence() {
    Siegel squared = new Siegel(Expander.checked(6, 9, 3, 4, random), 2);
    int[][] units = new int[81][];
    for (int unit = 0; unit < units.length; unit++) {
      int[] coins = new int[81];
      coins[unit] = 1;
      units[unit] = IntStream.range(0, 36).map(squared.draw(2, new Script(coins))::cell).toArray();
    }
    for (int size = 1; size <= 4; size++) {
      assertThat(
              everySet(
                  new int[size],
                  0,
                  36,
                  keys ->
                      Arrays.stream(units)
                          .anyMatch(unit -> Arrays.stream(keys).map(x -> unit[x]).sum() % 2 == 1)))
          .isTrue();
    }
  }

  @Test
  void xorIsIndependentIfOneInstanceIs() {
    Expander poor = Expander.random(5, 4, 3, random);
    Siegel bad = new Siegel(poor, 1);
    Siegel good = new Siegel(Expander.checked(5, 9, 3, 3, random), 1);

    assertThat(poor.expandsUpTo(2)).isFalse();
    assertThat(isIndependent(everyFunction(bad, 4, 2, 5, 2), 2, 2)).isFalse();
    assertThat(isIndependent(everyFunction(new XorOf(List.of(bad, good)), 13, 2, 5, 2), 3, 2))
        .isTrue();
  }

  @Test
  void expansionCheckRefusesBeyondItsLimit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expander.checked(256, 64, 5, 4, random))
        .withMessageContaining("10,000,000");
    // 391 vertices have 9,963,071 sets of up to 3, and 392 have 10,039,708.
    assertThat(Expander.random(391, 1, 1, random).expandsUpTo(3)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expander.random(392, 1, 1, random).expandsUpTo(3));
  }

  /** Tabulates the family on the keys below {@code keys}, for every outcome of its coins. */
  private static int[][] everyFunction(
      HashFamily family, int coins, int faces, int keys, int range) {
    int[][] functions = new int[(int) Math.pow(faces, coins)][];
    for (int outcome = 0; outcome < functions.length; outcome++) {
      int[] digits = new int[coins];
      for (int i = 0, rest = outcome; i < coins; i++, rest /= faces) {
        digits[i] = rest % faces;
      }
      functions[outcome] =
          IntStream.range(0, keys).map(family.draw(range, new Script(digits))::cell).toArray();
    }
    return functions;
  }

  private static boolean isIndependent(int[][] functions, int k, int range) {
    return everySet(
        new int[k],
        0,
        functions[0].length,
        keys -> {
          int[] counts = new int[(int) Math.pow(range, k)];
          for (int[] function : functions) {
            int tuple = 0;
            for (int key : keys) {
              tuple = tuple * range + function[key];
            }
            counts[tuple]++;
          }
          return Arrays.stream(counts).allMatch(count -> count == counts[0]);
        });
  }

  private static boolean everySet(int[] set, int chosen, int keys, Predicate<int[]> test) {
    if (chosen == set.length) {
      return test.test(set);
    }
    for (int key = chosen == 0 ? 0 : set[chosen - 1] + 1; key < keys; key++) {
      set[chosen] = key;
      if (!everySet(set, chosen + 1, keys, test)) {
        return false;
      }
    }
    return true;
  }

  /** Hands out the given coins, and fails if a family asks for more. */
  private static final class Script implements RandomGenerator {
    private final int[] coins;
    private int next;

    Script(int[] coins) {
      this.coins = coins;
    }

    @Override
    public long nextLong() {
      return coins[next++];
    }

    @Override
    public int nextInt(int bound) {
      return coins[next++];
    }
  }
}
