package dev.steadymap.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.steadymap.SteadyOptions;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Other tests hold the bound against the table's own count of moves, so this checks the count. */
class MovesTest {
  private final SplittableRandom random = new SplittableRandom(19);

  @Test
  void noEntryMovesUncounted() {
    for (double slack : new double[] {0, 0.1}) {
      Slots slots = new Slots(PageKind.LONG, sizing(slack));
      // The last words share a home, so some go through the backlog.
      long[] words = LongStream.concat(random.longs(400), wordsOfOneHome(120)).toArray();
      Page[] pages = new Page[words.length];
      int[] places = new int[words.length];
      for (int added = 0; added < words.length; added++) {
        add(slots, words[added]);
        int moved = 0;
        for (int i = 0; i <= added; i++) {
          int slot = slots.pages().open(words[i]).find(words[i]);
          long handle = slot >= 0 ? Slots.inNamedPage(slot) : slots.locateOutside(words[i]);
          Page page = slots.pageAt(words[i], handle);
          moved += i < added && (page != pages[i] || Slots.slotAt(handle) != places[i]) ? 1 : 0;
          pages[i] = page;
          places[i] = Slots.slotAt(handle);
        }
        assertThat(slots.moves()).isBetween(moved, 64);
      }
    }
  }

  @Test
  void aWordThatFindsNoSlotMarksItsPageAsCrowded() {
    Slots slots = Layout.reserved(PageKind.LONG, sizing(0).expecting(300), 300);
    long[] words = wordsOfOneHome(300).toArray();
    for (int i = 0; slots.backlogSize() == 0; i++) {
      assertThat(slots.pages().open(0).isCrowded()).isFalse();
      add(slots, words[i]);
    }
    assertThat(slots.pages().open(0).isCrowded()).isTrue();
  }

  /** Random words all but never need two evictions seven times running, so these are chosen. */
  @Test
  void aStepStopsInsideABucketAndTheNextOneFinishesIt() {
    Pages pages = new Pages(PageKind.LONG, sizing(0));
    Page source = pages.make(Prefix.EVERYTHING, 8, 12_345);
    Page target = pages.make(Prefix.EVERYTHING, 32, Page.PLAIN_SALT);
    pages.install(source);
    pages.enrol(source);
    // Buckets 0 and 1 of the target can be relieved only by way of 2, into 3.
    for (int i = 0; i < 24; i++) {
      int home = i / 8;
      put(target, word -> target.home(word) == home && target.away(word, home) == 2 + home / 2);
    }
    for (int i = 0; i < 31; i++) {
      int home = i / 8;
      put(source, word -> source.home(word) == home && target.home(word) >= 8);
    }
    for (int i = 0; i < 8; i++) {
      put(source, w -> source.home(w) == 4 && target.home(w) == 0 && target.away(w, 0) == 1);
    }
    Rebuild rebuild = new Rebuild(Prefix.EVERYTHING, source, source, target, target);
    rebuild.begin(pages);

    assertEquals(31 + 7 * 3, rebuild.step(pages, new Backlog()));
    assertEquals(1, source.count());
    assertEquals(3, rebuild.step(pages, new Backlog()));
    assertTrue(rebuild.isDone());
    assertEquals(24 + 31 + 8, target.count());
  }

  private static Sizing sizing(double slack) {
    return new Sizing(SteadyOptions.defaults(), 0, slack, false, 64);
  }

  private LongStream wordsOfOneHome(int count) {
    return random.longs(count).map(word -> word << Integer.SIZE);
  }

  private static void add(Slots slots, long word) {
    long handle = slots.claim(word);
    ((LongPage) slots.pageAt(word, handle)).setWord(Slots.slotAt(handle), 0, word);
  }

  private void put(Page page, LongPredicate wanted) {
    long word = random.longs().filter(wanted).findFirst().orElseThrow();
    ((LongPage) page).setWord(page.occupy(page.home(word), page.home(word), word), 0, word);
  }
}
