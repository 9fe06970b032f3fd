package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import dev.steadymap.reference.bins.BinLayout;
import dev.steadymap.reference.bins.BinnedDictionary;
import dev.steadymap.reference.bins.QHeapTable;
import dev.steadymap.reference.cuckoo.ClassicCuckoo;
import dev.steadymap.reference.cuckoo.NestedCuckoo;
import dev.steadymap.reference.cuckoo.NestedCuckoo.Construction;
import dev.steadymap.reference.cuckoo.StashCuckoo;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** The dictionaries, with the constants that the experiments use. */
enum NamedDictionary {
  CLASSIC,
  /** The classic table, not told n in advance. */
  CLASSIC_GROWING,
  STASH,
  NESTED_LIST,
  NESTED_ATOMIC,
  BACKYARD,
  Q_HEAPS,
  BINS_Q_HEAPS;

  private static final int STASH_LIMIT = 4;

  Dictionary create(Memory memory, int keys, double epsilon, RandomGenerator random) {
    return create(memory, keys, epsilon, new FullyRandom(), random);
  }

  Dictionary create(
      Memory memory, int keys, double epsilon, HashFamily family, RandomGenerator random) {
    int alpha = NestedCuckoo.DEFAULT_ALPHA;
    return switch (this) {
      case CLASSIC -> new ClassicCuckoo(memory, keys, family, random);
      case CLASSIC_GROWING -> new ClassicCuckoo(memory, 1, family, random);
      case STASH ->
          new StashCuckoo(
              memory, (int) Math.ceil((1 + epsilon) * keys), STASH_LIMIT, family, random);
      case NESTED_LIST ->
          new NestedCuckoo(memory, keys, epsilon, alpha, Construction.LIST, family, random);
      case NESTED_ATOMIC ->
          new NestedCuckoo(memory, keys, epsilon, alpha, Construction.ATOMIC_STASH, family, random);
      case BACKYARD ->
          BinnedDictionary.backyard(memory, BinLayout.of(keys, epsilon), family, random);
      case Q_HEAPS -> new QHeapTable(memory, keys, family, random);
      case BINS_Q_HEAPS ->
          BinnedDictionary.overQHeaps(memory, BinLayout.of(keys, epsilon), family, random);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
