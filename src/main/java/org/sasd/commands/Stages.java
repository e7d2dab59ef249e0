package org.sasd.commands;

import org.sasd.progress.Progress;

/** Shares out a progress bar among steps that follow each other, by what each costs. */
final class Stages {
  private final Progress whole;
  private final double total;
  private double spent;

  /** {@code total} is the sum of all costs, in any unit. */
  Stages(Progress whole, double total) {
    this.whole = whole;
    this.total = Math.max(total, Double.MIN_NORMAL);
  }

  /** The progress of the next step. */
  Progress next(double cost) {
    double from = spent;
    spent = Math.min(total, spent + cost);
    return whole.part(from / total, spent / total);
  }
}
