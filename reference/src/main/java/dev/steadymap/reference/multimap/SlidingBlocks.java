package dev.steadymap.reference.multimap;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.internal.Links;

/**
 * The allocator that the multimap assumes (2012, section 4): blocks of any size, in constant time
 * and in space linear in the most that was ever in use. A block is named by a handle, and moves. It
 * has to: if blocks stay put, a few survivors of each size can pin n log n words, however well the
 * free ones are merged.
 *
 * <p>A new block goes on top. A sweep passes over the blocks from the bottom, again and again, and
 * slides each down onto the one before it; when it reaches the last, the top comes down. Visiting a
 * block and copying a word that has been written are one unit of work each. An update of the
 * multimap adds at most four units and does eight. So a sweep ends within O(n) updates, and in that
 * time the top rises by O(n).
 */
final class SlidingBlocks {
  private static final int UNITS_PER_UPDATE = 8;

  // A handle. The handles are listed in the order of their offsets.
  private static final int OFFSET = Links.WORDS;
  private static final int SIZE = OFFSET + 1;
  private static final int WRITTEN = SIZE + 1;
  private static final int HANDLE_WORDS = WRITTEN + 1;

  private final Memory memory;
  private final Links links;
  private final Extents extents;
  private final int list;
  private int top;

  // The sweep: the block in hand, how many of its words have moved, and where they have moved to.
  private int sliding = Memory.NIL;
  private int moved;
  private int target;

  SlidingBlocks(Memory memory) {
    this.memory = memory;
    this.links = new Links(memory);
    this.extents = new Extents(memory);
    this.list = memory.allocateZeroed(1);
  }

  /** Returns the handle of a new block, whose words are to be first written in ascending order. */
  int allocate(int size) {
    int offset = lowestOffset(top, size);
    extents.cover((long) offset + size);
    top = offset + size;
    int block = memory.allocate(HANDLE_WORDS);
    memory.write(block + OFFSET, offset);
    memory.write(block + SIZE, size);
    memory.write(block + WRITTEN, 0);
    links.addLast(list, block);
    return block;
  }

  void free(int block) {
    if (block == sliding) {
      takeUp(links.after(list, block), target);
    }
    links.remove(list, block);
    memory.free(block, HANDLE_WORDS);
  }

  int size(int block) {
    return memory.readInt(block + SIZE);
  }

  int get(int block, int index) {
    return memory.readInt(address(block, index));
  }

  void set(int block, int index, int value) {
    memory.write(address(block, index), value);
    if (index == memory.readInt(block + WRITTEN)) {
      memory.write(block + WRITTEN, index + 1L);
    }
  }

  /** Does one update's share of the sweep. */
  void sweepSome() {
    if (sliding == Memory.NIL) {
      takeUp(links.first(list), 0);
    }
    for (int unit = 0; unit < UNITS_PER_UPDATE && sliding != Memory.NIL; unit++) {
      int offset = memory.readInt(sliding + OFFSET);
      if (offset != target && moved < memory.readInt(sliding + WRITTEN)) {
        memory.write(extents.address(target + moved), memory.read(extents.address(offset + moved)));
        moved++;
      } else {
        memory.write(sliding + OFFSET, target);
        takeUp(links.after(list, sliding), target + size(sliding));
      }
    }
  }

  /** Turns to the next block, or ends the sweep. Those before it lie below {@code packed}. */
  private void takeUp(int block, int packed) {
    sliding = block;
    moved = 0;
    if (block == Memory.NIL) {
      top = packed;
    } else {
      target = lowestOffset(packed, size(block));
    }
  }

  /** No block starts below its own size, so it spans few extents and is scanned in few pieces. */
  private static int lowestOffset(int firstFree, int size) {
    return Math.max(firstFree, size);
  }

  private int address(int block, int index) {
    boolean hasMoved = block == sliding && index < moved;
    return extents.address((hasMoved ? target : memory.readInt(block + OFFSET)) + index);
  }
}
