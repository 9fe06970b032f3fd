package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.BRANCH;
import static dev.steadymap.store.internal.space.Geometry.LEAF;
import static dev.steadymap.store.internal.space.Geometry.LINE_BITS;
import static dev.steadymap.store.internal.space.Geometry.LINE_BYTES;
import static dev.steadymap.store.internal.space.Geometry.NODE_ENTRIES;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;
import static dev.steadymap.store.internal.space.Geometry.PAGE_LINES;

import dev.steadymap.store.internal.disk.Fault;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines written, and the pages dropped, since some moment. A random update changes a line or
 * two of a page, so keeping lines lets one flush take in many times the updates that pages would. A
 * page can also be kept whole.
 *
 * <pre>
 * directory -&gt; leaf of 512 entries -&gt; index of 64 lines -&gt; line
 *                                  -&gt; whole page
 * entry:       which lines are here (8 bytes), the index or the page (4), flags (4)
 * </pre>
 */
final class Changes {
  /** What {@link #find} says of a page that is as it was. */
  static final long UNTOUCHED = -1;

  /** What it says of a line that is as it was, in a page that is not. */
  static final long OTHER_LINES = -2;

  static final long ZEROS = -3;

  private static final long NO_ENTRY = -1;
  private static final int ENTRY_BYTES = 16;
  private static final int INDEX = 8;
  private static final int FLAGS = 12;
  private static final int DROPPED = 1;
  private static final int WHOLE = 2;
  private static final byte[] EMPTY_LEAF = new byte[NODE_ENTRIES * ENTRY_BYTES];

  private final Arena arena;
  private final UndoLog undoLog;

  /** For each branch and leaf, the line of the arena at which its entries start, plus one. */
  private int[] @Nullable [] directory = {};

  private boolean cleared;
  private long pages;
  private long pagesAtSavepoint;
  private boolean grewSinceSavepoint;

  Changes(Memory memory) {
    this.arena = new Arena(memory);
    this.undoLog = new UndoLog(memory, arena);
  }

  long bytes() {
    return arena.top();
  }

  /** Returns a number that the pages with lines here do not exceed. */
  long pages() {
    return pages;
  }

  /** Tells whether everything from before these changes is gone. */
  boolean isCleared() {
    return cleared;
  }

  int branches() {
    return directory.length;
  }

  ByteBuffer buffer(long position) {
    return arena.buffer(position);
  }

  private long entry(long page) {
    long branch = Geometry.branchOf(page);
    int[] leaves = branch < directory.length ? directory[(int) branch] : null;
    int leaf = leaves == null ? 0 : leaves[Geometry.entryOf(page, BRANCH)];
    return leaf == 0
        ? NO_ENTRY
        : ((leaf - 1L) << LINE_BITS) + (long) Geometry.entryOf(page, LEAF) * ENTRY_BYTES;
  }

  /**
   * Returns the position of a byte's line, plus one if its page lies all together. Or else one of
   * the three negative answers.
   */
  long find(long address) {
    long entry = entry(address >>> PAGE_BITS);
    if (entry == NO_ENTRY) {
      return cleared ? ZEROS : UNTOUCHED;
    }
    ByteBuffer leaf = arena.buffer(entry);
    int at = Arena.offset(entry);
    long lines = leaf.getLong(at);
    int line = lineOf(address);
    if ((lines >>> line & 1) != 0) {
      int index = leaf.getInt(at + INDEX);
      return (leaf.getInt(at + FLAGS) & WHOLE) != 0
          ? (((long) index + line) << LINE_BITS) + 1
          : position(index, line);
    }
    if (lines != 0) {
      return OTHER_LINES;
    }
    return cleared || leaf.getInt(at + FLAGS) != 0 ? ZEROS : UNTOUCHED;
  }

  private static int lineOf(long address) {
    return (int) (address >>> LINE_BITS) & (PAGE_LINES - 1);
  }

  private long position(int index, int line) {
    return (long) arena.getInt(((long) index << LINE_BITS) + (long) line * Integer.BYTES)
        << LINE_BITS;
  }

  /** Overwrites a word, in a line that is here. */
  void putLong(long position, long word) {
    undoLog.save(position);
    arena.putLong(position, word);
  }

  /** Overwrites bytes that lie together. */
  void put(long position, byte[] bytes, int offset, int length) {
    for (long word = position & -Long.BYTES; word < position + length; word += Long.BYTES) {
      undoLog.save(word);
    }
    arena.buffer(position).put(Arena.offset(position), bytes, offset, length);
  }

  /** Adds a page, of which no line is here, as a copy. Returns its position. */
  long addPage(long page, ByteBuffer from, int at) {
    long entry = entryToWrite(page);
    long position = arena.allocate(PAGE_BYTES);
    arena.buffer(position).put(Arena.offset(position), from, at, PAGE_BYTES);
    arena.putLong(entry, -1);
    arena.putInt(entry + INDEX, (int) (position >>> LINE_BITS));
    arena.putInt(entry + FLAGS, arena.getInt(entry + FLAGS) | WHOLE);
    pages++;
    return position;
  }

  /** Adds a line, which is not here and does not read as zeros, as a copy. Returns its position. */
  long addLine(long address, ByteBuffer from, int at) {
    long entry = entryToWrite(address >>> PAGE_BITS);
    int index = arena.getInt(entry + INDEX);
    if (index == 0) {
      index = (int) (arena.allocate(PAGE_LINES * Integer.BYTES) >>> LINE_BITS);
      arena.putInt(entry + INDEX, index);
      pages++;
    }
    int line = lineOf(address);
    long position = arena.allocate(LINE_BYTES);
    arena.putLine(position, from, at);
    arena.putInt(
        ((long) index << LINE_BITS) + (long) line * Integer.BYTES, (int) (position >>> LINE_BITS));
    arena.putLong(entry, arena.getLong(entry) | 1L << line);
    return position;
  }

  /** Makes a page read as zeros. */
  void drop(long page) {
    long entry = entryToWrite(page);
    arena.putLong(entry, 0);
    arena.putInt(entry + INDEX, 0); // An undo needs the old index as it is.
    arena.putInt(entry + FLAGS, DROPPED);
  }

  private long entryToWrite(long page) {
    long entry = entry(page);
    if (entry == NO_ENTRY) {
      addLeaf(page);
      return entry(page);
    }
    undoLog.save(entry);
    undoLog.save(entry + Long.BYTES);
    return entry;
  }

  private void addLeaf(long page) {
    Fault.require(Geometry.branchOf(page) < Geometry.MAX_BRANCHES, "an address is out of range");
    int branch = (int) Geometry.branchOf(page);
    if (branch >= directory.length) {
      directory = Arrays.copyOf(directory, branch + 1);
    }
    int[] leaves = directory[branch];
    if (leaves == null) {
      leaves = new int[NODE_ENTRIES];
      directory[branch] = leaves;
    }
    long leaf = arena.allocate(EMPTY_LEAF.length);
    arena.buffer(leaf).put(Arena.offset(leaf), EMPTY_LEAF);
    leaves[Geometry.entryOf(page, BRANCH)] = (int) (leaf >>> LINE_BITS) + 1;
    grewSinceSavepoint = true;
  }

  /** Makes every page read as zeros. It cannot be undone. */
  void clear() {
    undoLog.abandon();
    arena.cutBackTo(0);
    directory = new int[0][];
    cleared = true;
    pages = 0;
  }

  /** Tells whether anything has changed under the frame of a level that starts at a page. */
  boolean touches(int level, long page) {
    if (level == BRANCH) {
      long branch = Geometry.branchOf(page);
      return branch < directory.length && directory[(int) branch] != null;
    }
    return level == LEAF ? entry(page) != NO_ENTRY : hasLines(page) || drops(page);
  }

  boolean hasLines(long page) {
    long entry = entry(page);
    return entry != NO_ENTRY && arena.getLong(entry) != 0;
  }

  /** Tells whether what a page held before these changes is gone, apart from a clearing. */
  boolean drops(long page) {
    long entry = entry(page);
    return entry != NO_ENTRY && (arena.getInt(entry + FLAGS) & DROPPED) != 0;
  }

  /** Copies a page's lines over what it held before. */
  void overlay(long page, byte[] bytes) {
    long entry = entry(page);
    if (entry == NO_ENTRY) {
      return;
    }
    int index = arena.getInt(entry + INDEX);
    if ((arena.getInt(entry + FLAGS) & WHOLE) != 0) {
      long position = (long) index << LINE_BITS;
      arena.buffer(position).get(Arena.offset(position), bytes);
      return;
    }
    for (long lines = arena.getLong(entry); lines != 0; lines &= lines - 1) {
      int line = Long.numberOfTrailingZeros(lines);
      long position = position(index, line);
      arena.buffer(position).get(Arena.offset(position), bytes, line << LINE_BITS, LINE_BYTES);
    }
  }

  void savepoint() {
    undoLog.savepoint();
    pagesAtSavepoint = pages;
    grewSinceSavepoint = false;
  }

  boolean canUndo() {
    return undoLog.canUndo();
  }

  void undo() {
    undoLog.undo();
    pages = pagesAtSavepoint;
    for (int branch = 0; grewSinceSavepoint && branch < directory.length; branch++) {
      int[] leaves = directory[branch];
      for (int leaf = 0; leaves != null && leaf < NODE_ENTRIES; leaf++) {
        if ((leaves[leaf] - 1L) << LINE_BITS >= arena.top()) {
          leaves[leaf] = 0;
        }
      }
    }
    grewSinceSavepoint = false;
  }

  /** Says that nothing more will change, so that another thread may read it all. */
  void freeze() {
    undoLog.abandon();
  }

  void release() {
    undoLog.abandon();
    arena.release();
    directory = new int[0][];
  }
}
