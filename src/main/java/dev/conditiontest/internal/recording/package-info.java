/** Finds what a context declared, observes what Spring evaluated, and joins the two into a run. */
@NullMarked
package dev.conditiontest.internal.recording;

import org.jspecify.annotations.NullMarked;
