/** What is known of the code under test without running it. */
@NullMarked
package dev.conditiontest.internal.audit.starter;

import org.jspecify.annotations.NullMarked;
