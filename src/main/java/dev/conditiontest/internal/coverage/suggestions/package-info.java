/** Works out the test that gives a condition the outcome which no test has seen. */
@NullMarked
package dev.conditiontest.internal.coverage.suggestions;

import org.jspecify.annotations.NullMarked;
