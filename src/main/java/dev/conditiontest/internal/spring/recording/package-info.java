/** Observes a live context: each call of a condition, as it happens. It draws no conclusion. */
@NullMarked
package dev.conditiontest.internal.spring.recording;

import org.jspecify.annotations.NullMarked;
