/**
 * A sparse, checksummed, copy-on-write address space over one file.
 *
 * <ul>
 *   <li><b>Page</b>: 4 KiB of the address space. <b>Line</b>: 64 bytes of a page.
 *   <li><b>Frame</b>: 4 KiB of the file, which holds a page, a node or part of a manifest.
 *   <li><b>Reference</b>: a word with a frame's checksum and number. Zero refers to nothing.
 *   <li><b>Node</b>: 512 references. Those of a <b>leaf</b> are to pages, and those of a
 *       <b>branch</b> to leaves.
 *   <li><b>Manifest</b>: the list of branches, and the little state kept outside the pages.
 *   <li><b>Changes</b>: the lines written since some moment, or their pages, in private memory.
 *   <li><b>Flush</b>: writing <b>frozen</b> changes into free frames, which makes a new page table.
 * </ul>
 *
 * <pre>
 * a read looks in    active changes, then frozen changes, then the page table
 * a write goes to    active changes
 * </pre>
 */
@NullMarked
package dev.steadymap.store.internal.space;

import org.jspecify.annotations.NullMarked;
