package dev.steadymap.internal.views;

import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Walk;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A walk as a spliterator, which binds when first used and splits in halves, copying nothing. */
public abstract class WalkSpliterator<W extends Walk> {
  private static final int LEAST_TO_SPLIT = 32;

  private final Function<Slice, W> walks;
  private final LongSupplier size;
  private int traits;
  private Slice slice;
  private @Nullable W walk;
  private long estimate;
  private boolean started;

  private WalkSpliterator(Function<Slice, W> walks, LongSupplier size, int traits) {
    this.walks = walks;
    this.size = size;
    this.traits = traits | Spliterator.SIZED;
    slice = Slice.WHOLE;
  }

  /** Takes the first half of another's slice. */
  private WalkSpliterator(WalkSpliterator<W> whole) {
    walks = whole.walks;
    size = whole.size;
    whole.traits &= ~Spliterator.SIZED;
    traits = whole.traits;
    slice = whole.slice.firstHalf();
    whole.slice = whole.slice.secondHalf();
    estimate = whole.estimate / 2;
    whole.estimate -= estimate;
    walk = walks.apply(slice);
    whole.walk = walks.apply(whole.slice);
  }

  /** Returns a spliterator of what a reader makes of each step. */
  public static <W extends Walk, T extends @Nullable Object> Spliterator<T> of(
      Function<Slice, W> walks, LongSupplier size, int traits, Function<W, T> reader) {
    return new OfObjects<>(walks, size, traits, reader);
  }

  /** Returns a spliterator that does not box. */
  public static <W extends Walk> Spliterator.OfLong ofLongs(
      Function<Slice, W> walks, LongSupplier size, int traits, ToLongFunction<W> reader) {
    return new OfLongs<>(walks, size, traits | Spliterator.NONNULL, reader);
  }

  public static LongStream stream(Spliterator.OfLong longs) {
    return StreamSupport.longStream(longs, false);
  }

  public final long estimateSize() {
    bound();
    return estimate;
  }

  public final int characteristics() {
    return traits;
  }

  final boolean canSplit() {
    bound().requireUnchanged();
    return !started && estimate >= LEAST_TO_SPLIT && slice.canSplit() && bound().canRestart();
  }

  final boolean advance() {
    started = true;
    boolean advanced = bound().advance();
    estimate = advanced ? Math.max(0, estimate - 1) : 0;
    return advanced;
  }

  final W bound() {
    if (walk == null) {
      walk = walks.apply(slice);
      estimate = size.getAsLong();
    }
    return walk;
  }

  private static final class OfObjects<W extends Walk, T extends @Nullable Object>
      extends WalkSpliterator<W> implements Spliterator<T> {
    private final Function<W, T> reader;

    OfObjects(Function<Slice, W> walks, LongSupplier size, int traits, Function<W, T> reader) {
      super(walks, size, traits);
      this.reader = reader;
    }

    OfObjects(OfObjects<W, T> whole) {
      super(whole);
      reader = whole.reader;
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
      Objects.requireNonNull(action);
      boolean advanced = advance();
      if (advanced) {
        action.accept(reader.apply(bound()));
      }
      return advanced;
    }

    @Override
    public @Nullable Spliterator<T> trySplit() {
      return canSplit() ? new OfObjects<>(this) : null;
    }
  }

  private static final class OfLongs<W extends Walk> extends WalkSpliterator<W>
      implements Spliterator.OfLong {
    private final ToLongFunction<W> reader;

    OfLongs(Function<Slice, W> walks, LongSupplier size, int traits, ToLongFunction<W> reader) {
      super(walks, size, traits);
      this.reader = reader;
    }

    OfLongs(OfLongs<W> whole) {
      super(whole);
      reader = whole.reader;
    }

    @Override
    public boolean tryAdvance(LongConsumer action) {
      Objects.requireNonNull(action);
      boolean advanced = advance();
      if (advanced) {
        action.accept(reader.applyAsLong(bound()));
      }
      return advanced;
    }

    @Override
    public Spliterator.@Nullable OfLong trySplit() {
      return canSplit() ? new OfLongs<>(this) : null;
    }
  }
}
