/**
 * The paged cuckoo table under every collection.
 *
 * <pre>
 * word        [ address, 24 bits | print, 8 | home, 32 ]
 * directory   [ A ][ B ][ A ][ C ]                 several entries may name one page
 * page        [ count ][ 512 headers ][ 512 buckets of 8 slots ]
 * backlog     [ shelf ][ shelf ]                   nearly always empty
 * </pre>
 *
 * <ul>
 *   <li>A <i>word</i> is a seeded mix of a key, and decides where its entry may be.
 *   <li>A {@link dev.steadymap.internal.table.Page} is a whole cuckoo table. It holds the words
 *       whose <i>address</i> ends in its {@link dev.steadymap.internal.table.Prefix}.
 *   <li>An entry is in its <i>home</i> bucket, or a <i>guest</i> in its <i>away</i> bucket.
 *   <li>A <i>rebuild</i> sweeps entries from <i>source</i> pages to <i>targets</i>, a few in each
 *       update. Every split, merge and change of size is one.
 *   <li>A page is <i>full</i> at the count at which it grows, <i>thin</i> below the one at which it
 *       shrinks, and <i>crowded</i> once an entry has found no slot in it.
 * </ul>
 *
 * <p>Calls run downwards. A typed table serves the home bucket straight from the page, and leaves
 * the rest to {@code Table}, which calls {@code Slots}. That calls {@code Growth} to choose a
 * {@code Rebuild}, {@code Displacement} to make room, and the {@code Backlog}. Those work on {@code
 * Pages}, which owns the {@code Directory}. None of them calls user code.
 */
@NullMarked
package dev.steadymap.internal.table;

import org.jspecify.annotations.NullMarked;
