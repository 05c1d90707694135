/**
 * The audit, which looks for start-up crashes by starting the application with other properties, beans and
 * dependencies.
 */
@NullMarked
package dev.conditiontest.audit;

import org.jspecify.annotations.NullMarked;
