package dev.steadymap.store.internal.space;

/** What some words of an arena held, so that they can be put back. */
final class UndoLog {
  /** The log may take this part of the budget. */
  static final int BUDGET_DIVISOR = 16;

  private static final int RECORD_BYTES = 2 * Long.BYTES;

  private final Memory memory;
  private final Arena subject;
  private final Arena records;
  private long mostBytes;

  /** The top of the subject at the savepoint, or -1 if there is no way back. */
  private long mark = -1;

  UndoLog(Memory memory, Arena subject) {
    this.memory = memory;
    this.subject = subject;
    this.records = new Arena(memory);
  }

  void savepoint() {
    mark = subject.top();
    records.cutBackTo(0);
  }

  boolean canUndo() {
    return mark >= 0;
  }

  /** Notes the word at a position, before it changes. */
  void save(long position) {
    if (position >= mark) {
      return;
    }
    if (records.top() >= mostBytes) {
      mostBytes = memory.budget() / BUDGET_DIVISOR;
      if (records.top() >= mostBytes) {
        abandon();
        return;
      }
    }
    long record = records.allocate(RECORD_BYTES);
    records.putLong(record, position);
    records.putLong(record + Long.BYTES, subject.getLong(position));
  }

  /** Returns the subject to the savepoint. */
  void undo() {
    for (long record = records.top() - RECORD_BYTES; record >= 0; record -= RECORD_BYTES) {
      subject.putLong(records.getLong(record), records.getLong(record + Long.BYTES));
    }
    subject.cutBackTo(mark);
    savepoint();
  }

  void abandon() {
    mark = -1;
    records.release();
  }
}
