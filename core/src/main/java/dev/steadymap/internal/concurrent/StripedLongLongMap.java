package dev.steadymap.internal.concurrent;

import dev.steadymap.internal.table.LongMapTable;
import dev.steadymap.internal.table.Sizing;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Stripes of words with a long each. The inherited operations box, and those here do not. */
public final class StripedLongLongMap extends StripedWordMap<Long, LongMapTable> {
  public StripedLongLongMap(Sizing sizing, long seed) {
    super(new Stripes<>(sizing, share -> LongMapTable.of(share, seed)));
  }

  public long getLong(long word, long absent) {
    return lookUp(word, absent, false);
  }

  public boolean contains(long word) {
    return lookUp(word, 0, true) != 0;
  }

  /** Sets a word's value. Returns the previous one, or 0. */
  public long putLong(long word, long value) {
    Stripe<LongMapTable> stripe = lock(word);
    try {
      return stripe.table.put(word, value);
    } finally {
      stripe.unlock();
    }
  }

  /** Sets a word's value if it is present, or if it is absent. Returns the previous one, or 0. */
  public long putLongIf(boolean present, long word, long value) {
    Stripe<LongMapTable> stripe = lock(word);
    try {
      long old = stripe.table.get(word, 0);
      if (isPresent(stripe.table, word, old) == present) {
        stripe.table.put(word, value);
      }
      return old;
    } finally {
      stripe.unlock();
    }
  }

  /** Adds to a word's value, which starts at 0. Returns the previous value. */
  public long addTo(long word, long increment) {
    Stripe<LongMapTable> stripe = lock(word);
    try {
      return stripe.table.addTo(word, increment);
    } finally {
      stripe.unlock();
    }
  }

  /** Removes a word. Returns its value, or 0. */
  public long removeLong(long word) {
    Stripe<LongMapTable> stripe = lock(word);
    try {
      return stripe.table.remove(word);
    } finally {
      stripe.unlock();
    }
  }

  /** Removes a word if it has a value. Returns whether it did. */
  public boolean removeLong(long word, long expected) {
    Stripe<LongMapTable> stripe = lock(word);
    try {
      return stripe.table.get(word, ~expected) == expected && stripe.table.delete(word);
    } finally {
      stripe.unlock();
    }
  }

  /** Sets a word's value if it has the expected one. Returns whether it did. */
  public boolean replaceLong(long word, long expected, long value) {
    Stripe<LongMapTable> stripe = lock(word);
    try {
      boolean matches = stripe.table.get(word, ~expected) == expected;
      if (matches) {
        stripe.table.put(word, value);
      }
      return matches;
    } finally {
      stripe.unlock();
    }
  }

  /**
   * Stores a function of a word's value and an operand, and returns it. When merging, an absent
   * word just gets the operand. Otherwise the function is called only for an absent word.
   */
  public long computeLong(long word, boolean merging, long operand, LongBinaryOperator function) {
    long old;
    Reservation reservation;
    Stripe<LongMapTable> stripe = lock(word);
    try {
      old = stripe.table.get(word, 0);
      boolean present = isPresent(stripe.table, word, old);
      if (present && !merging) {
        return old;
      }
      if (!present && merging) {
        stripe.table.put(word, operand);
        return operand;
      }
      reservation = stripe.reserve(word, null, present);
    } finally {
      stripe.unlock();
    }
    try {
      long value = function.applyAsLong(old, operand);
      stripe.lock();
      try {
        if (stripe.redeem(reservation)) {
          stripe.table.put(word, value);
        }
      } finally {
        stripe.unlock();
      }
      return value;
    } finally {
      stripe.release(reservation);
    }
  }

  @Override
  public Long value(Scan scan) {
    return scan.longValue();
  }

  @Override
  @Nullable Long read(LongMapTable table, long word, @Nullable Object key) {
    long value = table.get(word, 0);
    return isPresent(table, word, value) ? value : null;
  }

  @Override
  @Nullable Long write(LongMapTable table, long word, @Nullable Object key, @Nullable Long value) {
    Long old = read(table, word, key);
    if (value == null) {
      table.remove(word);
    } else {
      table.put(word, value);
    }
    return old;
  }

  @Override
  boolean isSame(@Nullable Object seen, @Nullable Object found) {
    return Objects.equals(seen, found);
  }

  /** Returns a word's value, or 1 if only its presence matters. */
  private long lookUp(long word, long absent, boolean presence) {
    Stripe<LongMapTable> stripe = stripes.find(word);
    for (int tries = 0; stripe != null; tries++) {
      long stamp = stripe.beginRead(tries);
      try {
        LongMapTable table = stripe.table;
        long value = !presence ? table.get(word, absent) : table.contains(word) ? 1 : absent;
        if (stripe.validate(stamp)) {
          return value;
        }
      } catch (RuntimeException perhapsTorn) {
        if (stripe.validate(stamp)) {
          throw perhapsTorn;
        }
      } finally {
        stripe.endRead(stamp);
      }
    }
    return absent;
  }

  private Stripe<LongMapTable> lock(long word) {
    Stripe<LongMapTable> stripe = stripes.open(word);
    stripe.lockKey(word, null);
    return stripe;
  }

  /** Only a value of 0 leaves it in doubt. */
  private static boolean isPresent(LongMapTable table, long word, long found) {
    return found != 0 || table.contains(word);
  }
}
