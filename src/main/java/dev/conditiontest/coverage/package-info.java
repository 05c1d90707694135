/** Condition coverage: which conditions no test has seen both ways. */
@NullMarked
package dev.conditiontest.coverage;

import org.jspecify.annotations.NullMarked;
