package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.multimap.ArrayMultimap;
import dev.steadymap.reference.multimap.ArrayMultimap.Form;
import dev.steadymap.reference.multimap.DeamortizedLinkedMultimap;
import dev.steadymap.reference.multimap.LinkedMultimap;
import dev.steadymap.reference.multimap.Multimap;
import java.util.Locale;

/** The multimaps. */
enum NamedMultimap {
  LINKED,
  AMORTIZED,
  TIMESTAMPS,
  POSITIONS,
  LINKED_DEAMORTIZED;

  /** The slack of the dictionaries under them. */
  static final double EPSILON = 0.5;

  Multimap create(Dictionary pairs, Dictionary keys) {
    return switch (this) {
      case LINKED -> new LinkedMultimap(pairs, keys);
      case AMORTIZED -> new ArrayMultimap(pairs, keys, Form.AMORTIZED);
      case TIMESTAMPS -> new ArrayMultimap(pairs, keys, Form.TIMESTAMPS);
      case POSITIONS -> new ArrayMultimap(pairs, keys, Form.POSITIONS);
      case LINKED_DEAMORTIZED -> new DeamortizedLinkedMultimap(pairs, keys);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
