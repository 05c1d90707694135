/** The audit, which reads the conditions of the auto-configurations under test and tries the other cases itself. */
@NullMarked
package dev.conditiontest.audit;

import org.jspecify.annotations.NullMarked;
