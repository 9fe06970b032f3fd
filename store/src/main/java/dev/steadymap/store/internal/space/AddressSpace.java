package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.LINE_BYTES;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Little-endian bytes at logical addresses. A page reads as zeros, and takes no room, until it is
 * written. Any number of threads may read while none writes.
 */
public final class AddressSpace {
  /** How much of a long read is asked of the disk at once. */
  public static final int RUN_BYTES = 128 << 10;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int LAST_WORD = LINE_BYTES - Long.BYTES;

  private final Layers layers;
  private final @Nullable AccessObserver observer;

  public AddressSpace(Layers layers, @Nullable AccessObserver observer) {
    this.layers = layers;
    this.observer = observer;
  }

  /** Returns a number that the bytes in use cannot exceed. */
  public long capacity() {
    return layers.capacity();
  }

  private void observe(long address, int length) {
    if (observer != null) {
      observer.touched(address, length);
    }
  }

  private static int withinLine(long address) {
    return (int) address & (LINE_BYTES - 1);
  }

  public long getLong(long address) {
    if (withinLine(address) <= LAST_WORD) {
      return getWithinLine(address);
    }
    int shift = ((int) address & (Long.BYTES - 1)) * Byte.SIZE;
    long first = address & -Long.BYTES;
    return getWithinLine(first) >>> shift | getWithinLine(first + Long.BYTES) << -shift;
  }

  private long getWithinLine(long address) {
    observe(address, Long.BYTES);
    long place = layers.place(address);
    return layers.buffer(place).getLong(Layers.offset(place, address));
  }

  public void putLong(long address, long word) {
    if (withinLine(address) <= LAST_WORD) {
      observe(address, Long.BYTES);
      layers.putLong(address, word);
    } else {
      byte[] bytes = new byte[Long.BYTES];
      LONGS.set(bytes, 0, word);
      write(address, bytes, 0, Long.BYTES);
    }
  }

  /**
   * Searches from an address to the end of its line for a word that is {@code sought} under the
   * mask. Returns its address, or -1.
   */
  public long matchInLine(long address, int stride, long sought, long mask) {
    int bytes = LINE_BYTES - withinLine(address);
    observe(address, bytes);
    long place = layers.place(address);
    ByteBuffer buffer = layers.buffer(place);
    int start = Layers.offset(place, address);
    for (int step = 0; step < bytes; step += stride) {
      if ((buffer.getLong(start + step) & mask) == sought) {
        return address + step;
      }
    }
    return -1;
  }

  /**
   * Searches words a stride apart, below {@code end}, for one that is {@code sought}, or is {@code
   * partial} under the mask. Returns its address, or -1.
   */
  public long search(long address, long end, int stride, long sought, long partial, long mask) {
    long at = address;
    while (at < end) {
      long span = layers.span(at, end - at);
      long place = Layers.placeIn(span);
      ByteBuffer buffer = layers.buffer(place);
      long origin = at - Layers.offset(place, at);
      long together = at + Layers.reach(span, at);
      observe(at, (int) (Math.min(end, together) - at));
      for (; at < Math.min(end, together); at += stride) {
        long word = at + Long.BYTES <= together ? buffer.getLong((int) (at - origin)) : getLong(at);
        if (word == sought || (word & mask) == partial) {
          return at;
        }
      }
    }
    return -1;
  }

  public byte[] read(long address, int length) {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; done += RUN_BYTES) {
      int piece = Math.min(length - done, RUN_BYTES);
      readAhead(address + done, piece);
      read(address + done, bytes, done, piece);
    }
    return bytes;
  }

  public void read(long address, byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      long at = address + done;
      long span = layers.span(at, length - done);
      long place = Layers.placeIn(span);
      int piece = Math.min(length - done, Layers.reach(span, at));
      observe(at, piece);
      layers.buffer(place).get(Layers.offset(place, at), into, offset + done, piece);
      done += piece;
    }
  }

  /** Says that up to {@link #RUN_BYTES} are about to be read. */
  public void readAhead(long address, long length) {
    if (length > PAGE_BYTES) {
      layers.readAhead(address, length);
    }
  }

  public void write(long address, byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      int piece = Math.min(length - done, LINE_BYTES - withinLine(address + done));
      observe(address + done, piece);
      layers.put(address + done, bytes, offset + done, piece);
      done += piece;
    }
  }

  /** Compares whole words, and so may read up to 7 bytes past an array shorter than a word. */
  public boolean matches(long address, byte[] bytes) {
    int last = bytes.length - Long.BYTES;
    if (last < 0) {
      long word = bytes.length == 0 ? 0 : getLong(address);
      for (byte expected : bytes) {
        if ((byte) word != expected) {
          return false;
        }
        word >>>= Byte.SIZE;
      }
      return true;
    }
    if (bytes.length > LINE_BYTES) {
      return matchesLong(address, bytes);
    }
    for (int at = 0; at < last; at += Long.BYTES) {
      if (getLong(address + at) != (long) LONGS.get(bytes, at)) {
        return false;
      }
    }
    return getLong(address + last) == (long) LONGS.get(bytes, last);
  }

  private boolean matchesLong(long address, byte[] bytes) {
    for (int done = 0; done < bytes.length; done += RUN_BYTES) {
      int piece = Math.min(bytes.length - done, RUN_BYTES);
      if (!Arrays.equals(read(address + done, piece), 0, piece, bytes, done, done + piece)) {
        return false;
      }
    }
    return true;
  }

  /** Gives back whole pages, which read as zeros again. */
  public void release(long address, long bytes) {
    layers.drop(address >>> PAGE_BITS, bytes >>> PAGE_BITS);
  }
}
