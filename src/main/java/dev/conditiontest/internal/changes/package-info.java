/** The ways in which an application may differ from a test's situation. */
@NullMarked
package dev.conditiontest.internal.changes;

import org.jspecify.annotations.NullMarked;
