package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * Sweeps the entries of one range of addresses from its source pages to its targets, a few buckets
 * at a time. The directory names the targets throughout, and a lookup that misses there tries the
 * source. Each half of the range has one source and one target, and any of the four may be the same
 * page: that makes this a split, a merge or a change of size.
 */
@SuppressWarnings("ReferenceEquality")
final class Rebuild {
  /** A step sweeps this many buckets at most, and makes at least this many moves if it can. */
  static final int STEP = 32;

  /**
   * A step begins no bucket after this many moves. Each step of a seldom used table starts cold.
   */
  private static final int ENOUGH_MOVES = 44;

  /** Nor does it begin a move, which may take two evictions, after this many. */
  private static final int MOST_MOVES = 52;

  private final int prefix;
  private final int sideBit;
  private final Page lowSource;
  private final Page highSource;
  private final Page lowTarget;
  private final Page highTarget;
  private final long[] words = new long[Page.BUCKET_SLOTS];

  /** Null once the rebuild is done. */
  private @Nullable Page source;

  private int bucket;
  private int moves;

  /** The next in a table's list of rebuilds. */
  @Nullable Rebuild next;

  Rebuild(int prefix, Page lowSource, Page highSource, Page lowTarget, Page highTarget) {
    this.prefix = prefix;
    this.sideBit = Prefix.sideBit(prefix);
    this.lowSource = lowSource;
    this.highSource = highSource;
    this.lowTarget = lowTarget;
    this.highTarget = highTarget;
    source = lowSource;
  }

  /** Puts the targets in the sources' place. If that throws, nothing has changed. */
  void begin(Pages pages) {
    // Only this first call can widen the directory.
    pages.install(highTarget);
    pages.enrol(highTarget);
    if (lowTarget == lowSource) {
      pages.assign(lowTarget, Prefix.half(prefix, 0));
    } else if (lowTarget != highTarget) {
      pages.install(lowTarget);
      pages.enrol(lowTarget);
    }
  }

  boolean covers(long word) {
    return Prefix.covers(prefix, word);
  }

  /** Returns the page in which a word may still be. */
  Page sourceOf(long word) {
    return isHigh(word) ? highSource : lowSource;
  }

  boolean isDone() {
    return source == null;
  }

  boolean leavesThinPage() {
    return lowTarget.isThin() || highTarget.isThin();
  }

  /** Sweeps a few buckets, and returns the moves. If that throws, every entry is still found. */
  int step(Pages pages, Backlog backlog) {
    moves = 0;
    Page page = source;
    if (page == null) {
      return 0;
    }
    try {
      int end = Math.min(page.buckets(), bucket + STEP);
      while (bucket < end && moves < ENOUGH_MOVES && sweep(page, pages, backlog)) {
        bucket++;
      }
    } finally {
      pages.refile(page);
      pages.refile(lowTarget);
      pages.refile(highTarget);
    }
    if (bucket == page.buckets() || page.count() == 0) {
      bucket = 0;
      source = page == highSource ? null : highSource;
    }
    return moves;
  }

  /** Lets go of the sources, once it is done. */
  void end(Pages pages) {
    if (lowSource == lowTarget) {
      return;
    }
    pages.retire(lowSource);
    if (highSource != lowSource) {
      pages.retire(highSource);
      pages.narrow(Prefix.firstWord(prefix));
      pages.recycle(highSource);
    }
    pages.recycle(lowSource);
  }

  /** Returns whether it got through the current bucket. */
  private boolean sweep(Page page, Pages pages, Backlog backlog) {
    long marks = Header.used(page.header(bucket));
    if (marks == 0) {
      return true;
    }
    page.readWords(bucket, words);
    marks = page == lowTarget ? moveThoseAtHome(page, marks) : moveThoseWithRoom(page, marks);
    for (; marks != 0 && moves < MOST_MOVES; marks &= marks - 1) {
      int slot = Page.slotOf(bucket, marks);
      long word = words[Header.firstSlot(marks)];
      int home = page.home(word);
      Page target = isHigh(word) ? highTarget : lowTarget;
      int placing =
          target == page ? page.occupy(home, home, word) : Displacement.place(target, word);
      if (placing >= 0) {
        page.move(slot, home, word, target, Displacement.slot(placing));
        moves += 1 + Displacement.moves(placing);
      } else if (target != page) {
        int position = backlog.claim(pages, word);
        page.move(slot, home, word, backlog.shelf(position), Backlog.slot(position));
        moves++;
      }
    }
    return marks == 0;
  }

  /** Out of a page that will go, moves the entries whose new homes have room. Returns the rest. */
  private long moveThoseWithRoom(Page page, long used) {
    long left = 0;
    for (long marks = used; marks != 0; marks &= marks - 1) {
      long word = words[Header.firstSlot(marks)];
      Page target = lowTarget == highTarget || !isHigh(word) ? lowTarget : highTarget;
      int home = target.home(word);
      int slot = target.occupy(home, home, word);
      if (slot >= 0) {
        page.copy(Page.slotOf(bucket, marks), target, slot);
      } else {
        left |= marks & -marks;
      }
    }
    page.abandon(bucket, used ^ left);
    moves += Long.bitCount(used ^ left);
    return left;
  }

  /** In a split in place, moves most of the twin's entries at once. Returns what is left to do. */
  private long moveThoseAtHome(Page page, long used) {
    long high = 0;
    long guests = 0;
    for (int slot = Page.BUCKET_SLOTS - 1; slot >= 0; slot--) {
      long word = words[slot];
      high = high << 8 | (word >>> sideBit & 1);
      guests = guests << 8 | -(page.home(word) ^ bucket) >>> 31;
    }
    guests = guests << 7 & used;
    long leaving = high << 7 & used & ~guests;
    long left = page.moveToTwin(bucket, leaving, highTarget);
    moves += Long.bitCount(leaving ^ left);
    return left | guests;
  }

  private boolean isHigh(long word) {
    return (word >>> sideBit & 1) != 0;
  }
}
