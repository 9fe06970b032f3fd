package dev.steadymap.internal.table;

import java.io.Serial;
import java.lang.invoke.VarHandle;
import java.util.ConcurrentModificationException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What every table has, whatever its slots hold: its size, its version, and the way to any slot. Up
 * to eight entries are in one short page; past that, {@link Slots} takes over.
 *
 * <p>The <i>version</i> changes with every change of structure, and is odd while entries are being
 * moved. Walks fail fast by it, and a kept entry can tell by it whether what it read was whole.
 *
 * <p>A map of one entry should be as small as a {@code HashMap}, so there is no room for a field.
 */
public abstract class Table {
  final long seed;
  private final Sizing sizing;
  private @Nullable Node root;
  private @Nullable Slots slots;
  private @Nullable Removals removals;

  /** Unsigned. */
  private int size;

  private int version;
  private byte mostMoves;

  /** What {@link #slots} last said, kept here for the short paths. */
  private boolean scattered;

  private boolean busy;

  Table(Sizing sizing, long seed) {
    this.sizing = sizing;
    this.seed = seed;
  }

  abstract PageKind kind();

  public final long size() {
    return Integer.toUnsignedLong(size);
  }

  public final int version() {
    return version;
  }

  /** Throws if the structure has changed since the table had this version. */
  public final void requireVersion(int expected) {
    if (version != expected) {
      throw new ConcurrentModificationException();
    }
  }

  /** Tells a reader that holds no lock whether all it has read since this version was whole. */
  public final boolean wasSteadySince(int before) {
    VarHandle.acquireFence();
    return version == before && (before & 1) == 0;
  }

  public final Sizing sizing() {
    return sizing;
  }

  public final long capacity() {
    if (slots != null) {
      return Math.max(slots.pages().slots(), sizing.expectedSlots());
    }
    return root instanceof Page tiny ? tiny.slots() : 0;
  }

  public final long bytes() {
    return capacity() * kind().slotBytes() + (long) grouped() * Group.MEMBER_BYTES;
  }

  public final int backlog() {
    return slots == null ? 0 : slots.backlogSize();
  }

  public final int mostMoves() {
    return mostMoves;
  }

  /** Returns how many keys share a slot with others. */
  public final int grouped() {
    return slots == null ? 0 : slots.grouped();
  }

  /** Refuses an expected size that cannot fit, and allocates nothing. */
  public final void requireRoomForExpected() {
    Layout.requireRoom(kind(), sizing, sizing.expectedSize());
  }

  /** Allocates the pages for the expected size, in a new table. */
  public final void reserve() {
    reserve(sizing.expectedSize());
  }

  /**
   * Allocates the pages for some entries, in a new table.
   *
   * @throws IllegalArgumentException if they cannot fit
   */
  public final void reserve(long entries) {
    if (entries > Page.BUCKET_SLOTS || sizing.expectsEntries()) {
      slots = Layout.reserved(kind(), sizing, Math.max(entries, sizing.expectedSize()));
      refresh();
    }
  }

  /** Removes every entry, in constant time. */
  public final void clear() {
    beginChange();
    endWatching();
    dropEntries();
    refresh();
    endChange();
  }

  /** Makes every open walk fail, as when the table's owner drops it. */
  public final void abandon() {
    version += 2;
  }

  /** Finishes all waiting work and fits the pages to the size, in linear time. */
  public final void trim() {
    Slots fitted = slots == null ? null : Layout.fitted(kind(), sizing, slots);
    if (slots != null && fitted != null && fitted != slots) {
      Trims earlier = slots.trims();
      int from = earlier != null && earlier.to() == version ? earlier.from() : version;
      fitted.madeBy(new Trims(from, version + 2));
      beginChange();
      slots = fitted;
      refresh();
      endChange();
    }
  }

  /** Throws if anything but trims has changed the structure since the table had this version. */
  public final void requireSameKeysAs(int earlier) {
    if (version == earlier) {
      return;
    }
    Trims trims = slots == null ? null : slots.trims();
    if (trims == null || !trims.span(earlier, version)) {
      throw new ConcurrentModificationException();
    }
  }

  /** Does all the work that removals through a cursor have left, and keeps the usual slack. */
  public final void settle() {
    // Far more steps than it can take, unless updates have raced.
    for (long left = 16 * capacity();
        left > 0 && slots != null && slots.isWorthSettling();
        left--) {
      beginChange();
      slots.workAfterRemoval(0);
      refresh();
      endChange();
    }
  }

  /** Returns the record of the removals from now on, which lasts while the caller holds it. */
  public final Removals.Log watchRemovals() {
    Removals.Log log = removals == null ? null : removals.withRoomFor(size());
    return log != null ? log : startWatching();
  }

  /** Readers may come here together, and must share one log. */
  private synchronized Removals.Log startWatching() {
    Removals.Log log = removals == null ? null : removals.withRoomFor(size());
    if (log == null) {
      log = new Removals.Log();
      removals = new Removals(log, removals);
    }
    return log;
  }

  /** Cuts off every entry that has been handed out. */
  private void endWatching() {
    if (removals != null) {
      removals.cleared();
      removals = null;
    }
  }

  /** Verifies the invariants, in linear time. */
  public void verify() {
    Invariants.verify(this, slots);
  }

  final @Nullable Slots slots() {
    return slots;
  }

  final @Nullable Node pageOf(long word) {
    return Directory.pageOf(root, word);
  }

  final @Nullable Directory directory() {
    return root instanceof Directory directory ? directory : null;
  }

  /** Tells whether a miss in a word's own page leaves other places to try. */
  final boolean isScattered() {
    return scattered;
  }

  /** Tells whether an update must take the long way, to do its share of the waiting work. */
  final boolean isBusy() {
    return busy;
  }

  /** Records an add that moved nothing. */
  final void added() {
    size++;
    version += 2;
  }

  /** Records a removal that moved nothing. Only after this may the slot's content change. */
  final void removed(long id) {
    logRemoval(id);
    size--;
    version += 2;
    VarHandle.storeStoreFence();
  }

  /** Returns the handle of a word with this page, or {@link Slots#NONE}. */
  final long locate(@Nullable Page page, long word) {
    return OutOfLine.locate(this, page, word);
  }

  /** Returns the page of a handle that was had by passing this one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A table's pages are of one kind.
  final <P extends Page> P pageAt(@Nullable P page, long word, long handle) {
    return Slots.isInCallersPage(handle) ? page : (P) OutOfLine.pageAt(this, word, handle);
  }

  /**
   * Takes a slot for a word that is absent. The caller fills it, then calls {@link #endChange}. If
   * this throws, the entries are as they were.
   */
  final long claim(@Nullable Page page, long word) {
    return OutOfLine.claim(this, page, word);
  }

  /** Does the same if no page need change its shape, and returns the slot. Or else returns -1. */
  final int tryClaim(Page page, long word) {
    if (busy || !page.takesPlainAdd()) {
      return -1;
    }
    beginChange();
    int placing = Displacement.place(page, word);
    if (placing == Displacement.NO_ROOM) {
      endChange();
      return -1;
    }
    size++;
    noteMoves(Displacement.moves(placing));
    return Displacement.slot(placing);
  }

  /** Frees a slot as a whole update. Unless the caller is a walk, other entries may move too. */
  final void vacate(Page page, int slot, long word, boolean walking) {
    OutOfLine.vacate(this, page, slot, word, walking);
  }

  /** Learns of the directory, which may be a new one or have new arrays. */
  void directoryIs(@Nullable Directory directory) {}

  final void beginChange() {
    version |= 1;
    VarHandle.storeStoreFence();
  }

  final void endChange() {
    VarHandle.storeStoreFence();
    version = (version | 1) + 1;
  }

  /** Records keys that join or leave a group, and the moves that this took. */
  final void regrouped(int sizeChange, int groupedChange, int moves) {
    size += sizeChange;
    Objects.requireNonNull(slots).countGrouped(groupedChange);
    noteMoves(moves);
  }

  final boolean isWatched() {
    return removals != null;
  }

  final void logRemoval(long id) {
    if (removals != null) {
      OutOfLine.logRemoval(this, id);
    }
  }

  /** Bounds a walk of the pages, which updates that have raced could otherwise make endless. */
  final int pageCount() {
    return slots == null ? 1 : slots.pages().count();
  }

  /** Returns the first page with entries, or the first after a page. Null if there is none. */
  final @Nullable Page withEntriesAfter(@Nullable Page page) {
    if (slots != null) {
      return slots.pages().withEntriesAfter(page);
    }
    return page == null && root instanceof Page tiny ? tiny : null;
  }

  /**
   * Hands a tiny table's page to {@link Slots}, unless that has happened. No entry's slot changes.
   */
  final void outgrow() {
    if (slots == null) {
      slots = Layout.adopting(kind(), sizing, widenTiny(Page.BUCKET_SLOTS));
    }
  }

  final void requireRoom() {
    long most = kind().hasObjects() ? Sizing.MOST_OBJECTS : Sizing.MOST_LONGS;
    if (size() >= most) {
      throw new IllegalStateException("the table has reached its limit of " + most + " entries");
    }
  }

  private long claimSlot(long word) {
    if (slots == null) {
      Page tiny = (Page) root;
      if (tiny == null || (tiny.isFull() && tiny.count() < Page.BUCKET_SLOTS)) {
        tiny = widenTiny(tiny == null ? kind().firstSlots() : tiny.count() < 4 ? 4 : 8);
      }
      if (!tiny.isFull()) {
        return Slots.inNamedPage(tiny.occupy(0, 0, word));
      }
      outgrow();
    }
    requireRoom();
    long handle = Objects.requireNonNull(slots).claim(word);
    noteMoves(slots.moves());
    return handle;
  }

  private Page widenTiny(int newSlots) {
    Page old = (Page) root;
    if (old != null && old.isWholeBucket()) {
      return old;
    }
    Page wider = kind().newPage(newSlots, sizing);
    if (old != null) {
      old.copyBucketTo(wider);
      noteMoves(old.count());
    }
    root = wider;
    return wider;
  }

  private void vacateSlot(Page page, int slot, long word, boolean walking) {
    if (slots == null) {
      page.vacate(slot, 0, word);
    } else if (size == 0 && !sizing.expectsEntries()) {
      dropEntries();
    } else {
      slots.vacate(page, slot, word);
      if (!walking) {
        slots.workAfterRemoval(word);
        noteMoves(slots.moves());
      }
    }
  }

  private void dropEntries() {
    if (slots != null && slots.pages().keepsSpares()) {
      slots.clear();
    } else {
      slots = null;
    }
    root = null;
    size = 0;
  }

  private void refresh() {
    Slots all = slots;
    if (all != null) {
      Node now = all.pages().root();
      // A store of a reference costs the collector's barrier.
      if (root != now) {
        root = now;
      }
    }
    directoryIs(directory());
    scattered = all != null && all.isScattered();
    busy = all != null && all.isBusy();
  }

  private void noteMoves(int moves) {
    if (moves > mostMoves) {
      mostMoves = (byte) Math.min(Byte.MAX_VALUE, moves);
    }
  }

  /**
   * The doors to the long ways, which the compiler must not copy into the short ones: those would
   * then be too large to inline in their turn. Java has no annotation for this, but HotSpot does
   * not inline the methods of a {@link Throwable} into a method that is itself being inlined. So
   * each is called through a short method, which always is. On another JVM nothing changes but the
   * speed.
   */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static long locate(Table table, @Nullable Page page, long word) {
      int slot = page == null ? Page.ABSENT : page.find(word);
      Slots slots = slot < 0 && table.scattered ? table.slots : null;
      return slots == null ? slot : slots.locateOutside(word);
    }

    static void logRemoval(Table table, long id) {
      if (table.size == 1) {
        table.endWatching();
      } else if (table.removals != null && !table.removals.add(id, table.size())) {
        table.removals = null;
      }
    }

    static Page pageAt(Table table, long word, long handle) {
      Slots slots = table.slots;
      return slots == null ? (Page) Objects.requireNonNull(table.root) : slots.pageAt(word, handle);
    }

    static long claim(Table table, @Nullable Page page, long word) {
      int slot = page == null ? -1 : table.tryClaim(page, word);
      return slot >= 0 ? slot : claimAnywhere(table, word);
    }

    private static long claimAnywhere(Table table, long word) {
      table.beginChange();
      boolean claimed = false;
      try {
        long handle = table.claimSlot(word);
        claimed = true;
        table.size++;
        return handle;
      } finally {
        table.refresh();
        if (!claimed) {
          table.endChange();
        }
      }
    }

    static void vacate(Table table, Page page, int slot, long word, boolean walking) {
      table.beginChange();
      table.logRemoval(word);
      table.size--;
      if (!table.busy && page.takesPlainRemoval()) {
        page.vacate(slot, page.home(word), word);
      } else {
        vacateAnywhere(table, page, slot, word, walking);
      }
      table.endChange();
    }

    private static void vacateAnywhere(
        Table table, Page page, int slot, long word, boolean walking) {
      table.vacateSlot(page, slot, word, walking);
      table.refresh();
    }
  }
}
