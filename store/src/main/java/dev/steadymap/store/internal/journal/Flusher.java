package dev.steadymap.store.internal.journal;

import dev.steadymap.store.internal.disk.Errand;
import dev.steadymap.store.internal.disk.Fault;
import dev.steadymap.store.internal.disk.MappedReads;
import dev.steadymap.store.internal.space.Flush;
import dev.steadymap.store.internal.space.Layers;
import java.util.BitSet;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an image's changes within their budget. It freezes them, has them written in the
 * background, and holds updates to the pace of that writing.
 */
final class Flusher {
  /** Shares of the budget. A commit comes first, so that the flush can be a checkpoint. */
  private static final double CHECKPOINT_SHARE = 0.7;

  private static final double SPILL_SHARE = 0.77;

  /** Shares of the room beside a flush: usable at its start, and earned as it goes. */
  private static final double HEAD_START = 0.3;

  private static final double EARNED = 0.5;

  private static final long SHORTEST_PAUSE_NANOS = 50_000;
  private static final long LONGEST_PAUSE_NANOS = 5_000_000;
  private static final long BYTES_BETWEEN_LOOKS = 256 << 10;

  private final Context context;
  private final Layers layers;
  private Supplier<BitSet> neededFrames = BitSet::new;
  private @Nullable Attempt attempt;
  private long quietBelow;
  private long lentBytes;

  /** What makes a flush a checkpoint. */
  record Sequel(Saved saved, boolean tight, Consumer<Flush.Result> publish) {}

  Flusher(Context context, Layers layers) {
    this.context = context;
    this.layers = layers;
  }

  /** Says where to learn, at the start of each flush, which frames checkpoints need. */
  void spare(Supplier<BitSet> frames) {
    neededFrames = frames;
  }

  /** Leaves a part of the budget to another image. */
  void lend(long bytes) {
    lentBytes = bytes;
  }

  private long budget() {
    long budget = layers.budget();
    return Math.max(budget / 4, budget - lentBytes);
  }

  /** Tells whether the changes are nearly enough to be spilled. */
  boolean wantsCheckpoint() {
    return layers.activeBytes() >= CHECKPOINT_SHARE * budget();
  }

  /**
   * Comes before each update. If the changes are at their budget and cannot be written, it throws.
   */
  void makeRoom() {
    if (layers.activeBytes() >= quietBelow) {
      attend();
    }
  }

  private void attend() {
    collect();
    long used = layers.activeBytes();
    if (layers.hasFrozen() && used >= budget() - layers.frozenBytes()) {
      finish();
    }
    long spillAt = (long) (SPILL_SHARE * budget());
    if (layers.hasFrozen()) {
      keepPace(used);
    } else if (used >= spillAt) {
      start(null);
    } else {
      quietBelow = Math.min(spillAt, used + BYTES_BETWEEN_LOOKS);
    }
  }

  /** The further updates are ahead of the flush, the longer each pauses. */
  private void keepPace(long used) {
    if (attempt != null && attempt.hasBegun()) {
      double room = (double) (budget() - layers.frozenBytes());
      double allowed = room * (HEAD_START + EARNED * attempt.flush.progress());
      if (used > allowed) {
        double ahead = Math.min(1, (used - allowed) / (room - allowed));
        LockSupport.parkNanos(SHORTEST_PAUSE_NANOS + (long) (ahead * LONGEST_PAUSE_NANOS));
      }
    }
  }

  /** Tells whether another flush can start. If the last one failed, it tries that again. */
  boolean isIdle() {
    collect();
    if (layers.hasFrozen() && attempt == null) {
      launch(null);
    }
    return !layers.hasFrozen();
  }

  /** Freezes the changes, and has them written. It must be idle. */
  void start(@Nullable Sequel sequel) {
    freeze();
    launch(sequel);
  }

  /** Does the same on this thread. If it throws, the sequel will never be published. */
  void run(@Nullable Sequel sequel) {
    freeze();
    attempt = new Attempt(sequel);
    conclude(attempt);
  }

  private void freeze() {
    quietBelow = 0;
    context.gate().alone(layers::freeze);
  }

  private void launch(@Nullable Sequel sequel) {
    attempt = new Attempt(sequel);
    context.settings().background().execute(attempt);
  }

  /** Sees the frozen changes written, if there are any. */
  void finish() {
    collect();
    if (layers.hasFrozen()) {
      if (attempt == null) {
        attempt = new Attempt(null);
      }
      conclude(attempt);
    }
  }

  private void collect() {
    if (attempt != null && attempt.isDone()) {
      settle();
    }
  }

  /** Waits for the flush that is running, if any, and only logs its failure. */
  void settle() {
    try {
      if (attempt != null) {
        conclude(attempt);
      }
    } catch (Fault e) {
      Fault.warn(context.disk(), "will write its changed pages later", e);
    }
  }

  private void conclude(Attempt ending) {
    attempt = null;
    Flush.Result result = outcome(ending);
    context.gate().alone(() -> layers.adopt(result));
  }

  private static Flush.Result outcome(Attempt ending) {
    try {
      return ending.finish();
    } catch (CompletionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof Fault fault) {
        throw new Fault(fault.kind(), String.valueOf(fault.getMessage()), fault);
      }
      throw new Fault(Fault.Kind.IO, "cannot write changed pages: " + cause, cause);
    }
  }

  /** Waits until no other thread uses the file or the changes. What it was writing is dropped. */
  void stop() {
    Attempt ending = attempt;
    attempt = null;
    try {
      if (ending != null) {
        outcome(ending);
      }
    } catch (Fault e) {
      Fault.warn(context.disk(), "stopped writing its changed pages", e);
    }
  }

  private final class Attempt extends Errand<Flush.Result> {
    private final Flush flush = layers.flush();
    private final @Nullable Sequel sequel;

    Attempt(@Nullable Sequel sequel) {
      this.sequel = sequel;
    }

    @Override
    protected Flush.Result perform() {
      try {
        if (sequel == null) {
          return flush.run(neededFrames.get(), null, false);
        }
        Flush.Result result = flush.run(neededFrames.get(), sequel.saved.encode(), sequel.tight);
        sequel.publish.accept(result);
        return result;
      } finally {
        MappedReads.confirm();
      }
    }
  }
}
