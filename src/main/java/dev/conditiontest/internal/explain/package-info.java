/** Diagnoses and text. Everything here is a function of a finished run. */
@NullMarked
package dev.conditiontest.internal.explain;

import org.jspecify.annotations.NullMarked;
