/** The checks of how classes and conditions reach Spring. */
@NullMarked
package dev.conditiontest.internal.audit.checks.registration;

import org.jspecify.annotations.NullMarked;
