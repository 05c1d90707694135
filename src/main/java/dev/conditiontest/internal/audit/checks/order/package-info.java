/** The checks of the order of auto-configurations. */
@NullMarked
package dev.conditiontest.internal.audit.checks.order;

import org.jspecify.annotations.NullMarked;
