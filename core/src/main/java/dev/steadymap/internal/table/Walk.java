package dev.steadymap.internal.table;

/** One pass over a collection or a slice of it, which fails fast. Every iterator wraps one. */
public interface Walk {
  /** Tells whether {@link #advance} would succeed. Only a walk of the whole knows. */
  boolean hasNext();

  /** Goes to the next element. Returns false if there is none. */
  boolean advance();

  /** Removes the current element. */
  void remove();

  /** Throws if the collection has been changed by other means. */
  void requireUnchanged();

  /** Tells whether a new walk of the same slice would have the same elements. A trim ends that. */
  boolean canRestart();
}
