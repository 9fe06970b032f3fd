package dev.steadymap.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.SteadyOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The mechanisms whose loss would cost room or time, but no entry, so that no model sees it. */
class PolicyTest {
  private static final int BUCKETS = 64;
  private static final int SLOTS = BUCKETS * Page.BUCKET_SLOTS;
  private static final int LOW = Prefix.half(Prefix.EVERYTHING, 0);
  private static final int HIGH = Prefix.half(Prefix.EVERYTHING, 1);

  private final SplittableRandom random = new SplittableRandom(19);
  private final Pages pages = new Pages(PageKind.LONG, sizing(0, 0));

  @Test
  void displacementNearlyFillsAPageAndReportsEveryMove() {
    Page page = page(Prefix.EVERYTHING, BUCKETS, 0);
    List<Long> words = new ArrayList<>();
    int[] placingsByMoves = new int[3];
    for (int attempt = 0; attempt < SLOTS; attempt++) {
      int[] before = words.stream().mapToInt(page::find).toArray();
      long word = random.nextLong();
      int placing = place(page, word);
      long moved =
          IntStream.range(0, before.length)
              .filter(i -> page.find(words.get(i)) != before[i])
              .count();
      assertEquals(placing == Displacement.NO_ROOM ? 0 : Displacement.moves(placing), moved);
      if (placing != Displacement.NO_ROOM) {
        words.add(word);
        placingsByMoves[(int) moved]++;
      }
    }
    assertThat(page.count()).isGreaterThan(SLOTS * 96 / 100);
    assertThat(placingsByMoves[2]).isPositive().isLessThan(placingsByMoves[1]);
  }

  @Test
  void aPageThatIsCrowdedTooSoonGetsAnotherSaltAndNoMoreRoom() {
    Page page = page(Prefix.EVERYTHING, BUCKETS, SLOTS / 2);
    page.markCrowded();
    finish(Growth.grow(pages, page, random.nextLong()));

    assertEquals(SLOTS, pages.slots());
    assertThat(pages.of(0).salt()).isNotEqualTo(page.salt());
  }

  @Test
  void aSmallPageDoublesAndAFullSizeOneSplitsInPlace() {
    finish(Growth.grow(pages, page(Prefix.EVERYTHING, BUCKETS / 2, 200), random.nextLong()));
    Page full = pages.of(0);
    assertEquals(BUCKETS, full.buckets());
    assertEquals(Page.PLAIN_SALT, full.salt());

    finish(Growth.grow(pages, full, random.nextLong()));
    assertThat(pages.of(Prefix.firstWord(LOW))).isSameAs(full);
    assertEquals(2 * SLOTS, pages.slots());
  }

  @Test
  void aLopsidedPageSplitsIntoHalvesThatFitTheirEntries() {
    Page page = page(Prefix.EVERYTHING, BUCKETS, 0);
    while (page.count() < SLOTS * 95 / 100) {
      place(page, Anatomy.withAddress(random.nextLong(), page.count() < 20 ? 0 : 1, 1));
    }
    finish(Growth.grow(pages, page, random.nextLong()));

    assertThat(pages.of(Prefix.firstWord(LOW)).buckets()).isLessThanOrEqualTo(8);
    assertThat(pages.of(Prefix.firstWord(HIGH)).buckets()).isGreaterThan(BUCKETS);
  }

  @Test
  void aThinPageMergesOnlyWithANeighbourThatLeavesRoom() {
    Page low = page(LOW, BUCKETS, 30);
    page(HIGH, BUCKETS, 350);
    finish(Growth.shrink(pages, low, 1));
    assertEquals(2, pages.count());
    assertThat(pages.of(Prefix.firstWord(LOW)).buckets()).isEqualTo(8);

    Page high = pages.of(Prefix.firstWord(HIGH));
    for (int slot = 0; high.count() > 100; slot++) {
      if (high.find(high.word(slot)) == slot) {
        high.vacate(slot, high.home(high.word(slot)), high.word(slot));
      }
    }
    finish(Growth.shrink(pages, high, 1));
    assertEquals(1, pages.count());
    assertEquals(130, pages.of(0).count());
  }

  @Test
  void aRetryPlacesTwoWaitingEntriesAndAnEmptyShelfGoes() {
    Page page = page(Prefix.EVERYTHING, BUCKETS, 0);
    Backlog backlog = new Backlog();
    for (int i = 0; i < 4; i++) {
      long word = random.nextLong();
      int position = backlog.claim(pages, word);
      ((LongPage) backlog.shelf(position)).setWord(Backlog.slot(position), 0, word);
    }
    assertThat(backlog.waitingFor(pages)).isSameAs(page);

    assertEquals(2, backlog.retry(pages));
    assertEquals(2, backlog.size());
    assertEquals(2, backlog.retry(pages));
    assertThat(backlog.hasWork()).isFalse();
    assertEquals(4, page.count());
    assertEquals(1, pages.count());
  }

  @Test
  void theDirectoryHalvesOnceNoPageNeedsItsLastBit() {
    for (int address = 0; address < 4; address++) {
      page(Prefix.of(Anatomy.withAddress(0, address, 2), 2), 1, 0);
    }
    Directory directory = (Directory) pages.root();
    page(LOW, 1, 0);
    pages.narrow(0);
    assertEquals(4, directory.plainPages().length);

    page(HIGH, 1, 0);
    pages.narrow(0);
    assertEquals(2, directory.plainPages().length);
  }

  @Test
  void aClearedTableTakesItsPagesBack() {
    Pages sized = new Pages(PageKind.LONG, sizing(100, 0));
    Page first = sized.open(0);
    place(first, 7);
    sized.clear();

    assertThat(sized.open(0)).isSameAs(first);
    assertEquals(Page.ABSENT, first.find(7));
  }

  @Test
  void pagesOfOneDepthFillUpAtDifferentCounts() {
    Sizing sizing = sizing(0, 0);
    var limits = IntStream.range(64, 128).map(p -> sizing.limit(p, BUCKETS)).summaryStatistics();

    assertThat(limits.getMax() - limits.getMin()).isGreaterThan(SLOTS / 10);
    assertThat(limits.getMin()).isGreaterThan(SLOTS / 2);
    assertThat(limits.getMax()).isLessThan(SLOTS * 93 / 100);
  }

  @Test
  void roomFollowsTheSizeUpAndDown() {
    for (double slack : new double[] {0, 0.1, 0.5}) {
      LongSetTable table = new LongSetTable(sizing(0, slack), 1);
      long[] words = random.longs(4_000).toArray();
      double leastLoad = slack == 0 ? 0.34 : 0.8 / (1 + slack);
      for (long word : words) {
        table.add(word);
        if (table.size() > 500 && !table.isScattered()) {
          assertThat((double) table.size() / table.capacity()).isBetween(leastLoad, 0.96);
        }
      }
      for (int i = 100; i < words.length; i++) {
        table.delete(words[i]);
      }
      table.settle();
      assertThat(table.capacity()).isLessThan(slack == 0 ? 520 : 260);
      assertThat(table.mostMoves()).isBetween(Rebuild.STEP, 64);
    }
  }

  @Test
  void anExpectedSizeIsReachedWithNoRebuildAndKept() {
    LongSetTable table = new LongSetTable(sizing(1_200, 0), 1);
    table.reserve();
    long reserved = table.capacity();
    assertEquals(reserved, table.slots().pages().slots());
    long[] words = random.longs(1_200).toArray();
    for (long word : words) {
      table.add(word);
    }
    for (long word : words) {
      table.delete(word);
      assertEquals(reserved, table.capacity());
    }
    assertThat(reserved).isBetween(1_300L, 1_800L);
    assertThat(table.mostMoves()).isLessThanOrEqualTo(2);
    assertEquals(9 * reserved, table.bytes());
  }

  private static Sizing sizing(long expected, double slack) {
    return new Sizing(SteadyOptions.defaults(), expected, slack, false, BUCKETS);
  }

  private Page page(int prefix, int buckets, int entries) {
    Page page = pages.make(prefix, buckets, Page.PLAIN_SALT);
    pages.install(page);
    pages.enrol(page);
    while (page.count() < entries) {
      place(page, Anatomy.withAddress(random.nextLong(), prefix, Prefix.depth(prefix)));
    }
    return page;
  }

  private static int place(Page page, long word) {
    int placing = Displacement.place(page, word);
    if (placing != Displacement.NO_ROOM) {
      ((LongPage) page).setWord(Displacement.slot(placing), 0, word);
    }
    return placing;
  }

  private void finish(Rebuild rebuild) {
    Backlog backlog = new Backlog();
    rebuild.begin(pages);
    while (!rebuild.isDone()) {
      assertThat(rebuild.step(pages, backlog)).isLessThan(64);
    }
    rebuild.end(pages);
    assertEquals(0, backlog.size());
  }
}
