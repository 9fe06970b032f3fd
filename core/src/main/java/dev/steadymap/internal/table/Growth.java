package dev.steadymap.internal.table;

import dev.steadymap.internal.hash.Mix;
import org.jspecify.annotations.Nullable;

/** Chooses the rebuild for a page that is full, crowded or thin, and makes its targets. */
final class Growth {
  /** A page that is crowded below this load needs another salt, not more room. */
  private static final double ROOMY = 0.85;

  /** A page that is still this full has had splits that left nearly everything on one side. */
  private static final double LOPSIDED = 0.93;

  private Growth() {}

  /** Returns the rebuild for a full or crowded page, or null if it can grow no further. */
  static @Nullable Rebuild grow(Pages pages, Page page, long word) {
    Sizing sizing = pages.sizing();
    int salt = freshSalt(page, word);
    if (page.isCrowded() && page.count() < ROOMY * page.slots()) {
      return resize(pages, page, page.buckets(), salt);
    }
    int buckets = sizing.grown(page.prefix(), page.buckets(), page.count());
    if (!sizing.splitsAt(buckets) || Prefix.depth(page.prefix()) == Prefix.MOST_DEPTH) {
      buckets = Math.min(buckets, Sizing.MOST_BUCKETS);
      return buckets > page.buckets() ? resize(pages, page, buckets, salt) : null;
    }
    if (!sizing.isFullSize(page.buckets()) || page.count() > LOPSIDED * page.slots() + 2) {
      return splitToFit(pages, page, salt);
    }
    boolean plain = !page.isCrowded() && page.salt() == Page.PLAIN_SALT;
    return plain ? splitInPlace(pages, page) : splitAfresh(pages, page, salt);
  }

  /** Returns the rebuild for a thin page, or null if there is none. No other may be under way. */
  static @Nullable Rebuild shrink(Pages pages, Page page, long word) {
    Sizing sizing = pages.sizing();
    int salt = freshSalt(page, word);
    if (Prefix.depth(page.prefix()) > sizing.expectedDepth()) {
      Rebuild merge = merge(pages, Prefix.parent(page.prefix()), salt);
      if (merge != null) {
        return merge;
      }
    }
    int buckets = sizing.fitting(page.prefix(), page.count(), updatesToSweep(page));
    return buckets < page.buckets() ? resize(pages, page, buckets, salt) : null;
  }

  private static Rebuild resize(Pages pages, Page page, int buckets, int salt) {
    Page target = target(pages, page, page.prefix(), buckets, salt);
    return new Rebuild(page.prefix(), page, page, target, target);
  }

  /** The twin has the same salt and size, so the sweep reads and writes in order. */
  private static Rebuild splitInPlace(Pages pages, Page page) {
    Page twin = pages.make(Prefix.half(page.prefix(), 1), page.buckets(), page.salt());
    return new Rebuild(page.prefix(), page, page, page, twin);
  }

  /** It is too rare to be compiled, so counting the page's halves would take half a millisecond. */
  private static Rebuild splitAfresh(Pages pages, Page page, int salt) {
    Page low = target(pages, page, Prefix.half(page.prefix(), 0), page.buckets(), salt);
    Page high = target(pages, page, Prefix.half(page.prefix(), 1), page.buckets(), salt);
    return new Rebuild(page.prefix(), page, page, low, high);
  }

  private static Rebuild splitToFit(Pages pages, Page page, int salt) {
    int high = page.countWith(Prefix.sideBit(page.prefix()));
    Page lowTarget = half(pages, page, 0, page.count() - high, salt);
    return new Rebuild(page.prefix(), page, page, lowTarget, half(pages, page, 1, high, salt));
  }

  private static Page half(Pages pages, Page page, int side, int count, int salt) {
    int prefix = Prefix.half(page.prefix(), side);
    return target(
        pages, page, prefix, pages.sizing().fitting(prefix, count, updatesToSweep(page)), salt);
  }

  private static @Nullable Rebuild merge(Pages pages, int prefix, int salt) {
    Page low = pageWith(pages, Prefix.half(prefix, 0));
    Page high = pageWith(pages, Prefix.half(prefix, 1));
    if (low == null || high == null) {
      return null;
    }
    int count = low.count() + high.count();
    int buckets = pages.sizing().fitting(prefix, count, updatesToSweep(low) + updatesToSweep(high));
    if (!pages.sizing().mergesAt(buckets)) {
      return null;
    }
    Page target = target(pages, low, prefix, buckets, salt);
    return new Rebuild(prefix, low, high, target, target);
  }

  /**
   * A full-size page gets the plain salt, with which lookups are quickest, unless that has failed.
   */
  private static Page target(Pages pages, Page source, int prefix, int buckets, int salt) {
    boolean plain = pages.sizing().isFullSize(buckets) && !source.isCrowded();
    return pages.make(prefix, buckets, plain ? Page.PLAIN_SALT : salt);
  }

  private static @Nullable Page pageWith(Pages pages, int prefix) {
    Page page = pages.of(Prefix.firstWord(prefix));
    return page != null && page.prefix() == prefix ? page : null;
  }

  /** Each of those updates may bring the target an entry. */
  private static int updatesToSweep(Page page) {
    return page.count() == 0 ? 1 : 1 + (page.count() + page.buckets()) / Rebuild.STEP;
  }

  /** It depends on the table's history, so that two tables with one seed seldom share it. */
  private static int freshSalt(Page page, long word) {
    return (int) Mix.avalanche(word + page.salt());
  }
}
