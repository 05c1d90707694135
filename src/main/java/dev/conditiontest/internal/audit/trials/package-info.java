/** Runs an audit's trials, judges their crashes and gathers the results. It knows no particular check. */
@NullMarked
package dev.conditiontest.internal.audit.trials;

import org.jspecify.annotations.NullMarked;
