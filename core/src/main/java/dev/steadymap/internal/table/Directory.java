package dev.steadymap.internal.table;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Names the page for each address, by its low bits. It is never larger than a page: once it has
 * 8,192 entries, an entry that must tell more pages apart gets a directory of its own. So keys
 * aimed at one address can deepen only a small one. A null entry is a page not yet made.
 *
 * <p>Beside each entry stand the arrays of its page, if that is a {@link PlainPage plain} one.
 */
final class Directory implements Node {
  private static final int TOP_BITS = 13;
  private static final Object[][] NO_OBJECTS = {};
  private static final LongBuffer[] NO_BUFFERS = {};

  /** The bits of the address that the level above has used. */
  private final int skipped;

  private @Nullable Node[] entries;
  private long[] @Nullable [] plainPages;

  /** Only in a table of objects. */
  private @Nullable Object[] @Nullable [] plainObjects = NO_OBJECTS;

  /** Only in a table off the heap. */
  private @Nullable LongBuffer[] plainBuffers = NO_BUFFERS;

  private Directory(@Nullable Node only, int skipped, Page sample) {
    this.skipped = skipped;
    entries = new Node[] {only};
    plainPages = new long[][] {null};
    plainObjects = sample instanceof ObjectPage ? new Object[1][] : NO_OBJECTS;
    plainBuffers = sample instanceof DirectPage ? new LongBuffer[1] : NO_BUFFERS;
    set(0, only);
  }

  /** Returns a word's page under a root, or null. It is typed loosely to save callers a cast. */
  static @Nullable Node pageOf(@Nullable Node root, long word) {
    if (!(root instanceof Directory top)) {
      return root;
    }
    Node node = top.entry(word, 0);
    return node instanceof Directory lower ? lower.entry(word, TOP_BITS) : node;
  }

  /** Gives a page its range, and returns the new root. If that throws, no lookup has changed. */
  static Node with(@Nullable Node root, Page page) {
    return with(root, page, 0);
  }

  private static Node with(@Nullable Node node, Page page, int skipped) {
    int depth = Prefix.depth(page.prefix()) - skipped;
    if (depth <= 0) {
      return page;
    }
    Directory directory = node instanceof Directory had ? had : new Directory(node, skipped, page);
    directory.put(page, depth);
    return directory;
  }

  /** Returns the page of a word whose page is plain. */
  @SuppressWarnings({"NullAway", "unchecked", "TypeParameterUnusedInFormals"})
  <P extends Page> P plainPageOf(long word) {
    return (P) entry(word, 0);
  }

  @Nullable LongBuffer[] plainBuffers() {
    return plainBuffers;
  }

  /** Returns the keys and values of a word whose page is a plain one of objects. */
  @SuppressWarnings("NullAway")
  @Nullable Object[] plainObjectsOf(long word) {
    @Nullable Object[] @Nullable [] all = plainObjects;
    return all[(int) (word >>> Prefix.SHIFT) & (all.length - 1)];
  }

  long[] @Nullable [] plainPages() {
    return plainPages;
  }

  /** Halves the levels above a word if their halves have become the same. */
  void narrow(long word) {
    if (entry(word, skipped) instanceof Directory lower) {
      lower.narrow(word);
      return;
    }
    int half = entries.length / 2;
    if (half > 1 && Arrays.equals(entries, 0, half, entries, half, 2 * half)) {
      resize(half);
    }
  }

  private @Nullable Node entry(long word, int skipped) {
    @Nullable Node[] all = entries;
    return all[(int) (word >>> (Prefix.SHIFT + skipped)) & (all.length - 1)];
  }

  private void put(Page page, int depth) {
    int own = Math.min(depth, TOP_BITS);
    int stride = 1 << own;
    if (stride > entries.length) {
      resize(stride);
    }
    int first = (page.prefix() >>> skipped) & (stride - 1);
    Node node = depth > own ? with(entries[first], page, TOP_BITS) : page;
    for (int index = first; index < entries.length; index += stride) {
      set(index, node);
    }
  }

  private void set(int index, @Nullable Node node) {
    entries[index] = node;
    Page plain = node instanceof Page page && PlainPage.isPlain(page) ? page : null;
    plainPages[index] = plain == null || plain instanceof DirectPage ? null : plain.words;
    if (plainObjects.length > 0) {
      plainObjects[index] = plain == null ? null : ((ObjectPage) plain).objects();
    }
    if (plainBuffers.length > 0) {
      plainBuffers[index] = plain == null ? null : ((DirectPage) plain).buffer();
    }
  }

  private void resize(int length) {
    @Nullable Node[] resized = repeated(entries, length);
    @Nullable Object[] @Nullable [] objects =
        plainObjects.length > 0 ? repeated(plainObjects, length) : NO_OBJECTS;
    @Nullable LongBuffer[] buffers =
        plainBuffers.length > 0 ? repeated(plainBuffers, length) : NO_BUFFERS;
    plainPages = repeated(plainPages, length);
    plainBuffers = buffers;
    plainObjects = objects;
    entries = resized;
  }

  private static <T extends @Nullable Object> T[] repeated(T[] old, int length) {
    T[] copy = Arrays.copyOf(old, length);
    for (int filled = old.length; filled < length; filled *= 2) {
      System.arraycopy(copy, 0, copy, filled, filled);
    }
    return copy;
  }
}
