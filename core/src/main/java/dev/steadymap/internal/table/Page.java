package dev.steadymap.internal.table;

import java.io.Serial;
import java.lang.invoke.VarHandle;

/**
 * A whole cuckoo table of a few thousand slots at most. This class keeps the headers, and so knows
 * which slots are in use. A subclass keeps what is in them.
 */
abstract sealed class Page implements Node permits LongPage, ObjectPage {
  static final int BUCKET_SLOTS = 8;

  /** The buckets whose slots have a bit each in one long. */
  static final int RUN = Long.SIZE / BUCKET_SLOTS;

  /** What a search returns when the page does not hold the word. */
  static final int ABSENT = -1;

  /** What a probe returns when one look at the home bucket does not settle the matter. */
  static final int UNSURE = -2;

  /** The salt of a full-size page, unless that has been crowded. */
  static final int PLAIN_SALT = 1;

  private static final long AWAY_MIX = 0xD6E8FEB86659FD93L;

  private static final int BUCKET_BITS = 12;

  /** The {@link Count}, the headers, and whatever a subclass adds. Off the heap, it is empty. */
  final long[] words;

  /** The salt above the buckets, in one field to keep a small map small. */
  private int shape;

  private int prefix = Prefix.EVERYTHING;

  /** These two belong to {@link PageRing}. */
  Page previous = this;

  Page next = this;

  /** Makes an empty page. One of a single bucket may have fewer than eight slots. */
  Page(long[] words, int slots) {
    this.words = words;
    shape = PLAIN_SALT << BUCKET_BITS | bucketsFor(slots);
    if (!isDirect()) {
      words[Count.AT] = Count.of(0, slots, 1);
    }
  }

  /** Returns where a bucket's header is. That of the bucket after the last is where they end. */
  static int headerAt(int bucket) {
    return bucket + 1;
  }

  static int bucketsFor(int slots) {
    return (slots + BUCKET_SLOTS - 1) / BUCKET_SLOTS;
  }

  abstract long word(int slot);

  /** Reads a bucket's eight words, those of empty slots too. */
  abstract void readWords(int bucket, long[] into);

  /** Copies a slot's content to a page of the same kind. */
  abstract void copy(int slot, Page target, int targetSlot);

  /** Lets go of a slot's objects. */
  void release(int slot) {}

  long read(int index) {
    return words[index];
  }

  void write(int index, long word) {
    words[index] = word;
  }

  /** Saves the paths that every kind of page shares a virtual call. */
  final long load(int index) {
    return isDirect() ? read(index) : words[index];
  }

  final long header(int bucket) {
    return load(headerAt(bucket));
  }

  private void setHeader(int bucket, long header) {
    store(headerAt(bucket), header);
  }

  private void store(int index, long word) {
    if (isDirect()) {
      write(index, word);
    } else {
      words[index] = word;
    }
  }

  private boolean isDirect() {
    return words.length == 0;
  }

  final int home(long word) {
    return home(word, salt(), buckets());
  }

  static int home(long word, int salt, int buckets) {
    return (int) ((Integer.toUnsignedLong((int) word * salt) * buckets) >>> 32);
  }

  /**
   * A little ahead of home, so that a sweep has thinned a guest's home before it meets the guest.
   */
  final int away(long word, int home) {
    return away(word, home, buckets());
  }

  static int away(long word, int home, int buckets) {
    int span = Math.min(buckets - 1, Math.max(BUCKET_SLOTS, buckets / 4));
    int away = home + 1 + (((int) ((word * AWAY_MIX) >>> 48) * span) >>> 16);
    return away < buckets ? away : away - buckets;
  }

  /** Returns a word's slot, or {@link #ABSENT}. */
  final int find(long word) {
    int home = home(word);
    long pattern = Header.pattern(word);
    int slot = findIn(home, word);
    return slot >= 0 || Header.spills(header(home), pattern) == 0
        ? slot
        : findIn(away(word, home), word);
  }

  final int findIn(int bucket, long word) {
    long marks = Header.matches(header(bucket), Header.pattern(word));
    for (; marks != 0; marks &= marks - 1) {
      int slot = slotOf(bucket, marks);
      if (word(slot) == word) {
        return slot;
      }
    }
    return ABSENT;
  }

  static int slotOf(int bucket, long marks) {
    return (bucket << 3) + Header.firstSlot(marks);
  }

  /**
   * Returns a bit for each slot in use in a run of buckets, which ends at {@code end} at the
   * latest. A loop over a whole run mispredicts its end once, and not once for each bucket.
   */
  final long usedInRun(int first, int end) {
    long used = 0;
    for (int bucket = Math.min(end, first + RUN) - 1; bucket >= first; bucket--) {
      used = used << BUCKET_SLOTS | Header.usedBits(header(bucket));
    }
    return used;
  }

  /** The same, given the array of a page on the heap. */
  static long usedInRun(long[] words, int first, int end) {
    long used = 0;
    if (end - first >= RUN) {
      // The compiler unrolls a loop of constant length whole, and any other in three parts.
      for (int step = 0; step < RUN; step++) {
        used |= Header.usedBits(words[headerAt(first + step)]) << (step * BUCKET_SLOTS);
      }
      return used;
    }
    for (int bucket = Math.min(end, first + RUN) - 1; bucket >= first; bucket--) {
      used = used << BUCKET_SLOTS | Header.usedBits(words[headerAt(bucket)]);
    }
    return used;
  }

  static int slotInRun(int first, long used) {
    return (first << 3) + Long.numberOfTrailingZeros(used);
  }

  /** Returns a free slot at a word's home, or -1 if there is none or the add needs more care. */
  final int freeAtHome(long word) {
    int home = home(word);
    long free = Header.free(read(headerAt(home)));
    return free != 0 && takesPlainAdd() ? slotOf(home, free) : -1;
  }

  final boolean takesPlainAdd() {
    return Count.takesPlainAdd(load(Count.AT));
  }

  /** Puts into use a slot from {@link #freeAtHome} whose content has been written. */
  final void publish(int slot, long word) {
    long header = Header.with(read(headerAt(slot >>> 3)), slot, Header.pattern(word));
    counted(1);
    // A reader without the lock must not see the print before the content.
    VarHandle.storeStoreFence();
    write(headerAt(slot >>> 3), header);
  }

  private void counted(int change) {
    store(Count.AT, load(Count.AT) + change);
  }

  final boolean takesPlainRemoval() {
    return Count.takesPlainRemoval(load(Count.AT));
  }

  /** Frees a slot of a word's home, unless that would leave the page thin or empty. */
  final boolean tryFreeAtHome(int slot) {
    if (!takesPlainRemoval()) {
      return false;
    }
    write(headerAt(slot >>> 3), Header.without(read(headerAt(slot >>> 3)), slot));
    counted(-1);
    return true;
  }

  /**
   * Takes a slot of a bucket for a word with this home. Returns it, or -1 if the bucket is full.
   */
  final int occupy(int bucket, int home, long word) {
    return isDirect() ? OffHeap.take(this, bucket, home, word) : take(bucket, home, word);
  }

  private int take(int bucket, int home, long word) {
    long header = header(bucket);
    long free = Header.free(header);
    if (free == 0) {
      return -1;
    }
    int slot = slotOf(bucket, free);
    long pattern = Header.pattern(word);
    setHeader(bucket, Header.with(header, slot, pattern));
    if (bucket != home) {
      setHeader(home, Header.withSpill(header(home), pattern, 1));
    }
    counted(1);
    return slot;
  }

  /** Frees the slot of a word with this home. */
  final void vacate(int slot, int home, long word) {
    if (isDirect()) {
      OffHeap.free(this, slot, home, word);
    } else {
      free(slot, home, word);
      release(slot);
    }
  }

  private void free(int slot, int home, long word) {
    int bucket = slot >>> 3;
    setHeader(bucket, Header.without(header(bucket), slot));
    if (bucket != home) {
      setHeader(home, Header.withSpill(header(home), Header.pattern(word), -1));
    }
    counted(-1);
  }

  /** Moves an entry to a slot that has been taken for it. */
  final void move(int slot, int home, long word, Page target, int targetSlot) {
    copy(slot, target, targetSlot);
    vacate(slot, home, word);
  }

  /**
   * Moves entries that are at home to the same slots of a twin with the same size and salt. Returns
   * those for which it could not, as the slot was taken.
   */
  final long moveToTwin(int bucket, long marks, Page twin) {
    long header = header(bucket);
    long twinHeader = twin.header(bucket);
    long taken = Header.used(twinHeader);
    long moving = marks & ~taken;
    moveContent(bucket, moving, twin, taken == 0);
    twin.setHeader(bucket, twinHeader | (header & Header.prints(moving)));
    setHeader(bucket, header & ~Header.prints(moving));
    twin.counted(Long.bitCount(moving));
    counted(-Long.bitCount(moving));
    return marks & taken;
  }

  /**
   * Frees slots whose entries have been copied out of a page that is on its way out. Their homes'
   * counts of spills stay too high, which is safe.
   */
  final void abandon(int bucket, long marks) {
    setHeader(bucket, header(bucket) & ~Header.prints(marks));
    counted(-Long.bitCount(marks));
    releaseAll(bucket, marks);
  }

  /** Lets go of the objects of some slots. */
  void releaseAll(int bucket, long marks) {}

  /** Moves the content of some slots. If the twin's bucket is empty, more may be written. */
  void moveContent(int bucket, long marks, Page twin, boolean intoEmpty) {
    for (; marks != 0; marks &= marks - 1) {
      int slot = slotOf(bucket, marks);
      copy(slot, twin, slot);
      release(slot);
    }
  }

  /** Tells whether a table's only bucket has all eight slots. */
  final boolean isWholeBucket() {
    return limit() == BUCKET_SLOTS;
  }

  /** Copies a page of one bucket, slot for slot, to an empty one that is longer. */
  final void copyBucketTo(Page longer) {
    for (long used = Header.used(header(0)); used != 0; used &= used - 1) {
      copy(Header.firstSlot(used), longer, Header.firstSlot(used));
    }
    longer.setHeader(0, header(0));
    longer.counted(count());
  }

  /** Empties the page for another use, and lets go of its objects if it has any. */
  final void wipe(boolean objects) {
    for (int bucket = 0; bucket < buckets(); bucket++) {
      for (long used = Header.used(header(bucket)); objects && used != 0; used &= used - 1) {
        release(slotOf(bucket, used));
      }
      setHeader(bucket, 0);
    }
    counted(-count());
  }

  /** Counts the entries whose words have a bit set. */
  final int countWith(int bit) {
    int ones = 0;
    for (int bucket = 0; bucket < buckets(); bucket++) {
      ones += countWith(bit, bucket);
    }
    return ones;
  }

  /** On its own, it is compiled during the first count. The loop would be only after twenty. */
  private int countWith(int bit, int bucket) {
    int ones = 0;
    for (long used = Header.used(header(bucket)); used != 0; used &= used - 1) {
      ones += (int) (word(slotOf(bucket, used)) >>> bit) & 1;
    }
    return ones;
  }

  /** Gives the page its range, and the counts at which it grows and below which it shrinks. */
  final void assign(int prefix, int limit, int floor) {
    this.prefix = prefix;
    store(Count.AT, Count.of(count(), limit, floor));
  }

  /** Only for an empty page. */
  final void setSalt(int salt) {
    shape = ((salt & ((1 << BarePage.SALT_BITS) - 1)) | 1) << BUCKET_BITS | buckets();
  }

  final void markCrowded() {
    assign(prefix, 0, floor());
  }

  final boolean isCrowded() {
    return limit() == 0;
  }

  final boolean isFull() {
    return count() >= limit();
  }

  /** A floor of one says that the page never shrinks. */
  final boolean isThin() {
    return count() < floor() && floor() > 1;
  }

  final int buckets() {
    return shape & ((1 << BUCKET_BITS) - 1);
  }

  final int slots() {
    return buckets() * BUCKET_SLOTS;
  }

  final int count() {
    return Count.entries(load(Count.AT));
  }

  final int prefix() {
    return prefix;
  }

  /** Odd. A page with another salt spreads the same words in another way. */
  final int salt() {
    return shape >>> BUCKET_BITS;
  }

  private int limit() {
    return Count.limit(load(Count.AT));
  }

  private int floor() {
    return Count.floor(load(Count.AT));
  }

  /**
   * Gives direct pages a compiled copy of their own, as one for both kinds of memory would be too
   * large to inline. {@link Table} says why it is a throwable.
   */
  private abstract static class OffHeap extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static int take(Page page, int bucket, int home, long word) {
      return page.take(bucket, home, word);
    }

    static void free(Page page, int slot, int home, long word) {
      page.free(slot, home, word);
    }
  }
}
