package dev.steadymap.internal.table;

import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * A walk over a table's slots, page by page and header by header. Its removals move nothing.
 *
 * <p>A trim leaves the old pages as they were. So the walk can keep to their order, and look each
 * word up in the new ones.
 */
public abstract class Cursor implements Walk {
  private final Table table;
  private final Slice slice;
  private int version;
  private long remaining;

  /** Bounds the walk, so that updates which have raced cannot make it endless. */
  private int pagesLeft;

  private @Nullable Page page;

  /** Noted on coming to a page, because one that is emptied goes to the back of the ring. */
  private @Nullable Page following;

  private int bucket;
  private int end;
  private long marks;
  private int slot;
  private boolean onEntry;

  /** The walk over the old pages, once the table has been trimmed. */
  private @Nullable Cursor former;

  Cursor(Table table, Slice slice) {
    this.table = table;
    this.slice = slice;
    version = table.version();
    remaining = table.size();
    pagesLeft = table.pageCount();
    following = table.withEntriesAfter(null);
  }

  @Override
  public final boolean hasNext() {
    return remaining > 0;
  }

  @Override
  public final boolean advance() {
    requireUnchanged();
    onEntry = remaining > 0 && step();
    remaining = onEntry ? remaining - 1 : 0;
    return onEntry;
  }

  @Override
  public void remove() {
    requireEntry();
    removeCurrent();
    onEntry = false;
    version = table.version();
  }

  @Override
  public final void requireUnchanged() {
    if (table.version() != version) {
      outliveTrim();
    }
  }

  @Override
  public final boolean canRestart() {
    requireUnchanged();
    return former == null;
  }

  /** Throws unless the walk is on an entry of an unchanged table. */
  public final void requireEntry() {
    if (!onEntry) {
      throw new IllegalStateException("there is no current element");
    }
    requireUnchanged();
  }

  /**
   * Makes a new walk take over from a loop whose action has changed the table, given how that began
   * and how many entries it has passed. Throws unless the only changes are trims.
   */
  final void takeOver(int oldVersion, @Nullable Page first, int pages, long passed) {
    version = oldVersion;
    following = first;
    pagesLeft = pages;
    for (long left = passed; left > 0; left--) {
      advance();
    }
  }

  /** Goes to the next slot in use, if there is one. */
  boolean step() {
    if (marks == 0 && !skipAhead()) {
      return false;
    }
    slot = Page.slotInRun(bucket, marks);
    marks &= marks - 1;
    return true;
  }

  void removeCurrent() {
    table.vacate(page(), slot, page().word(slot), true);
  }

  @SuppressWarnings("NullAway") // Only a walk that has stepped asks.
  final Page page() {
    return page;
  }

  final int slot() {
    return slot;
  }

  private boolean skipAhead() {
    return OutOfLine.skipAhead(this);
  }

  private void outliveTrim() {
    table.requireSameKeysAs(version);
    if (former == null) {
      Cursor copy = new Cursor(table, slice) {};
      copy.pagesLeft = pagesLeft;
      copy.page = page;
      copy.following = following;
      copy.bucket = bucket;
      copy.end = end;
      copy.marks = marks;
      former = copy;
    }
    if (page != null) {
      goTo(page.word(slot));
    }
    marks = 0;
    version = table.version();
  }

  /** Marks the slot of the former walk's next word, as the only one in a run. */
  private boolean follow(Cursor walk) {
    if (!walk.step()) {
      return false;
    }
    goTo(walk.page().word(walk.slot));
    bucket = slot >>> 3;
    marks = 1L << (slot & 7);
    return true;
  }

  /** Goes to a word's slot, unless this walk has removed it. */
  private void goTo(long word) {
    Page own = (Page) table.pageOf(word);
    long handle = table.locate(own, word);
    if (handle != Slots.NONE) {
      page = table.pageAt(own, word, handle);
      slot = Slots.slotAt(handle);
    }
  }

  private boolean turnPage() {
    while (following != null && pagesLeft-- > 0) {
      page = following;
      following = table.withEntriesAfter(page);
      slot = 0;
      bucket = slice.start(page.buckets());
      end = slice.end(page.buckets());
      if (bucket < end) {
        return true;
      }
    }
    return false;
  }

  /** Keeps a step short enough to inline. {@link Table} says why it is a throwable. */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static boolean skipAhead(Cursor cursor) {
      if (cursor.former != null) {
        return cursor.follow(cursor.former);
      }
      while (cursor.marks == 0) {
        cursor.bucket += Page.RUN;
        if (cursor.bucket >= cursor.end && !cursor.turnPage()) {
          return false;
        }
        cursor.marks = cursor.page().usedInRun(cursor.bucket, cursor.end);
      }
      return true;
    }
  }
}
