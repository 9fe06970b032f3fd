package dev.steadymap.internal.table;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds, takes and frees the slots of a table that has outgrown one bucket, and gives each update
 * its share of the work that is waiting: one step of one rebuild, and the backlog's retries.
 *
 * <p>A slot is passed as a <i>handle</i>, which holds until the next update.
 */
final class Slots {
  static final long NONE = -1;

  /** A handle below all of these is a slot of the page that the caller has already found. */
  private static final long IN_NAMED_PAGE = 1L << 32;

  private static final long IN_SOURCE = 2L << 32;
  private static final long IN_BACKLOG = 3L << 32;

  /** With more than one, a small page need not wait for a large one. */
  private static final int MOST_REBUILDS = 4;

  /** How many removals skip their share after the heap has been found full. */
  private static final int UPDATES_AT_REST = 1 << 16;

  private static final int WHOLE_LAP = 1 << Prefix.MOST_DEPTH;

  private final Pages pages;
  private final Backlog backlog = new Backlog();
  private @Nullable Rebuild rebuilds;

  /** The patrol looks for thin pages that no removal comes to. These count addresses. */
  private int patrolAt;

  private int patrolLeft;
  private int resting;
  private int moves;

  /** The keys that share a slot with others. A tiny table has no room to count them. */
  private int grouped;

  private @Nullable Trims trims;

  Slots(PageKind kind, Sizing sizing) {
    pages = new Pages(kind, sizing);
  }

  Pages pages() {
    return pages;
  }

  /** Returns the trims that made these slots, or null. */
  @Nullable Trims trims() {
    return trims;
  }

  void madeBy(Trims trims) {
    this.trims = trims;
  }

  int grouped() {
    return grouped;
  }

  void countGrouped(int change) {
    grouped += change;
  }

  Page[] shelves() {
    return backlog.shelves();
  }

  /** Returns the page that a rebuild is sweeping a word's range from, or null. */
  @Nullable Page sourceOf(long word) {
    Rebuild rebuild = rebuildOf(word);
    return rebuild == null ? null : rebuild.sourceOf(word);
  }

  int backlogSize() {
    return backlog.size();
  }

  /** Returns the entries that the last update moved. */
  int moves() {
    return moves;
  }

  /** Tells whether some entry may be outside its page. */
  boolean isScattered() {
    return rebuilds != null || backlog.size() > 0;
  }

  /** Tells whether an update has work to do beyond its own. */
  boolean isBusy() {
    return rebuilds != null || backlog.hasWork() || patrolLeft > 0;
  }

  /** Tells whether more updates would end a rebuild or find thin pages. A backlog may never end. */
  boolean isWorthSettling() {
    return resting == 0 && backlog.size() == 0 && isBusy();
  }

  /** Returns the handle of a word that is not in its own page, or {@link #NONE}. */
  long locateOutside(long word) {
    Rebuild rebuild = rebuildOf(word);
    int slot = rebuild == null ? Page.ABSENT : rebuild.sourceOf(word).find(word);
    if (slot >= 0) {
      return IN_SOURCE | slot;
    }
    int position = backlog.find(word);
    return position < 0 ? NONE : IN_BACKLOG | position;
  }

  /** Returns the handle of a slot in whichever page the directory now names. */
  static long inNamedPage(int slot) {
    return IN_NAMED_PAGE | slot;
  }

  static boolean isInCallersPage(long handle) {
    return handle < IN_NAMED_PAGE;
  }

  Page pageAt(long word, long handle) {
    if (handle < IN_SOURCE) {
      return Objects.requireNonNull(pages.of(word));
    }
    return handle < IN_BACKLOG
        ? Objects.requireNonNull(rebuildOf(word)).sourceOf(word)
        : backlog.shelf((int) handle);
  }

  static int slotAt(long handle) {
    return handle < IN_BACKLOG ? (int) handle : Backlog.slot((int) handle);
  }

  /** Takes a slot for a word that is absent. If that throws, the entries are as they were. */
  long claim(long word) {
    moves = 0;
    Page page = pages.open(word);
    if (page.isFull() || isBusy()) {
      work(page.isFull() ? grow(page, word) : null, word);
      page = pages.open(word);
    }
    int placing = Displacement.place(page, word);
    if (placing == Displacement.NO_ROOM) {
      page.markCrowded();
      return IN_BACKLOG | backlog.claim(pages, word);
    }
    if (page.count() == 1) {
      pages.refile(page);
    }
    moves += Displacement.moves(placing);
    return inNamedPage(Displacement.slot(placing));
  }

  /** Frees a slot. It moves no entry and cannot fail, so a walk can go on. */
  void vacate(Page page, int slot, long word) {
    moves = 0;
    if (page.prefix() == Prefix.SHELF) {
      backlog.vacate(page, slot, word);
    } else {
      page.vacate(slot, page.home(word), word);
    }
    if (page.count() == 0) {
      pages.refile(page);
    }
    if (page.isThin()) {
      // A page that cannot shrink must not call the patrol back again and again.
      patrolAt = patrolLeft <= 0 ? (int) (word >>> Prefix.SHIFT) : patrolAt;
      patrolLeft = WHOLE_LAP;
    }
  }

  /** Does a removal's share of the work. A removal needs no memory, so this never fails. */
  void workAfterRemoval(long word) {
    if (resting > 0) {
      resting--;
    } else if (isBusy()) {
      try {
        work(null, word);
      } catch (OutOfMemoryError full) {
        // Each failure costs a full collection.
        resting = UPDATES_AT_REST;
      }
    }
  }

  /** Forgets every entry, in constant time. Only for pages that keep spares. */
  void clear() {
    pages.clear();
    backlog.clear();
    rebuilds = null;
    patrolLeft = 0;
    grouped = 0;
  }

  private void work(@Nullable Rebuild begun, long word) {
    Rebuild rebuild = begun != null ? begun : rebuildOf(word);
    rebuild = rebuild != null ? rebuild : rebuilds;
    rebuild = rebuild != null ? rebuild : findWork(word);
    if (rebuild != null) {
      moves += rebuild.step(pages, backlog);
      if (rebuild.isDone()) {
        end(rebuild);
      }
    }
    moves += backlog.retry(pages);
  }

  private @Nullable Rebuild grow(Page page, long word) {
    int underWay = 0;
    for (Rebuild other = rebuilds; other != null && underWay < MOST_REBUILDS; other = other.next) {
      underWay = other.covers(word) ? MOST_REBUILDS : underWay + 1;
    }
    return underWay < MOST_REBUILDS ? begin(Growth.grow(pages, page, word)) : null;
  }

  /** With no rebuild under way, begins one for a crowded page or for a thin one. */
  private @Nullable Rebuild findWork(long word) {
    Page crowded = backlog.waitingFor(pages);
    Rebuild rebuild =
        crowded != null && crowded.isCrowded() ? begin(Growth.grow(pages, crowded, word)) : null;
    rebuild = rebuild != null ? rebuild : shrink(pages.of(word), word);
    return rebuild != null || patrolLeft <= 0 ? rebuild : patrol(word);
  }

  private @Nullable Rebuild patrol(long word) {
    long at = (long) patrolAt << Prefix.SHIFT;
    Page page = pages.of(at);
    Rebuild rebuild = shrink(page, word);
    if (rebuild == null) {
      int prefix = page != null ? page.prefix() : Prefix.of(at, pages.sizing().expectedDepth());
      patrolAt = (int) (Prefix.wordAfter(prefix) >>> Prefix.SHIFT);
      patrolLeft -= WHOLE_LAP >> Prefix.depth(prefix);
    } else {
      patrolLeft = WHOLE_LAP;
    }
    return rebuild;
  }

  private @Nullable Rebuild shrink(@Nullable Page page, long word) {
    return page != null && page.isThin() ? begin(Growth.shrink(pages, page, word)) : null;
  }

  private @Nullable Rebuild begin(@Nullable Rebuild rebuild) {
    if (rebuild != null) {
      rebuild.begin(pages);
      rebuild.next = rebuilds;
      rebuilds = rebuild;
    }
    return rebuild;
  }

  @SuppressWarnings("ReferenceEquality")
  private void end(Rebuild done) {
    if (rebuilds == done) {
      rebuilds = done.next;
    }
    Rebuild other = rebuilds;
    for (int left = MOST_REBUILDS; other != null && left > 0; left--, other = other.next) {
      other.next = other.next == done ? done.next : other.next;
    }
    if (done.leavesThinPage()) {
      patrolLeft = WHOLE_LAP;
    }
    done.end(pages);
  }

  /** The loop is bounded so that updates which race cannot make it endless. */
  private @Nullable Rebuild rebuildOf(long word) {
    Rebuild rebuild = rebuilds;
    for (int left = MOST_REBUILDS; rebuild != null && left > 0; left--, rebuild = rebuild.next) {
      if (rebuild.covers(word)) {
        return rebuild;
      }
    }
    return null;
  }
}
