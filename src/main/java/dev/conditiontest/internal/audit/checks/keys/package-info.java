/** The checks of property keys. */
@NullMarked
package dev.conditiontest.internal.audit.checks.keys;

import org.jspecify.annotations.NullMarked;
