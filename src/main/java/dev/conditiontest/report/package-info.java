/**
 * The immutable data in a {@code ConditionReport}, for tests that walk or filter it. Only this library implements these
 * interfaces, and it may add methods and constants. Secrets are masked in all text.
 */
@NullMarked
package dev.conditiontest.report;

import org.jspecify.annotations.NullMarked;
