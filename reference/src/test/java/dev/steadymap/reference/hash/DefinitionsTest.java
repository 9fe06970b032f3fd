package dev.steadymap.reference.hash;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A dictionary works with a far weaker family than it is given, so these check the formulas. */
class DefinitionsTest {
  private static final int RANGE = 1_000_003;

  private final SplittableRandom random = new SplittableRandom(2014);

  @Test
  void classZAddsEachSidesOwnTablesAtSharedPlaces() {
    HashPair pair = new ClassZ(2, 5).drawPair(RANGE, new SplittableRandom(1));
    SplittableRandom sameCoins = new SplittableRandom(1);
    Pairwise g0 = Pairwise.draw(5, sameCoins);
    Pairwise g1 = Pairwise.draw(5, sameCoins);
    for (int side = 0; side < 2; side++) {
      Pairwise f = Pairwise.draw(RANGE, sameCoins);
      int[] z = new int[10];
      for (int i = 0; i < z.length; i++) {
        z[i] = sameCoins.nextInt(RANGE);
      }
      for (long key = 0; key < 50; key++) {
        int sum = f.cell(key) + z[g0.cell(key)] + z[5 + g1.cell(key)];
        assertEquals(sum % RANGE, pair.cell(side, key));
      }
    }
  }

  @Test
  void pairwiseMultipliesEachHalfOfTheKey() {
    Pairwise function = new Pairwise(3L << 54, 5L << 54, 7L << 54, 1 << 10);
    assertEquals(3 * 11 + 5 * 13 + 7, function.cell(13L << 32 | 11));
  }

  @Test
  void tabulationReadsEveryBitOfTheKey() {
    HashFunction function = new SimpleTabulation().draw(1 << 30, random);
    assertEquals(64, LongStream.range(0, 64).map(i -> function.cell(1L << i)).distinct().count());
  }

  @Test
  void noFamilyDrawsOntoNoCells() {
    for (HashFamily family :
        List.of(new FullyRandom(), new MultiplyShift(), new SimpleTabulation(), new ClassZ(1, 1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> family.draw(0, random))
          .withMessageStartingWith("range must be");
    }
  }
}
