package dev.steadymap.internal.table;

import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A table's weak hold on the log of its removals.
 *
 * <p>A {@code HashMap}'s entry is a node, which a removal cuts off for good. Ours is only a key, so
 * it must ask whether that key has been removed since. Each iterator of entries, and its entries,
 * hold a log; when they have gone the log goes, and removals cost nothing again. A log has room for
 * twice as many removals as the table has had entries, so one entry kept for ever holds bounded
 * memory.
 */
public final class Removals extends WeakReference<Removals.Log> {
  private @Nullable Removals older;

  Removals(Log log, @Nullable Removals older) {
    super(log);
    this.older = older;
    if (older != null) {
      older.older = null;
    }
  }

  @Nullable Log withRoomFor(long entries) {
    Log log = get();
    return log != null && log.roomWith(entries) > entries ? log : null;
  }

  /** Logs a removal from a table of some entries. Returns false once nobody can want to know. */
  boolean add(long id, long entries) {
    if (older != null && !older.add(id, entries)) {
      older = null;
    }
    Log log = get();
    if (log != null) {
      log.add(id, entries);
    }
    return log != null || older != null;
  }

  void cleared() {
    Log log = get();
    if (log != null) {
      log.cleared = true;
    }
    if (older != null) {
      older.cleared();
    }
  }

  /** The ids of removed keys, in order. An id is a word, or else a group member's own. */
  public static final class Log {
    private static final int CHUNK = 64;

    private long mostEntries;
    private boolean ended;
    private int count;
    private boolean cleared;
    private @Nullable SegmentedList<long[]> chunks;

    /** The readers' own: the count just after each id's last removal, among the first few. */
    private @Nullable LongMapTable index;

    private int indexed;

    Log() {}

    /** Returns the present moment, for {@link #hasSince}. */
    public int now() {
      return count;
    }

    /** Tells whether the table has been cleared since the log began. */
    public boolean wasCleared() {
      return cleared;
    }

    /** Tells whether an id has been removed since a moment. It first indexes what is new. */
    public boolean hasSince(int moment, long id, Table table) {
      int end = count;
      VarHandle.acquireFence();
      return end > moment && lastRemoval(id, end, table) > moment;
    }

    @SuppressWarnings("NullAway") // A count above zero means that there are chunks.
    private synchronized long lastRemoval(long id, int end, Table table) {
      if (index == null) {
        index = LongMapTable.of(table.sizing().plain(), table.seed + 1);
      }
      for (; indexed < end; indexed++) {
        index.put(index.wordOf(chunks.get(indexed / CHUNK)[indexed % CHUNK]), indexed + 1L);
      }
      return index.get(index.wordOf(id), 0);
    }

    private long roomWith(long entries) {
      return ended
          ? 0
          : Math.min(Integer.MAX_VALUE, 2 * Math.max(mostEntries, entries) + CHUNK) - count;
    }

    private void add(long id, long entries) {
      mostEntries = Math.max(mostEntries, entries);
      if (roomWith(entries) <= 0) {
        return;
      }
      try {
        chunks = chunks == null ? new SegmentedList<>() : chunks;
        if (count / CHUNK == chunks.size()) {
          chunks.add(new long[CHUNK]);
        }
      } catch (OutOfMemoryError full) {
        // A removal needs no memory, so the log ends here.
        ended = true;
        return;
      }
      chunks.get(count / CHUNK)[count % CHUNK] = id;
      VarHandle.storeStoreFence();
      count++;
      VarHandle.storeStoreFence();
    }
  }
}
