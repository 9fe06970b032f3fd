package dev.steadymap.store;

import dev.steadymap.store.internal.disk.Disk;
import dev.steadymap.store.internal.disk.Fault;
import dev.steadymap.store.internal.disk.MappedReads;
import dev.steadymap.store.internal.journal.Gate;
import dev.steadymap.store.internal.journal.Journal;
import dev.steadymap.store.internal.journal.ReadOnlyJournal;
import dev.steadymap.store.internal.journal.Settings;
import dev.steadymap.store.internal.journal.WritableJournal;
import dev.steadymap.store.internal.layout.Change;
import dev.steadymap.store.internal.layout.Shape;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands between threads and a journal, and puts the store's name on its failures.
 *
 * <p>Writers take turns through one lock, and shut readers out at a gate only while they change
 * memory. So reading goes on during a sync, a check or a compaction.
 */
final class Session {
  private final String name;
  private final ReentrantLock turn = new ReentrantLock();
  private final Gate gate = new Gate();
  private final Journal journal;
  private boolean closed;
  private int jumps;

  /** The first read of the mapped file that failed. Nothing read since then can be trusted. */
  private volatile @Nullable InternalError unreadable;

  Session(Disk disk, Shape shape, boolean readOnly, Settings settings) {
    this.name = "store ".concat(disk.toString());
    try {
      this.journal = open(disk, shape, readOnly, settings);
    } catch (Fault | InternalError e) {
      throw translate(e);
    }
  }

  private Journal open(Disk disk, Shape shape, boolean readOnly, Settings settings) {
    Journal opened = null;
    try {
      try {
        opened =
            readOnly
                ? ReadOnlyJournal.open(disk, shape, settings, gate)
                : WritableJournal.open(disk, shape, settings, gate);
        return opened;
      } finally {
        MappedReads.confirm();
      }
    } catch (InternalError e) {
      if (opened != null) {
        opened.abandon();
      }
      throw e;
    }
  }

  String name() {
    return name;
  }

  /** Counts the rollbacks and refreshes, after which positions mean something else. */
  int jumps() {
    return jumps;
  }

  boolean isReadOnly() {
    return journal instanceof ReadOnlyJournal;
  }

  <T extends @Nullable Object> T read(Function<Journal, T> reading) {
    gate.enter();
    try {
      beginReading();
      T result = confirmed(reading, journal);
      endReading();
      return result;
    } catch (Fault | InternalError e) {
      throw translate(e);
    } finally {
      gate.leave();
    }
  }

  /** Unlike other reads, a scan that returns has confirmed its own. */
  void forEachValue(byte[] key, Consumer<ByteBuffer> action) {
    gate.enter();
    try {
      beginReading();
      try {
        journal.contents().forEachValue(key, action);
      } catch (RuntimeException e) {
        MappedReads.confirm();
        throw e;
      }
      endReading();
    } catch (Fault | InternalError e) {
      throw translate(e);
    } finally {
      gate.leave();
    }
  }

  private void beginReading() {
    requireUsable();
    journal.requireSound();
  }

  private void endReading() {
    if (isReadOnly()) {
      journal.requireSound();
    }
  }

  private static <J, T extends @Nullable Object> T confirmed(Function<J, T> step, J journal) {
    try {
      return step.apply(journal);
    } finally {
      MappedReads.confirm();
    }
  }

  long update(Change change, byte[] key, byte[] value) {
    takeTurn();
    try {
      return writable().update(change, key, value);
    } catch (Fault | InternalError e) {
      throw translate(e);
    } finally {
      turn.unlock();
    }
  }

  <T extends @Nullable Object> T write(Function<WritableJournal, T> writing) {
    return inTurn(any -> writing.apply(writable()));
  }

  /** Takes a step that no update overlaps, while readers go on. */
  private <T extends @Nullable Object> T inTurn(Function<Journal, T> step) {
    takeTurn();
    try {
      requireUsable();
      return confirmed(step, journal);
    } catch (Fault | InternalError e) {
      throw translate(e);
    } finally {
      turn.unlock();
    }
  }

  void rollback() {
    write(
        writer -> {
          gate.shut();
          try {
            jumps += confirmed(WritableJournal::rollback, writer) ? 1 : 0;
            return writer;
          } finally {
            gate.open();
          }
        });
  }

  boolean refresh() {
    return inTurn(any -> any instanceof ReadOnlyJournal reader && reader.refresh(() -> jumps++));
  }

  void check() {
    inTurn(
        any -> {
          any.requireSound();
          any.check();
          return any;
        });
  }

  /** A writer's backup takes no turn, so that updates go on. */
  void backup(Disk target) {
    if (journal instanceof WritableJournal writer) {
      gate.enter();
      try {
        requireUsable();
      } finally {
        gate.leave();
      }
      copy(target, writer::backup);
    } else {
      inTurn(reader -> copy(target, ((ReadOnlyJournal) reader)::backup));
    }
  }

  private Disk copy(Disk target, Consumer<Disk> copying) {
    try {
      try {
        copying.accept(target);
        return target;
      } finally {
        MappedReads.confirm();
      }
    } catch (Fault e) {
      throw translate(
          new Fault(e.kind(), "cannot back up to " + target + ": " + e.getMessage(), e));
    } catch (InternalError e) {
      throw translate(e);
    }
  }

  void close() {
    takeTurn();
    gate.shut();
    try {
      if (closed) {
        return;
      }
      closed = true;
      boolean dropped = journal instanceof WritableJournal writer && writer.hasPendingChanges();
      try {
        if (unreadable == null) {
          journal.close();
        } else {
          journal.abandon();
        }
      } finally {
        MappedReads.confirm();
      }
      if (dropped) {
        throw new IllegalStateException(
            name + " was closed with uncommitted changes, which were rolled back");
      }
    } catch (Fault | InternalError e) {
      throw translate(e);
    } finally {
      gate.open();
      turn.unlock();
    }
  }

  private void takeTurn() {
    if (gate.isInside()) {
      throw new IllegalStateException(name + " can only be read from inside forEachValue");
    }
    turn.lock();
  }

  private WritableJournal writable() {
    requireUsable();
    if (journal instanceof WritableJournal writer) {
      return writer;
    }
    throw new UnsupportedOperationException(name + " is open read-only");
  }

  private void requireUsable() {
    if (closed) {
      throw new IllegalStateException(name + " is closed");
    }
    InternalError cause = unreadable;
    if (cause != null) {
      throw translate(cause);
    }
  }

  /** The JVM reports a failed access to a mapped file as an {@link InternalError}. */
  private StoreException translate(Throwable failure) {
    if (failure instanceof Fault fault) {
      StoreException.Reason reason = StoreException.Reason.valueOf(fault.kind().name());
      return new StoreException(reason, name + ": " + fault.getMessage(), fault);
    }
    unreadable = (InternalError) failure;
    return new StoreException(
        StoreException.Reason.IO,
        name + ": cannot reach the data file: it was cut short, or the disk failed",
        failure);
  }
}
