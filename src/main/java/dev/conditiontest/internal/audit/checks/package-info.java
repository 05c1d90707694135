/** The audit's checks, one class each. The manual has an entry for every one. */
@NullMarked
package dev.conditiontest.internal.audit.checks;

import org.jspecify.annotations.NullMarked;
