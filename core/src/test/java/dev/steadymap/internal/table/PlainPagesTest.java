package dev.steadymap.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.steadymap.SteadyOptions;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.StampedLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short paths through full-size pages, once those are loaded enough to have guests. */
class PlainPagesTest {
  private static final Sizing SIZING =
      new Sizing(SteadyOptions.defaults(), 0, 0, false, Sizing.PAGE_BUCKETS);

  /** Two pages, a little short of splitting. */
  private static final int SIZE = 5_400;

  private final long[] words = new SplittableRandom(19).longs(2 * SIZE).toArray();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void replacingEveryEntryKeepsTheValuesAndTheCountsOfGuests(boolean offHeap) {
    Sizing sizing = new Sizing(SteadyOptions.defaults(), 0, 0, offHeap, Sizing.PAGE_BUCKETS);
    LongMapTable table = LongMapTable.of(sizing, 1);
    for (int i = 0; i < words.length; i++) {
      assertEquals(0, table.put(words[i], i - 1));
      assertEquals(i - 1, table.put(words[i], i));
      assertEquals(i, table.addTo(words[i], 1));
      int older = Math.max(i / 2, i - SIZE + 1);
      assertEquals(older + 1, table.get(words[older], -1));
      assertEquals(older + 1, table.getBriefly(words[older], -1));
      if (i >= SIZE) {
        assertEquals(i - SIZE + 1, table.remove(words[i - SIZE]));
        assertEquals(0, table.remove(words[i - SIZE]));
        assertEquals(-1, table.get(words[i - SIZE], -1));
        assertEquals(-1, table.getBriefly(words[i - SIZE], -1));
      }
    }
    Directory directory = table.directory();
    assertNotNull(
        offHeap
            ? PlainBuffer.of(directory.plainBuffers(), words[0])
            : PlainPage.of(directory.plainPages(), words[0]));
    table.verify();
    for (int i = SIZE; i < words.length; i++) {
      assertEquals(i + 1, table.remove(words[i]));
    }
    assertEquals(0, table.capacity());
  }

  /** Had it counted them, the empty half would be small. */
  @Test
  void aPageWithAnotherSaltSplitsIntoPlainOnesWithoutCountingItsHalves() {
    Pages pages = new Pages(PageKind.LONG, SIZING);
    HeapPage page = (HeapPage) pages.make(Prefix.EVERYTHING, Sizing.PAGE_BUCKETS, 12_345);
    pages.install(page);
    pages.enrol(page);
    long highSide = 1L << Prefix.SHIFT;
    for (int i = 0; !page.isFull(); i++) {
      long word = words[i] & ~highSide;
      page.setWord(Displacement.slot(Displacement.place(page, word)), 0, word);
    }
    Growth.grow(pages, page, 0).begin(pages);
    assertThat(List.of(pages.of(0), pages.of(highSide))).allMatch(PlainPage::isPlain);
  }

  @Test
  void anAddWithinItsPageTellsAPresentWordFromAnAbsentOne() {
    LongSetTable table = new LongSetTable(SIZING, 1);
    int declined = 0;
    for (int i = 0; i < SIZE; i++) {
      int outcome = table.tryAddWithinPage(words[i]);
      assertEquals(outcome == LongSetTable.NEEDS_CARE, table.addCarefully(words[i]));
      assertThat(outcome).isNotEqualTo(LongSetTable.PRESENT);
      assertThat(table.tryAddWithinPage(words[i / 2])).isNotEqualTo(LongSetTable.ADDED);
      declined += outcome == LongSetTable.NEEDS_CARE ? 1 : 0;
    }
    assertThat(declined).isLessThan(SIZE / 8);
    table.verify();
  }

  @Test
  void aLookupWithoutTheLockFindsEachKeysOwnValue() {
    ObjectTable table = ObjectTable.map(SIZING, 1, null);
    StampedLock lock = new StampedLock();
    long stamp = lock.tryOptimisticRead();
    for (int i = 0; i < SIZE; i++) {
      Long key = words[i];
      assertNull(UnlockedLookup.get(table, key, table.tagOf(key), lock, stamp));
      table.put(key, table.tagOf(key), i, true);
      Long older = words[i / 2];
      assertEquals(i / 2, UnlockedLookup.get(table, older, table.tagOf(older), lock, stamp));
    }
    assertNotNull(PlainPage.of(table.directory().plainPages(), words[0]));
  }

  @Test
  void excerptsHoldEveryEntryInTheMiddleOfARebuild() {
    LongMapTable table = LongMapTable.of(new Sizing(SteadyOptions.defaults(), 0, 0, false, 32), 1);
    Excerpt excerpt = new Excerpt();
    int checked = 0;
    for (int i = 0; i < 1_000; i++) {
      table.put(words[i], i);
      if (table.isScattered()) {
        checked++;
        int copied = 0;
        for (int rank = 0; rank < Excerpt.RANKS; copied += excerpt.size()) {
          rank = excerpt.copy(table, rank, Excerpt.RANKS);
        }
        assertEquals(table.size(), copied);
      }
    }
    assertThat(checked).isGreaterThan(10);
  }
}
