/** The checks of how beans back off and are wired. */
@NullMarked
package dev.conditiontest.internal.audit.checks.beans;

import org.jspecify.annotations.NullMarked;
