/** The audit's trials, one class for each kind, and the judging of what came of them. */
@NullMarked
package dev.conditiontest.internal.audit;

import org.jspecify.annotations.NullMarked;
