package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.BRANCH;
import static dev.steadymap.store.internal.space.Geometry.LEAF;
import static dev.steadymap.store.internal.space.Geometry.LINE_BITS;
import static dev.steadymap.store.internal.space.Geometry.LINE_BYTES;
import static dev.steadymap.store.internal.space.Geometry.NODE_ENTRIES;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds each byte: in the active changes, else in the frozen ones, else in the file. Any number of
 * threads may read while none writes.
 *
 * <p>A <i>place</i> says where a line is until the next write: its position, counted in lines,
 * above which layer it is in. A <i>span</i> is a place above a flag for a page that lies all
 * together.
 */
public final class Layers {
  private static final int IN_FILE = 0;
  private static final int IN_ACTIVE = 1;
  private static final int IN_FROZEN = 2;
  private static final int IN_ZEROS = 3;
  private static final int LAYER_MASK = 3;
  private static final int LAYER_BITS = 2;

  private static final ByteBuffer ZEROS =
      ByteBuffer.allocateDirect(PAGE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private static final int PAGES_READ_AHEAD = 64;

  private final FrameFile file;
  private final Memory memory;
  private PageTable table;
  private BitSet tableFrames = new BitSet();
  private long tableBytes;
  private @Nullable Changes frozen;
  private Changes active;

  /** Places. One may be of a line that has since been copied, as long as the two are the same. */
  private final RecentLines recent = new RecentLines();

  public Layers(PageTable table, Memory memory) {
    this.file = table.file();
    this.table = table;
    this.memory = memory;
    this.active = new Changes(memory);
  }

  long place(long address) {
    long place = recent.get(address);
    return place != RecentLines.UNKNOWN ? place : lookUp(address);
  }

  private long lookUp(long address) {
    return OutOfLine.remember(this, address);
  }

  long remember(long address) {
    long place = placeIn(span(address));
    recent.put(address, place);
    return place;
  }

  /** Returns a span that serves for this many bytes, or for as many of them as lie together. */
  long span(long address, long bytes) {
    return (address & (LINE_BYTES - 1)) + bytes <= LINE_BYTES ? place(address) << 1 : span(address);
  }

  private long span(long address) {
    long found = active.find(address);
    if (found >= 0) {
      return span(found, IN_ACTIVE, found & 1);
    }
    long together = found == Changes.OTHER_LINES ? 0 : 1;
    if (frozen != null && found != Changes.ZEROS) {
      found = frozen.find(address);
      if (found >= 0) {
        return span(found, IN_FROZEN, together & found);
      }
      together = found == Changes.OTHER_LINES ? 0 : together;
    }
    long reference = found == Changes.ZEROS ? 0 : table.reference(address >>> PAGE_BITS);
    long within = address & (PAGE_BYTES - 1);
    return reference == 0
        ? span(within, IN_ZEROS, together)
        : span(file.resolve(reference) + within, IN_FILE, together);
  }

  private static long span(long position, int layer, long together) {
    return ((((position >>> LINE_BITS) << LAYER_BITS) | layer) << 1) | together;
  }

  static long placeIn(long span) {
    return span >>> 1;
  }

  private static boolean liesTogether(long span) {
    return (span & 1) != 0;
  }

  /** Returns how many bytes lie together from an address on. */
  static int reach(long span, long address) {
    int unit = liesTogether(span) ? PAGE_BYTES : LINE_BYTES;
    return unit - ((int) address & (unit - 1));
  }

  private static long position(long place, long address) {
    return ((place >>> LAYER_BITS) << LINE_BITS) | (address & (LINE_BYTES - 1));
  }

  ByteBuffer buffer(long place) {
    long position = position(place, 0);
    int layer = (int) place & LAYER_MASK;
    if (layer == IN_FILE) {
      return file.buffer(position);
    }
    if (layer == IN_ACTIVE) {
      return active.buffer(position);
    }
    return layer == IN_FROZEN ? Objects.requireNonNull(frozen).buffer(position) : ZEROS;
  }

  /** Returns where a byte is in the {@link #buffer} of its line's place. */
  static int offset(long place, long address) {
    long position = position(place, address);
    return (place & LAYER_MASK) == IN_FILE ? Windows.offset(position) : Arena.offset(position);
  }

  /** The word must lie in one line. */
  void putLong(long address, long word) {
    active.putLong(positionToWrite(address), word);
  }

  /** The bytes must lie in one line. */
  void put(long address, byte[] bytes, int offset, int length) {
    active.put(positionToWrite(address), bytes, offset, length);
  }

  private long positionToWrite(long address) {
    long place = recent.get(address);
    return position((place & LAYER_MASK) == IN_ACTIVE ? place : bringIn(address), address);
  }

  private long bringIn(long address) {
    return OutOfLine.own(this, address);
  }

  /** Brings a line into the active changes. A new page comes whole, since it will soon fill. */
  long own(long address) {
    long span = span(address);
    long place = placeIn(span);
    int layer = (int) place & LAYER_MASK;
    if (layer != IN_ACTIVE) {
      int at = offset(place, 0);
      long position;
      if (liesTogether(span) && (layer == IN_ZEROS || hasRoomForPages())) {
        int before = (int) address & (PAGE_BYTES - LINE_BYTES);
        position = active.addPage(address >>> PAGE_BITS, buffer(place), at - before) + before;
      } else {
        position = active.addLine(address, buffer(place), at);
      }
      place = placeIn(span(position, IN_ACTIVE, 0));
    }
    recent.put(address, place);
    return place;
  }

  /** A whole page spares each access a cache miss, but in a large store it would hasten flushes. */
  private boolean hasRoomForPages() {
    long budget = budget();
    return ((long) file.capacity() << PAGE_BITS) <= budget / 2
        && active.bytes() < (budget - frozenBytes()) / 4;
  }

  void drop(long firstPage, long pages) {
    for (long page = firstPage; page < firstPage + pages; page++) {
      if (holds(page)) {
        active.drop(page);
        recent.forgetPage(page);
      }
    }
  }

  private boolean holds(long page) {
    return active.hasLines(page)
        || (frozen != null && frozen.hasLines(page) && !hides(active, page))
        || visibleReference(page) != 0;
  }

  /** Returns the reference to a page's frame, unless a change has dropped what that holds. */
  private long visibleReference(long page) {
    return hides(active, page) || (frozen != null && hides(frozen, page))
        ? 0
        : table.reference(page);
  }

  private static boolean hides(Changes changes, long page) {
    return changes.isCleared() || changes.drops(page);
  }

  /** Reads from the disk, in runs, up to 256 KiB that are about to be used. */
  void readAhead(long address, long bytes) {
    long first = address >>> PAGE_BITS;
    long pages = Math.min(PAGES_READ_AHEAD, ((address + bytes - 1) >>> PAGE_BITS) - first + 1);
    long[] references = new long[(int) pages];
    for (int index = 0; index < pages; index++) {
      references[index] = visibleReference(first + index);
    }
    file.readAhead(references, references.length);
  }

  /** Returns a number that the bytes in use cannot exceed. */
  long capacity() {
    return (file.capacity() + active.pages() + (frozen == null ? 0 : frozen.pages())) << PAGE_BITS;
  }

  /** Makes every page read as zeros, in constant time. */
  public void clear() {
    active.clear();
    recent.forgetAll();
  }

  /** Marks the state that {@link #undo} returns to. */
  public void savepoint() {
    active.savepoint();
  }

  /** Tells whether there has been no freezing, clearing or great change since the savepoint. */
  public boolean canUndo() {
    return active.canUndo();
  }

  public void undo() {
    active.undo();
    recent.forgetAll();
  }

  public long activeBytes() {
    return active.bytes();
  }

  /** Returns what the active and the frozen changes may take together. */
  public long budget() {
    long budget = memory.budget();
    return budget - budget / UndoLog.BUDGET_DIVISOR;
  }

  public long frozenBytes() {
    return frozen == null ? 0 : frozen.bytes();
  }

  public boolean hasFrozen() {
    return frozen != null;
  }

  /**
   * Reads the page table's nodes, as it must before frames of it are reused. Returns its frames.
   */
  public BitSet takeInventory() {
    setTableFrames(table.inventory());
    return (BitSet) tableFrames.clone();
  }

  private void setTableFrames(BitSet frames) {
    tableFrames = frames;
    tableBytes = (long) frames.cardinality() << PAGE_BITS;
  }

  /** Returns the bytes in use as of the last flush, or of the inventory. */
  public long flushedBytes() {
    return tableBytes;
  }

  /** Freezes the active changes. There must be no frozen ones. */
  public void freeze() {
    Changes next = new Changes(memory);
    active.freeze();
    frozen = active;
    active = next;
    recent.forgetAll();
  }

  /** Returns a new attempt to write the frozen changes. */
  public Flush flush() {
    return new Flush(table, tableFrames, Objects.requireNonNull(frozen));
  }

  /** Reads from a flush's frames from now on, and lets go of the changes that it wrote. */
  public void adopt(Flush.Result result) {
    long[] written = result.written().toLongArray();
    file.extend(result.written().length());
    file.trust(written);
    table = result.table();
    setTableFrames(result.live());
    Objects.requireNonNull(frozen).release();
    frozen = null;
    recent.forgetAll();
    memory.trim();
  }

  /** Checks the checksum of every frame. */
  public void verify() {
    table.verify();
  }

  /** Reads every leaf. */
  public Usage usage() {
    int branches = Math.max(table.branches().length, active.branches());
    long end =
        Math.max(branches, frozen == null ? 0 : frozen.branches()) * Geometry.pagesAt(BRANCH);
    Usage.Counter counter = new Usage.Counter(PAGE_BYTES);
    for (long first = 0; first < end; first += NODE_ENTRIES) {
      if (table.leaf(first) != 0
          || active.touches(LEAF, first)
          || (frozen != null && frozen.touches(LEAF, first))) {
        counter.startLeaf();
        for (long page = first; page < first + NODE_ENTRIES; page++) {
          counter.page(holds(page), Reference.frame(visibleReference(page)));
        }
      }
    }
    return counter.total();
  }

  /** Lets go of all changes. No flush may be running. */
  public void release() {
    recent.forgetAll();
    active.release();
    if (frozen != null) {
      frozen.release();
    }
  }
}
