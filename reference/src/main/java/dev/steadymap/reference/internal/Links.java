package dev.steadymap.reference.internal;

import dev.steadymap.reference.Memory;

/**
 * Doubly linked lists in memory. A record starts with its two links. A list is the address of one
 * word that points to its first record; the links form a ring, so that word reaches both ends.
 */
public final class Links {
  /** The words that the links take at the start of a record. */
  public static final int WORDS = 2;

  private static final int PREVIOUS = 0;
  private static final int NEXT = 1;

  private final Memory memory;

  /** Works on lists in the given memory. */
  public Links(Memory memory) {
    this.memory = memory;
  }

  /** Returns the first record, or {@link Memory#NIL}. */
  public int first(int list) {
    return memory.readInt(list);
  }

  /** Returns the next record, or {@link Memory#NIL} after the last. */
  public int after(int list, int record) {
    int next = memory.readInt(record + NEXT);
    return next == first(list) ? Memory.NIL : next;
  }

  /** Links a record at the front. */
  public void addFirst(int list, int record) {
    addLast(list, record);
    memory.write(list, record);
  }

  /** Links a record at the back. */
  public void addLast(int list, int record) {
    int first = first(list);
    if (first == Memory.NIL) {
      memory.write(list, record);
      join(record, record);
    } else {
      join(memory.readInt(first + PREVIOUS), record);
      join(record, first);
    }
  }

  /** Links at the back the whole ring that starts at {@code head}, which another list gives up. */
  public void addAll(int list, int head) {
    int first = first(list);
    if (first == Memory.NIL) {
      memory.write(list, head);
    } else {
      int tail = memory.readInt(head + PREVIOUS);
      join(memory.readInt(first + PREVIOUS), head);
      join(tail, first);
    }
  }

  /** Unlinks a record. */
  public void remove(int list, int record) {
    int next = memory.readInt(record + NEXT);
    join(memory.readInt(record + PREVIOUS), next);
    if (first(list) == record) {
      memory.write(list, next == record ? Memory.NIL : next);
    }
  }

  private void join(int left, int right) {
    memory.write(left + NEXT, right);
    memory.write(right + PREVIOUS, left);
  }
}
