package org.sasd.motifs.internal.base;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** What lies at one place in several frames is one object, and does not repeat. */
public final class DistinctPlaces {
  private DistinctPlaces() {}

  /** The first occurrence at each place, for at most so many places. */
  public static <T> List<T> of(List<T> occurrences, BiPredicate<T, T> samePlace, int most) {
    List<T> places = new ArrayList<>();
    for (int i = 0; i < occurrences.size() && places.size() < most; i++) {
      T one = occurrences.get(i);
      if (places.stream().noneMatch(other -> samePlace.test(one, other))) {
        places.add(one);
      }
    }
    return places;
  }
}
