package dev.steadymap.reference.experiment;

import dev.steadymap.reference.hash.ClassZ;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import dev.steadymap.reference.hash.MultiplyShift;
import dev.steadymap.reference.hash.Polynomials;
import dev.steadymap.reference.hash.Siegel;
import dev.steadymap.reference.hash.SimpleTabulation;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** The hash families, with the constants that the experiments use. */
enum NamedFamily {
  RANDOM,
  MULTIPLY_SHIFT,
  POLYNOMIAL_2,
  POLYNOMIAL_5,
  TABULATION,
  Z,
  SIEGEL,
  SIEGEL_SCALED;

  HashFamily create(int keys, RandomGenerator random) {
    return switch (this) {
      case RANDOM -> new FullyRandom();
      case MULTIPLY_SHIFT -> new MultiplyShift();
      case POLYNOMIAL_2 -> new Polynomials(2);
      case POLYNOMIAL_5 -> new Polynomials(5);
      case TABULATION -> new SimpleTabulation();
      case Z -> ClassZ.forKeys(keys);
      case SIEGEL -> Siegel.xorOfInstances(3, random);
      case SIEGEL_SCALED -> Siegel.xorOfInstances(3, keys, random);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
