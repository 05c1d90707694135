/** Collects, stores and shows condition coverage. What {@code CoverageCheck} uses needs nothing but the JDK. */
@NullMarked
package dev.conditiontest.internal.coverage;

import org.jspecify.annotations.NullMarked;
