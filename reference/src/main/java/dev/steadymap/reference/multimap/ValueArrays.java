package dev.steadymap.reference.multimap;

import dev.steadymap.reference.Memory;
import java.util.function.IntConsumer;

/**
 * The arrays A_k of a key's values, each named by the address of its header. Their sizes are powers
 * of two from 4 up. While one is being rebuilt, indices below the crossover are in the new array.
 *
 * <p>Amortized (2012, section 4), an array is copied at once: to twice its size when it is full,
 * and to half when a quarter full. De-amortized (section 4.1), it starts to double when it is half
 * full, and each update copies two values.
 *
 * <p>Choices: the paper leaves shrinking open. A de-amortized array starts to halve at one eighth,
 * since growth can end at one sixth. Reads copy nothing, and an update copies after its own access.
 */
final class ValueArrays {
  private static final int SMALLEST = 4;
  private static final int COPIES_PER_UPDATE = 2;

  private static final int COUNT = 0;
  private static final int CROSSOVER = 1;
  private static final int ARRAY = 2;
  private static final int NEW_ARRAY = 3;
  private static final int CREATED = 4;
  private static final int HEADER_WORDS = 5;

  private final Memory memory;
  private final SlidingBlocks blocks;
  private final boolean amortized;

  ValueArrays(Memory memory, boolean amortized) {
    this.memory = memory;
    this.blocks = new SlidingBlocks(memory);
    this.amortized = amortized;
  }

  int create(long time) {
    int header = memory.allocateZeroed(HEADER_WORDS);
    memory.write(header + ARRAY, blocks.allocate(SMALLEST));
    memory.write(header + CREATED, time);
    return header;
  }

  long created(int header) {
    return memory.read(header + CREATED);
  }

  int count(int header) {
    return memory.readInt(header + COUNT);
  }

  int get(int header, int index) {
    return blocks.get(arrayWith(header, index), index);
  }

  void set(int header, int index, int value) {
    blocks.set(arrayWith(header, index), index, value);
  }

  /** Adds a value at the end and returns its index. */
  int append(int header, int value) {
    int index = count(header);
    set(header, index, value);
    setCount(header, index + 1);
    return index;
  }

  void removeLast(int header) {
    setCount(header, count(header) - 1);
  }

  /** Scans the new array up to the crossover, and the old one from there. */
  void forEach(int header, IntConsumer action) {
    int count = count(header);
    int crossover = memory.readInt(header + CROSSOVER);
    int newArray = memory.readInt(header + NEW_ARRAY);
    int array = memory.readInt(header + ARRAY);
    for (int i = 0; i < count; i++) {
      action.accept(blocks.get(i < crossover ? newArray : array, i));
    }
  }

  void free(int header) {
    if (isRebuilding(header)) {
      blocks.free(memory.readInt(header + NEW_ARRAY));
    }
    blocks.free(memory.readInt(header + ARRAY));
    memory.free(header, HEADER_WORDS);
  }

  private int arrayWith(int header, int index) {
    boolean copied = index < memory.readInt(header + CROSSOVER);
    return memory.readInt(header + (copied ? NEW_ARRAY : ARRAY));
  }

  private boolean isRebuilding(int header) {
    return memory.readInt(header + NEW_ARRAY) != Memory.NIL;
  }

  /** Ends an update, with its share of the copying and of the allocator's work. */
  private void setCount(int header, int count) {
    memory.write(header + COUNT, count);
    if (isRebuilding(header) || startRebuilding(header, count)) {
      copy(header, count, amortized ? count : COPIES_PER_UPDATE);
    }
    blocks.sweepSome();
  }

  private boolean startRebuilding(int header, int count) {
    int size = blocks.size(memory.readInt(header + ARRAY));
    boolean grow = count >= (amortized ? size : size / 2);
    boolean shrink = size > SMALLEST && count <= (amortized ? size / 4 : size / 8);
    if (grow || shrink) {
      memory.write(header + NEW_ARRAY, blocks.allocate(grow ? 2 * size : size / 2));
    }
    return grow || shrink;
  }

  private void copy(int header, int count, int most) {
    int array = memory.readInt(header + ARRAY);
    int newArray = memory.readInt(header + NEW_ARRAY);
    int from = memory.readInt(header + CROSSOVER);
    int to = Math.min(count, from + most);
    for (int i = from; i < to; i++) {
      blocks.set(newArray, i, blocks.get(array, i));
    }
    if (to < count) {
      memory.write(header + CROSSOVER, to);
      return;
    }
    blocks.free(array);
    memory.write(header + ARRAY, newArray);
    memory.write(header + NEW_ARRAY, Memory.NIL);
    memory.write(header + CROSSOVER, 0);
  }
}
