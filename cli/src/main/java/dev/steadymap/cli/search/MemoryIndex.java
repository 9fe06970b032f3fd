package dev.steadymap.cli.search;

import dev.steadymap.SteadyLongMultimap;
import dev.steadymap.SteadyMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** An index that lasts for one run. */
public final class MemoryIndex extends InvertedIndex {
  private static final int NO_WORD = -1;

  // Words are numbered so that a put stores no reference, which the collector would have to track.
  private final SteadyMap<String, Integer> numbers = new SteadyMap<>();
  private final SteadyLongMultimap postings = new SteadyLongMultimap();
  private final List<String> paths = new ArrayList<>();
  private final Split split;
  private long documents;

  /** An empty index of documents of this kind. */
  public MemoryIndex(Split split) {
    this.split = split;
  }

  @Override
  public void update(FileWalk walk, Decoding decoding, FileScanner scanner) {
    for (SourceFile file : walk.files()) {
      int number = paths.size();
      paths.add(file.shown());
      documents +=
          scanner
              .scan(file, split, decoding, (word, line) -> timedPut(word, document(number, line)))
              .documents();
    }
  }

  @Override
  boolean put(String word, long document) {
    int number = numberOf(word);
    if (number == NO_WORD) {
      number = numbers.size();
      numbers.put(word, number);
    }
    return postings.put(number, document);
  }

  private int numberOf(String word) {
    return numbers.getOrDefault(word, NO_WORD);
  }

  @Override
  long count(String word) {
    return postings.count(numberOf(word));
  }

  @Override
  boolean contains(String word, long document) {
    return postings.containsEntry(numberOf(word), document);
  }

  @Override
  void forEachDocument(String word, LongConsumer action) {
    postings.forEachValue(numberOf(word), action);
  }

  @Override
  String pathOf(int file) {
    return paths.get(file);
  }

  @Override
  public Totals totals() {
    return new Totals(documents, postings.keyCount(), postings.size());
  }
}
