package dev.steadymap.reference;

import dev.steadymap.reference.internal.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The papers' machine: an array of 64-bit words. A <em>step</em> is one word read or written.
 * Registers, arithmetic and evaluating a hash function are free. Every structure keeps its entries
 * here, so its time, its space and its block transfers are all counted in this one place.
 *
 * <p>Its allocator keeps a free list for each block size and never merges blocks, which suits
 * records of a few sizes. The multimap's arrays, which have many, are compacted by their owner.
 */
public final class Memory {
  /** The address of no block. */
  public static final int NIL = 0;

  private static final int PAGE_BITS = 12;
  private static final int PAGE_WORDS = 1 << PAGE_BITS;

  private final Map<Integer, FreeList> freeBySize = new HashMap<>();
  private long[][] pages = new long[2][];
  private int pageCount;
  private int top = NIL + 1;
  private long steps;
  private @Nullable IntConsumer observer;

  /** Creates an empty memory. */
  public Memory() {}

  /** Reads a word, in one step. */
  public long read(int address) {
    touch(address);
    return pages[address >>> PAGE_BITS][address & (PAGE_WORDS - 1)];
  }

  /** Reads a word that holds an address or a count, in one step. */
  public int readInt(int address) {
    return (int) read(address);
  }

  /** Writes a word, in one step. */
  public void write(int address, long word) {
    touch(address);
    pages[address >>> PAGE_BITS][address & (PAGE_WORDS - 1)] = word;
  }

  /** Returns the address of a block of the given size, with arbitrary content. */
  public int allocate(long words) {
    Require.between("a block's words", words, 1, Integer.MAX_VALUE);
    FreeList free = freeBySize.get((int) words);
    if (free == null || free.first == NIL) {
      return extend(words);
    }
    int block = free.first;
    free.first = readInt(block);
    return block;
  }

  /** Returns a block of zeros. Clearing a reused block takes steps; new memory is zero already. */
  public int allocateZeroed(long words) {
    int used = top;
    int block = allocate(words);
    for (int i = 0; block < used && i < words; i++) {
      write(block + i, 0);
    }
    return block;
  }

  /** Gives back a block, with the size it was allocated with. */
  public void free(int block, int words) {
    FreeList free = freeBySize.computeIfAbsent(words, size -> new FreeList());
    write(block, free.first);
    free.first = block;
  }

  /** Returns the steps taken so far. */
  public long steps() {
    return steps;
  }

  /** Returns the words taken so far, including those on the free lists. */
  public long words() {
    return top - 1L;
  }

  /** Reports the address of every later step to {@code observer}, in place of any earlier one. */
  public void observe(IntConsumer observer) {
    this.observer = observer;
  }

  private void touch(int address) {
    steps++;
    if (observer != null) {
      observer.accept(address);
    }
  }

  private int extend(long words) {
    if (top + words > Integer.MAX_VALUE) {
      throw new IllegalStateException("the memory is limited to 2^31 words");
    }
    while ((long) pageCount << PAGE_BITS < top + words) {
      if (pageCount == pages.length) {
        pages = Arrays.copyOf(pages, 2 * pageCount);
      }
      pages[pageCount] = new long[PAGE_WORDS];
      pageCount++;
    }
    int block = top;
    top += (int) words;
    return block;
  }

  private static final class FreeList {
    int first = NIL;
  }
}
