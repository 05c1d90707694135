/** Runs trials within the audit's limits, and keeps what they showed. */
@NullMarked
package dev.conditiontest.internal.audit.engine;

import org.jspecify.annotations.NullMarked;
