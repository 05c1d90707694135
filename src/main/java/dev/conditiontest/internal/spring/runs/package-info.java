/** Joins what was declared with what was observed into a {@code Run}. */
@NullMarked
package dev.conditiontest.internal.spring.runs;

import org.jspecify.annotations.NullMarked;
