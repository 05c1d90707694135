/**
 * One driver for each kind of condition. A driver knows which changes give such a condition another outcome. The audit
 * uses the drivers to choose its trials, and coverage uses them to suggest tests.
 */
@NullMarked
package dev.conditiontest.internal.drivers;

import org.jspecify.annotations.NullMarked;
