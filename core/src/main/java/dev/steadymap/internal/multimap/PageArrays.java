package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.BarePage;
import dev.steadymap.internal.table.LongSetTable;
import dev.steadymap.internal.table.SegmentedList;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of the large sets' pages, by the sets' numbers.
 *
 * <p>Each set has a <i>choice</i> of arrays. A set of many pages has its directory's, and the word
 * chooses. Sets of one page share theirs in groups, and the number chooses. A set that must be
 * asked, being off the heap or partly outside its pages, has a choice of none. So an add has no
 * branch on which kind a set is, which the processor would often guess wrongly.
 */
final class PageArrays {
  private static final int GROUP = 64;

  private final SegmentedList<long[] @Nullable []> choices = new SegmentedList<>();
  private final SegmentedList<long[] @Nullable []> groups = new SegmentedList<>();

  /** Returns the array of a word's page, or null if the set itself must be asked. */
  long @Nullable [] of(long set, long word) {
    int index = Descriptor.index(set);
    int many = Descriptor.manyPagesMask(set);
    long[] @Nullable [] choice = choices.get(index);
    return choice[((index & ~many) | (BarePage.address(word) & many)) & (choice.length - 1)];
  }

  /** Returns the array of a set's only page, or null if it was described as of many. */
  long @Nullable [] onlyOf(long set) {
    int index = Descriptor.index(set);
    return Descriptor.manyPagesMask(set) != 0 ? null : choices.get(index)[index & (GROUP - 1)];
  }

  /** Makes room for the set with the next number. After a failure, it may be there already. */
  void makeRoomFor(int index) {
    if (groups.size() == index / GROUP) {
      groups.add(new long[GROUP][]);
    }
    if (choices.size() == index) {
      choices.add(groups.get(index / GROUP));
    }
  }

  /** Forgets the sets from a number on. It cannot fail. */
  void keepBelow(int count) {
    while (choices.size() > count) {
      choices.removeLast();
      groups.get(choices.size() / GROUP)[choices.size() % GROUP] = null;
    }
    while (groups.size() > (count + GROUP - 1L) / GROUP) {
      groups.removeLast();
    }
  }

  /** Notes a table's arrays under a number, and returns its descriptor. It cannot fail. */
  long note(LongSetTable table, int index) {
    // A store of a reference costs the collector's barrier.
    if (!isCurrent(table, index)) {
      groups.get(index / GROUP)[index % GROUP] = BarePage.onlyArrayOf(table);
      choices.set(index, choiceOf(table, index));
    }
    return BarePage.onlyArrayOf(table) == null
        ? Descriptor.ofManyPages(index)
        : Descriptor.ofOnePage(BarePage.saltOf(table), BarePage.bucketsOf(table), index);
  }

  /** Tells whether the arrays under a number are those of a table as it is now. */
  boolean isCurrent(LongSetTable table, int index) {
    return groups.get(index / GROUP)[index % GROUP] == BarePage.onlyArrayOf(table)
        && choices.get(index) == choiceOf(table, index);
  }

  private long[] @Nullable [] choiceOf(LongSetTable table, int index) {
    return BarePage.onlyArrayOf(table) == null
        ? BarePage.plainArraysOf(table)
        : groups.get(index / GROUP);
  }
}
