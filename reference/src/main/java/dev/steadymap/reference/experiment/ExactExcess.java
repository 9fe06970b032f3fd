package dev.steadymap.reference.experiment;

import java.util.Arrays;

/**
 * The distribution of the excess of n keys in two tables of m > n cells, with fully random hashing.
 * It is counted, not sampled.
 *
 * <p>A cuckoo graph of excess k is t = 2m − n + k trees, and a core of degree two or more with a
 * tree rooted at each vertex. By Lagrange inversion, its probability is
 *
 * <pre>  n! m!² / (m^2n t!) · [u^m v^m] (u + v − uv)^t · C_k(u, v) · (1 − uv) · e^(m(u + v))</pre>
 *
 * <p>where C_k counts the {@link Cores}. The coefficient is Cauchy's integral over |u| = |v| = n/m.
 * Those circles pass through the saddle point, so little cancels, and a sum over a grid of their
 * points is good to about 10^-11.
 */
final class ExactExcess {
  private static final int LARGEST = 8;
  private static final double NEGLIGIBLE_LOG = -45;

  private final double[] chances = new double[LARGEST + 1];

  ExactExcess(int keys, int cells) {
    double radius = (double) keys / cells;
    Cores[] cores = new Cores[chances.length];
    Arrays.setAll(cores, excess -> new Cores(excess, keys, radius));
    int grid = 32 + (int) (12 * Math.sqrt(cells)) + cores[LARGEST].degree();
    Complex[] circle = new Complex[grid];
    Arrays.setAll(circle, i -> Complex.polar(1, 2 * Math.PI * i / grid));
    integrate(keys, cells, circle, cores);
    double scale = Math.exp(logOfPeak(keys, cells)) / grid / grid;
    for (int excess = 0; excess <= LARGEST; excess++) {
      chances[excess] *= scale;
      scale /= 2.0 * cells - keys + excess + 1;
    }
  }

  /** Returns the chance that a stash of this size, up to 2, is too small. */
  double exceeds(int stash) {
    double complement = 1 - Arrays.stream(chances, 0, stash + 1).sum();
    // A tiny complement is all rounding error, but then the later terms fall fast.
    return complement > 1e-5 ? complement : Arrays.stream(chances, stash + 1, LARGEST + 1).sum();
  }

  /** Sums the integrand over the grid, with its large factors divided by their peak. */
  private void integrate(int keys, int cells, Complex[] circle, Cores[] cores) {
    double radius = (double) keys / cells;
    double trees = 2.0 * cells - keys;
    Complex[][][] series = new Complex[circle.length][cores.length][];
    for (int i = 0; i < circle.length; i++) {
      for (int k = 0; k < cores.length; k++) {
        series[i][k] = cores[k].alongDiagonals(circle, i);
      }
    }
    for (int i = 0; i < circle.length; i++) {
      for (int j = 0; j < circle.length; j++) {
        int both = (i + j) % circle.length;
        Complex sum = circle[i].plus(circle[j]).times(radius);
        Complex minusProduct = circle[both].times(-radius * radius);
        Complex tree = sum.plus(minusProduct);
        double logSize =
            trees * Math.log(tree.abs() / (radius * (2 - radius))) + cells * sum.re() - 2.0 * keys;
        if (logSize > NEGLIGIBLE_LOG) {
          double turns = (double) ((long) cells * both % circle.length) / circle.length;
          double angle = trees * tree.angle() + cells * sum.im() - 2 * Math.PI * turns;
          Complex term =
              Complex.polar(Math.exp(logSize), angle).times(minusProduct.plus(Complex.ONE));
          for (int k = 0; k < cores.length; k++) {
            chances[k] += term.times(Cores.valueAt(series[both][k], circle, i)).re();
            term = term.times(tree);
          }
        }
      }
    }
  }

  /** Returns the logarithm of the constant in front for k = 0, times the integrand's peak. */
  private static double logOfPeak(int keys, int cells) {
    // Each factorial's leading terms, x ln x − x, cancel against the rest.
    return stirlingRest(keys) + 2 * stirlingRest(cells) - stirlingRest(2 * cells - keys);
  }

  /** Returns ln x! − (x ln x − x). */
  private static double stirlingRest(int x) {
    double rest = 1;
    for (int i = 1; i < x; i++) {
      rest += 1 - i * Math.log1p(1.0 / i);
    }
    return rest;
  }
}
