/** The checks that change what the code read, and watch for a crash. */
@NullMarked
package dev.conditiontest.internal.audit.checks.changes;

import org.jspecify.annotations.NullMarked;
