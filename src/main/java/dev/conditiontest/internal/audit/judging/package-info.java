/** Decides whose fault a crash is, and whether the run has evidence for an excuse. */
@NullMarked
package dev.conditiontest.internal.audit.judging;

import org.jspecify.annotations.NullMarked;
