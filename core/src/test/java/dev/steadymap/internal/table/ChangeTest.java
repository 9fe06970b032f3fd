package dev.steadymap.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.steadymap.SteadyOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What a change of structure must leave behind it, and show to a reader that holds no lock. */
class ChangeTest {
  private static final Sizing SIZING = new Sizing(SteadyOptions.defaults(), 0, 0, false, 16);

  private final long[] words = new SplittableRandom(19).longs(5_000).toArray();

  @Test
  void aReaderCanTellThatAKeyIsJoiningAGroup() {
    ObjectTable table = ObjectTable.set(SIZING, 1, null);
    List<Boolean> steady = new ArrayList<>();
    Runnable look = () -> steady.add(table.wasSteadySince(table.version()));
    for (int id = 0; id < 40; id++) {
      Colliding key = new Colliding(id, look);
      steady.clear();
      table.add(key, table.tagOf(key));
    }
    // The search for the last key came before the change, and its placing was part of it.
    assertThat(steady).startsWith(true).endsWith(false);
    assertTrue(table.wasSteadySince(table.version()));
  }

  private record Colliding(int id, Runnable onCompare) implements Comparable<Colliding> {
    @Override
    public int compareTo(Colliding other) {
      onCompare.run();
      return Integer.compare(id, other.id);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding colliding && id == colliding.id;
    }

    @Override
    public int hashCode() {
      return 7;
    }
  }

  @Test
  void anAddThatFindsNoMemoryLeavesTheTableSteady() {
    Table table =
        new Table(SIZING, 1) {
          @Override
          PageKind kind() {
            throw new OutOfMemoryError("no room for a page");
          }
        };
    assertThrows(OutOfMemoryError.class, () -> table.claim(null, words[0]));

    assertEquals(0, table.size());
    assertTrue(table.wasSteadySince(table.version()));
  }

  @Test
  void afterATrimTheShortPathsLeadToTheNewPages() {
    LongSetTable table = thinnedByAWalk();
    long before = table.capacity();
    table.trim();

    assertThat(table.capacity()).isLessThan(before / 10);
    assertThat(table.pageOf(words[0])).isSameAs(table.slots().pages().of(words[0]));
  }

  @Test
  void updatesOfOneKeyShrinkPagesThatTheyNeverTouch() {
    LongSetTable table = thinnedByAWalk();
    long before = table.capacity();
    for (int update = 0; update < 2_000; update++) {
      table.add(words[0]);
      table.delete(words[0]);
    }

    assertThat(table.capacity()).isLessThan(before / 10);
    table.verify();
  }

  @Test
  void aWipedPageIsEmptyAndHoldsNoObject() {
    ObjectPage page = new ObjectPage(16, 1);
    int slot = Displacement.slot(Displacement.place(page, ObjectPage.wordOf(5)));
    page.set(slot, 1, 5, "key", "value");
    page.wipe(true);

    assertEquals(0, page.count());
    assertNull(page.key(slot, 1));
    assertNull(page.value(slot, 1));
  }

  /** A walk's removals move nothing, so every page is left thin. */
  private LongSetTable thinnedByAWalk() {
    LongSetTable table = new LongSetTable(SIZING, 1);
    for (long word : words) {
      table.add(word);
    }
    table.settle();
    int seen = 0;
    for (WordCursor cursor = new WordCursor(table, Slice.WHOLE); cursor.advance(); ) {
      if (seen++ % 50 != 0) {
        cursor.remove();
      }
    }
    return table;
  }
}
