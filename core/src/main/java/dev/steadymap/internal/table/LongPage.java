package dev.steadymap.internal.table;

/**
 * A page whose slots follow its headers, each a word and perhaps a long value.
 *
 * <p>The probe is written once. A table calls it on a final subclass, so the compiler makes a copy
 * for each kind of memory. Callers pass {@code wide} as a constant for the same reason.
 */
abstract sealed class LongPage extends Page permits DirectPage, HeapPage, LongObjectPage {
  /** Any value will do. A slot that holds it is only found more slowly. */
  static final long UNLIKELY = 0x5EED_1E55;

  /** The logarithm of the longs in a slot: 0 or 1. */
  final byte wide;

  LongPage(long[] words, int slots, int wide) {
    super(words, slots);
    this.wide = (byte) wide;
  }

  static int longsFor(int slots, int wide) {
    return headerAt(bucketsFor(slots)) + (slots << wide);
  }

  final int indexOf(int slot, int wide) {
    return headerAt(buckets()) + (slot << wide);
  }

  /** Returns a word's slot if that is the first match at home, or else ABSENT or UNSURE. */
  final int probe(long word, int wide) {
    int home = home(word);
    long pattern = Header.pattern(word);
    long header = read(headerAt(home));
    long marks = Header.matches(header, pattern);
    if (marks == 0) {
      return Header.spills(header, pattern) == 0 ? ABSENT : UNSURE;
    }
    int slot = slotOf(home, marks);
    // The first read needs no header, so it fetches the bucket while the header is on its way.
    int early = indexOf((home << 3) + 1, wide) + wide;
    return read(early) != UNLIKELY && read(indexOf(slot, wide)) == word ? slot : UNSURE;
  }

  @Override
  final long word(int slot) {
    return load(indexOf(slot, wide));
  }

  @Override
  final void readWords(int bucket, long[] into) {
    int first = indexOf(bucket << 3, wide);
    for (int slot = 0; slot < BUCKET_SLOTS; slot++) {
      into[slot] = load(first + (slot << wide));
    }
  }

  final long value(int slot) {
    return read(indexOf(slot, 1) + 1);
  }

  final void setValue(int slot, long value) {
    write(indexOf(slot, 1) + 1, value);
  }

  final void setWord(int slot, int wide, long word) {
    write(indexOf(slot, wide), word);
  }
}
