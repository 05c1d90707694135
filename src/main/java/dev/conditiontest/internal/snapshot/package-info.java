/** A run as a stored text, and what differs between two of them. */
@NullMarked
package dev.conditiontest.internal.snapshot;

import org.jspecify.annotations.NullMarked;
